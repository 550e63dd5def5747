package dev.whittle.cluster.server;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.whittle.cluster.executor.MachineService;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.membership.CallerThread;
import dev.whittle.cluster.membership.Endpoint;
import dev.whittle.cluster.membership.JobSystem;
import dev.whittle.cluster.membership.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a server's actors on the caller's thread. Any thread may submit and cancel jobs, also before they are up. */
public final class ServerRunner {
    private final ServerSetup setup;
    private final ServerListener listener;
    private final @Nullable Endpoint endpoint;
    private final CallerThread caller = new CallerThread();
    private final List<ServerActor.Message> early = new ArrayList<>();
    private Consumer<ServerActor.Message> mailbox = early::add;
    private volatile ServerStatus status = ServerStatus.NONE;
    private boolean closed;

    /** Throws a {@link RefusedException} if the address or the certificates cannot be used. */
    public ServerRunner(ServerSetup setup, ServerListener listener) {
        this.setup = setup;
        this.listener = listener;
        endpoint = setup.listening() == null ? null : Endpoint.of(setup.listening());
    }

    /** Serves until {@link #stop}, and then until all solves are saved. */
    public void run() throws InterruptedException {
        Behavior<ServerActor.Message> behavior = Behaviors.setup(context -> {
            deliverTo(context.getSelf());
            return ServerActor.create(setup, listener, (current, isClosed) -> {
                status = current;
                closed = isClosed;
            });
        });
        Service<ServerActor.Message> service = new Service<>(MachineService.NAME, behavior, ServerActor.Remote::new);
        JobSystem system = JobSystem.start(service, caller, endpoint, listener::event);
        try {
            while (!closed) {
                caller.runNext(Long.MAX_VALUE);
            }
        } finally {
            caller.close();
            system.close();
        }
    }

    public void submit(JobTicket ticket) {
        tell(new ServerActor.Submit(ticket));
    }

    public void cancel(String job) {
        tell(new ServerActor.Cancel(job));
    }

    public void stop() {
        tell(new ServerActor.Close());
    }

    /** How the server stood a tenth of a second ago at most; {@link ServerStatus#NONE} until its actors are up. */
    public ServerStatus status() {
        return status;
    }

    private synchronized void tell(ServerActor.Message message) {
        mailbox.accept(message);
    }

    private synchronized void deliverTo(ActorRef<ServerActor.Message> actor) {
        mailbox = actor::tell;
        early.forEach(mailbox);
        early.clear();
    }
}
