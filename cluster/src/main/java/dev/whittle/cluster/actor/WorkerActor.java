package dev.whittle.cluster.actor;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.node.Worker;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Owns one {@link Worker}, on a thread of its own. It searches by sending itself a message for each step, so that a
 * command waits for one step at most. If it fails, it stops, and its node is told by death watch.
 */
final class WorkerActor extends AbstractBehavior<WorkerActor.Message> {
    sealed interface Message {}

    record FromNode(SearchCommand command) implements Message {}

    private record Step() implements Message {}

    private static final Step STEP = new Step();

    private final Supplier<Worker> source;
    private final Consumer<WorkReport> node;
    private final SolveClock clock;
    private @Nullable Worker worker;
    private boolean stepPending;

    private WorkerActor(
            ActorContext<Message> context, Supplier<Worker> source, Consumer<WorkReport> node, SolveClock clock) {
        super(context);
        this.source = source;
        this.node = node;
        this.clock = clock;
        scheduleStep();
    }

    /** The source is asked on the actor's thread, and may block while the model is compiled. */
    static Behavior<Message> create(Supplier<Worker> source, Consumer<WorkReport> node, SolveClock clock) {
        return Behaviors.setup(context -> new WorkerActor(context, source, node, clock));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder().onAnyMessage(this::receiveGuarded).build();
    }

    /** Akka would end the whole system for such an error. Dropping the worker first makes room if memory ran out. */
    private Behavior<Message> receiveGuarded(Message message) {
        try {
            return handle(message);
        } catch (VirtualMachineError | LinkageError fatal) {
            worker = null;
            throw new SolveFailure(Node.describe(fatal), fatal);
        }
    }

    private Behavior<Message> handle(Message message) {
        if (worker == null) {
            worker = source.get();
        }
        if (message instanceof FromNode from) {
            worker.receive(from.command(), clock.now());
        } else {
            stepPending = false;
            if (worker.canSearch()) {
                worker.search();
            }
        }
        WorkReport report = worker.poll(clock.now());
        if (report != null) {
            node.accept(report);
        }
        if (worker.canSearch() && !stepPending) {
            scheduleStep();
        }
        return worker.isStopped() ? Behaviors.stopped() : this;
    }

    private void scheduleStep() {
        stepPending = true;
        getContext().getSelf().tell(STEP);
    }
}
