package dev.whittle.cluster.executor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.task.TaskBundle;
import dev.whittle.cluster.task.TaskRunner;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Does a server's bidding on one machine, the server's own or a worker's. It owns the {@link ExecutorPool}, and runs each
 * task on a thread that can be interrupted. Its executors and tasks end with it.
 */
public final class MachineActor extends AbstractBehavior<MachineActor.Message> {
    /** What a machine receives. */
    public sealed interface Message {}

    /** A command of its server. */
    public record FromServer(MachineCommand command) implements Message {}

    private record FromExecutor(ExecutorProcess executor, ExecutorReport report) implements Message {}

    private record Exited(ExecutorProcess executor, int code) implements Message {}

    private record TaskEnded(MachineReport.News news) implements Message {}

    private record Tick() implements Message {}

    private static final long STOP_TIMEOUT_SECONDS = 20;

    private final ExecutorPool pool;
    private final TaskRunner runner;
    private final Consumer<MachineReport> server;
    private final ExecutorService taskThreads = Executors.newCachedThreadPool(task -> new Thread(task, "whittle-task"));
    private final Map<Long, Future<?>> tasks = new HashMap<>();

    private MachineActor(
            ActorContext<Message> context,
            ExecutorSetup setup,
            int spares,
            TaskRunner runner,
            Consumer<MachineReport> server) {
        super(context);
        this.runner = runner;
        this.server = server;
        pool = new ExecutorPool(setup, spares, observer(context.getSelf()), server);
        server.accept(new MachineReport.Offer(runner.abilities()));
    }

    /** It keeps so many spare executors ready. */
    public static Behavior<Message> create(
            ExecutorSetup setup, int spares, TaskRunner runner, Consumer<MachineReport> server) {
        return Actors.ticking(new Tick(), context -> new MachineActor(context, setup, spares, runner, server));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(this::handle)
                .onSignal(PostStop.class, signal -> {
                    pool.close();
                    taskThreads.shutdownNow();
                    taskThreads.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS);
                    return this;
                })
                .build();
    }

    private Behavior<Message> handle(Message message) {
        if (message instanceof FromServer from) {
            obey(from.command());
        } else if (message instanceof FromExecutor from) {
            pool.receive(from.executor(), from.report());
        } else if (message instanceof Exited exit) {
            pool.exited(exit.executor(), exit.code());
        } else if (message instanceof TaskEnded ended) {
            if (tasks.remove(ended.news().id()) != null) {
                server.accept(ended.news());
            }
        } else {
            pool.tick();
        }
        return this;
    }

    private void obey(MachineCommand command) {
        if (command instanceof MachineCommand.Forward forward) {
            pool.send(forward.id(), forward.command());
        } else if (command instanceof MachineCommand.Launch launch) {
            pool.launch(launch.id(), launch.role());
        } else if (command instanceof MachineCommand.Kill kill) {
            pool.kill(kill.id());
        } else if (command instanceof MachineCommand.RunTask task) {
            ActorRef<Message> self = getContext().getSelf();
            tasks.put(task.id(), taskThreads.submit(() -> self.tell(new TaskEnded(run(task)))));
        } else if (command instanceof MachineCommand.Release release) {
            pool.release(release.id());
            Future<?> task = tasks.remove(release.id());
            if (task != null) {
                task.cancel(true);
            }
        }
    }

    private MachineReport.News run(MachineCommand.RunTask task) {
        try {
            return new MachineReport.TaskDone(
                    task.id(), TaskBundle.decode(task.bundle()).runWith(runner));
        } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError failure) {
            return new MachineReport.Crashed(task.id(), Objects.toString(failure.getMessage(), failure.toString()));
        }
    }

    private static ExecutorProcess.Observer observer(ActorRef<Message> self) {
        return new ExecutorProcess.Observer() {
            @Override
            public void reported(ExecutorProcess executor, ExecutorReport report) {
                self.tell(new FromExecutor(executor, report));
            }

            @Override
            public void exited(ExecutorProcess executor, int code) {
                self.tell(new Exited(executor, code));
            }
        };
    }
}
