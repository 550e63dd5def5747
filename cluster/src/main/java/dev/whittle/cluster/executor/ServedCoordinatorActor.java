package dev.whittle.cluster.executor;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.coordinator.Job;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.protocol.MessageCodec;
import dev.whittle.cluster.protocol.NodeSetup;
import dev.whittle.engine.work.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * The coordinator of a server's job. It has no threads of its own, and its clock starts with its first node.
 *
 * <p>Clients are shown a solution only once a checkpoint counts it (a two-phase commit), so that a job that is resumed
 * after any crash neither repeats nor loses one. While solutions wait, checkpoints take up to a tenth of the time.
 */
final class ServedCoordinatorActor extends AbstractBehavior<ServedCoordinatorActor.Message> {
    sealed interface Message {}

    record FromServer(ExecutorCommand command) implements Message {}

    private record Tick() implements Message {}

    private static final long SHOW_PERIOD = 500_000_000;
    private static final int COMMIT_PAUSE_FACTOR = 9;

    /** A node reports only every second or so that it has become busy. */
    private static final long IDLE_BEFORE_GIVING_UP = 3_000_000_000L;

    private static final long NEVER = Long.MAX_VALUE;
    private static final MessageCodec CODEC = new MessageCodec();

    private final SolveClock clock = new SolveClock();
    private final StoredSolve stored;
    private final Consumer<ExecutorReport> server;
    private final Job job;
    private final Coordinator coordinator;
    private final RelayedNodes nodes;
    private long firstNodeAt = NEVER;
    private long busyAt;
    private long showAt;
    private long commitAt;
    private boolean saved;
    private boolean concluded;

    private ServedCoordinatorActor(ActorContext<Message> context, StoredSolve stored, Consumer<ExecutorReport> server)
            throws IOException {
        super(context);
        this.stored = stored;
        this.server = server;
        job = new Job(stored.model(), stored.settings(), stored.options(), new Forwarder(), clock);
        coordinator = job.coordinator();
        try {
            stored.rewind(job.solutionCount());
            nodes = new RelayedNodes(
                    coordinator, job.model(), indices -> NodeSetup.of(job.presolver(), indices), CODEC, server);
        } catch (IOException | RuntimeException failure) {
            job.close();
            throw failure;
        }
    }

    /** Death watch does not tell why an actor failed to start, so this one says so itself, and waits to be stopped. */
    static Behavior<Message> create(StoredSolve.Reader jobs, Path folder, Consumer<ExecutorReport> server) {
        return Actors.ticking(new Tick(), context -> {
            StoredSolve stored = null;
            try {
                stored = jobs.open(folder, news -> server.accept(new ExecutorReport.Publish(news)));
                return new ServedCoordinatorActor(context, stored, server);
            } catch (IOException | RuntimeException | StackOverflowError failure) {
                server.accept(ExecutorReport.Failed.of(failure));
                if (stored != null) {
                    stored.close();
                }
                return Behaviors.ignore();
            }
        });
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onAnyMessage(message -> concluded ? this : handle(message))
                .onSignal(PostStop.class, signal -> {
                    close();
                    return this;
                })
                .build();
    }

    private Behavior<Message> handle(Message message) throws IOException {
        if (message instanceof FromServer from) {
            obey(from.command());
        } else {
            tick();
        }
        if (coordinator.isOver(clock.now())) {
            conclude();
        }
        return this;
    }

    private void obey(ExecutorCommand command) {
        if (command instanceof ExecutorCommand.NodeJoined node) {
            String threads = node.threads() + (node.threads() == 1 ? " thread" : " threads");
            job.tell(SolveEvent.Kind.JOINED, node.name(), "worker " + node.name() + " joined with " + threads);
        }
        if (command instanceof ExecutorCommand.NodeNews news) {
            nodes.receive(news, clock.now());
            firstNodeAt = Math.min(firstNodeAt, clock.now());
        } else if (command instanceof ExecutorCommand.Suspend) {
            coordinator.end(Ending.CANCELLED, clock.now());
        }
    }

    private void tick() throws IOException {
        long now = clock.now();
        checkLimits(now);
        nodes.tick(now);
        if (stored.hasUncommitted() && now >= commitAt) {
            job.hurryCheckpoint();
        }
        job.tick();
        if (saved) {
            saved = false;
            stored.commit(job.progress(), searched());
            commitAt = clock.now() + COMMIT_PAUSE_FACTOR * (clock.now() - now);
        } else if (now >= showAt) {
            showAt = now + SHOW_PERIOD;
            stored.show(job.progress(), searched());
        }
    }

    private void checkLimits(long now) {
        Duration limit = stored.options().timeLimit();
        if (limit != null && searched().compareTo(limit) >= 0) {
            coordinator.end(Ending.TIME_LIMIT, now);
        }
        if (job.settings().portfolio().isEmpty() || !coordinator.isIdle(now)) {
            busyAt = now;
        } else if (now - busyAt >= IDLE_BEFORE_GIVING_UP) {
            coordinator.end(Ending.GAVE_UP, now);
        }
    }

    /** The checkpoint is unlocked before the server hears, which may start the next run at once. */
    private void conclude() throws IOException {
        concluded = true;
        SolveResult result = job.conclude(null);
        Duration searched = searched();
        stored.commit(result.progress(), searched);
        close();
        server.accept(
                result.ending() == Ending.CANCELLED
                        ? new ExecutorReport.Suspended()
                        : new ExecutorReport.Finished(stored.result(result, searched)));
    }

    private void close() {
        job.close();
        stored.close();
    }

    private Duration searched() {
        return Duration.ofNanos(Math.max(0, clock.now() - firstNodeAt));
    }

    /** Passes on what the job says. One that cannot save fails, as it could show its clients nothing. */
    private final class Forwarder implements Listener {
        @Override
        public void solutions(List<Solution> solutions) {
            stored.solutions(solutions);
        }

        @Override
        public void event(SolveEvent event) {
            switch (event.kind()) {
                case CHECKPOINT_SAVED -> saved = true;
                case CHECKPOINT_FAILED -> throw new RefusedException(event.message());
                default -> stored.event(event);
            }
        }
    }
}
