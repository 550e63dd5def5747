package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Poster;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A rule for tasks of which only one can run at a time, applied in both directions of time. The algorithms are Vilím's
 * ("Global constraints in scheduling", 2007), and take {@code n log n}. An explanation finds a set of tasks for itself:
 * the writes that came between reading the windows and the one in question have only made its case stronger.
 */
abstract class UnaryRule extends ResourcePropagator {
    /** What the rules of one resource share within a thread. */
    static final class Memory {
        final TimeWindows forwards;
        final TimeWindows backwards;
        final ThetaLambdaTree tree;

        Memory(Tasks tasks) {
            forwards = new TimeWindows(tasks, false);
            backwards = new TimeWindows(tasks, true);
            tree = new ThetaLambdaTree(tasks.size);
        }
    }

    /** The tasks, the rules' memory, and whether a start is also a duration, so that a write can widen a window. */
    record Resource(Tasks tasks, Workspace<Memory> memory, boolean entangled) {}

    private final Resource resource;

    UnaryRule(Poster poster, Resource resource) {
        super(poster, resource.tasks());
        this.resource = resource;
    }

    /** Posts rules that keep the tasks apart, unless their times are too large, and says whether it did. */
    static boolean post(Poster poster, Tasks tasks, Consistency consistency) {
        if (!Tasks.isNarrow(tasks.reach(poster))) {
            return false;
        }
        Set<Integer> starts = IntStream.of(tasks.starts).boxed().collect(Collectors.toSet());
        boolean entangled = IntStream.of(tasks.durations)
                .anyMatch(duration -> !poster.domain(duration).isSingleton() && starts.contains(duration));
        Resource resource = new Resource(tasks, poster.workspace(() -> new Memory(tasks)), entangled);
        poster.add(new DetectablePrecedences(poster, resource));
        if (tasks.size > 2) {
            poster.add(new EdgeFinding(poster, resource));
            // Not-last saves a learning search too few conflicts to pay for itself.
            if (consistency == Consistency.DOMAIN || (consistency == Consistency.DEFAULT && !poster.isLearning())) {
                poster.add(new NotLast(poster, resource));
            }
        }
        return true;
    }

    /** Applies the rule in one direction, and says whether a schedule may be left. */
    abstract boolean narrow(State state, TimeWindows windows, ThetaLambdaTree tree);

    /** Explains a write to the task's start, or a failure. */
    abstract void explain(Explanation why, TimeWindows windows, int task);

    @Override
    public final void subscribe(Subscriptions subscriptions) {
        tasks.subscribe(subscriptions, Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.LAST;
    }

    @Override
    public final Status propagate(State state) {
        Memory memory = state.workspace(resource.memory());
        if (!readContested(state, memory.forwards)) {
            return tasks.areRigid(state) ? Status.SUBSUMED : Status.FIXPOINT;
        }
        boolean feasible = narrow(state, memory.forwards, memory.tree)
                && (!readContested(state, memory.backwards) || narrow(state, memory.backwards, memory.tree));
        return feasible ? Status.ACTIVE : Status.FAILED;
    }

    @Override
    public final void explain(Explanation why) {
        if (resource.entangled() || why.hint() == Hint.UNKNOWN) {
            why.wholeScope();
            return;
        }
        Memory memory = why.workspace(resource.memory());
        TimeWindows windows = TimeWindows.isMirrored(why.hint()) ? memory.backwards : memory.forwards;
        windows.read(why);
        explain(why, windows, Hint.task(why.hint()));
    }

    private static boolean readContested(State state, TimeWindows windows) {
        windows.read(state);
        windows.dropIsolated();
        return windows.count > 0;
    }
}
