package dev.whittle.cluster.executor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.actor.CoordinatorProxy;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.CallerThread;
import dev.whittle.cluster.membership.JobSystem;
import dev.whittle.cluster.membership.Service;
import dev.whittle.cluster.membership.Tunnel;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The first actor of an executor. For each job it spawns a coordinator or a node, and watches it. */
public final class ExecutorActor extends AbstractBehavior<ExecutorActor.Message> {
    sealed interface Message {}

    private record FromMachine(ExecutorCommand command) implements Message {}

    private record Tick() implements Message {}

    private static final int TICKS_PER_PULSE = 20;

    private final StoredSolve.Reader jobs;
    private final Consumer<ExecutorReport> machine;
    private @Nullable ActorRef<?> role;
    private Consumer<ExecutorCommand> roleMailbox = command -> {};
    private volatile String nodeFailure = "";
    private final long firstHeap = Runtime.getRuntime().totalMemory();
    private boolean resetting;
    private long roles;
    private long ticks;

    private ExecutorActor(ActorContext<Message> context, StoredSolve.Reader jobs, Consumer<ExecutorReport> machine) {
        super(context);
        this.jobs = jobs;
        this.machine = machine;
        machine.accept(new ExecutorReport.Idle());
    }

    /**
     * Makes this process an executor. It ends when its standard input does, so it never outlives its machine's process.
     *
     * @param warmUp loads the classes that a job will need
     */
    public static void serve(StoredSolve.Reader jobs, Runnable warmUp) throws InterruptedException {
        Pipe pipe = new Pipe(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out));
        System.setOut(System.err);
        outliveSignals();
        volunteerForTheOomKiller();
        CallerThread caller = new CallerThread();
        try {
            warmUp.run();
            Behavior<Message> behavior = Actors.ticking(new Tick(), context -> {
                ActorRef<Message> self = context.getSelf();
                new Thread(() -> read(pipe, self), "whittle-commands").start();
                return new ExecutorActor(context, jobs, report -> write(pipe, report));
            });
            JobSystem.start(new Service<>("executor", behavior, noSessions -> new Tick()), caller, null, event -> {});
            while (true) {
                caller.runNext(Long.MAX_VALUE);
            }
        } catch (RuntimeException | Error fault) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), fault);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(FromMachine.class, from -> obey(from.command()))
                .onMessage(Tick.class, tick -> {
                    if (++ticks % TICKS_PER_PULSE == 0) {
                        machine.accept(new ExecutorReport.Pulse());
                    }
                    return this;
                })
                .onSignal(Terminated.class, this::endRole)
                .build();
    }

    private Behavior<Message> obey(ExecutorCommand command) {
        if (command instanceof ExecutorCommand.Coordinate job) {
            ActorRef<ServedCoordinatorActor.Message> coordinator =
                    take(ServedCoordinatorActor.create(jobs, Path.of(job.folder()), machine));
            roleMailbox = next -> coordinator.tell(new ServedCoordinatorActor.FromServer(next));
        } else if (command instanceof ExecutorCommand.Search) {
            nodeFailure = "the node stopped";
            ActorRef<byte[]> node = take(Tunnel.create(
                    CoordinatorProxy.service(warning -> nodeFailure = warning.message()),
                    "the server",
                    message -> machine.accept(new ExecutorReport.ToCoordinator(message))));
            roleMailbox = next -> node.tell(((ExecutorCommand.FromCoordinator) next).message());
        } else if (!(command instanceof ExecutorCommand.Reset)) {
            roleMailbox.accept(command);
        } else if (Runtime.getRuntime().totalMemory() > 2 * firstHeap) {
            // To end is the surest way to give a large heap back.
            Runtime.getRuntime().halt(0);
        } else if (role == null) {
            machine.accept(new ExecutorReport.Idle());
        } else {
            resetting = true;
            getContext().stop(role);
        }
        return this;
    }

    private <M> ActorRef<M> take(Behavior<M> behavior) {
        machine.accept(new ExecutorReport.Started());
        ActorRef<M> actor = Actors.spawnWatched(getContext(), behavior, "role-" + roles++, Actors.OWN_THREAD);
        role = actor;
        return actor;
    }

    private Behavior<Message> endRole(Terminated ended) {
        role = null;
        roleMailbox = command -> {};
        if (resetting) {
            resetting = false;
            machine.accept(new ExecutorReport.Idle());
        } else {
            machine.accept(
                    ended instanceof ChildFailed failed
                            ? ExecutorReport.Failed.of(failed.getCause())
                            : new ExecutorReport.Failed(nodeFailure));
        }
        return this;
    }

    private static void read(Pipe pipe, ActorRef<Message> executor) {
        try {
            while (true) {
                executor.tell(new FromMachine(pipe.read(ExecutorCommand.class)));
            }
        } catch (IOException machineHasGone) {
            Runtime.getRuntime().halt(0);
        }
    }

    private static void write(Pipe pipe, ExecutorReport report) {
        try {
            pipe.write(report);
        } catch (IOException machineHasGone) {
            Runtime.getRuntime().halt(0);
        }
    }

    /** Ctrl-C reaches the whole process group, and the machine needs its executors to hand their work back. */
    private static void outliveSignals() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> new Semaphore(0).acquireUninterruptibly()));
    }

    /** If all jobs together exhaust the machine's memory, Linux is to end one of them, and not the server. */
    private static void volunteerForTheOomKiller() {
        try (OutputStream score = new FileOutputStream("/proc/self/oom_score_adj")) {
            score.write("1000".getBytes(US_ASCII));
        } catch (IOException notLinux) {
            // Other systems choose by themselves.
        }
    }
}
