package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.subproblem.Centre;
import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.Neighbourhood;
import dev.whittle.engine.subproblem.SolverContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Frees some tasks, and keeps the others in their order but not at their times: a partial order schedule (Policella et
 * al., 2004; Godard, Laborie and Nuijten, 2005). Held times would leave no room to move a task, nor close its gap.
 */
final class ScheduleGenerator implements Generator {
    /** Which tasks are freed. */
    enum Choice {
        RANDOM,
        WINDOW,
        RESOURCES
    }

    /** A duration with more values than this follows from times, and is not a choice of mode. */
    private static final long MOST_MODES = 20;

    /** Part of a resource's capacity, with the last task that used it. */
    private record Chain(int task, long end, long units) {}

    private final SolverContext context;
    private final Centre centre;
    private final Schedule schedule;
    private final DecisionSet nothingHeld;
    private final Choice choice;
    private final ValueOrder byStart;

    ScheduleGenerator(SolverContext context, Schedule schedule, DecisionSet nothingHeld, Choice choice) {
        this.context = context;
        this.schedule = schedule;
        this.nothingHeld = nothingHeld;
        this.choice = choice;
        centre = context.centre();
        byStart = new ValueOrder(context, schedule.starts());
    }

    @Override
    public int capacity() {
        return schedule.starts().length;
    }

    @Override
    public Solvers solvers() {
        return schedule.resources().isEmpty() ? Solvers.ANY : Solvers.COMPACT;
    }

    @Override
    public boolean generate(Neighbourhood neighbourhood, int count) {
        neighbourhood.reset(nothingHeld);
        BitSet freed = new BitSet();
        switch (choice) {
            case RANDOM -> {}
            case WINDOW -> freeWindow(neighbourhood, count, freed);
            case RESOURCES -> freeResources(count, freed);
        }
        for (int missing = count - freed.cardinality(); missing > 0; missing--) {
            freed.set(schedule.starts()[context.random().nextInt(capacity())]);
        }
        for (int start = freed.nextSetBit(0); start >= 0; start = freed.nextSetBit(start + 1)) {
            neighbourhood.free(start);
        }
        for (Schedule.Resource resource : schedule.resources()) {
            chain(resource, freed, neighbourhood);
        }
        for (ReifiedLinear ordering : schedule.orderings()) {
            boolean touched = false;
            for (int variable : ordering.variables()) {
                touched |= freed.get(variable);
            }
            if (!touched
                    && (centre.value(ordering.control()) == 1 || ordering.reification() == Reification.EQUIVALENT)) {
                hold(ordering.control(), neighbourhood);
            }
        }
        context.state().addWork(4L * schedule.orderings().size());
        return true;
    }

    /** Half the time, the tasks before the window keep their times too, which makes the subproblem smaller. */
    private void freeWindow(Neighbourhood neighbourhood, int count, BitSet freed) {
        byStart.refresh();
        int first = Math.max(0, Math.min(capacity() - count, context.random().nextInt(capacity()) - count / 2));
        for (int rank = first; rank < first + count; rank++) {
            freed.set(schedule.starts()[byStart.indexAt(rank)]);
        }
        for (int rank = context.random().nextBoolean() ? first : 0; rank < first; rank++) {
            hold(schedule.starts()[byStart.indexAt(rank)], neighbourhood);
        }
    }

    /** The tasks of a few resources; of one that has too many, those nearest to a time. */
    private void freeResources(int count, BitSet freed) {
        long time = centre.value(schedule.starts()[context.random().nextInt(capacity())]);
        int most = Math.max(2, count / (1 + context.random().nextInt(3)));
        for (int tries = count; tries > 0 && freed.cardinality() < count; tries--) {
            Schedule.Resource resource = schedule.resources()
                    .get(context.random().nextInt(schedule.resources().size()));
            List<Integer> tasks = runningTasks(resource);
            tasks.sort(Comparator.comparingLong(task -> Math.abs(centre.value(resource.starts()[task]) - time)));
            for (int task : tasks.subList(0, Math.min(most, tasks.size()))) {
                freed.set(resource.starts()[task]);
            }
        }
    }

    /** Passes the capacity from task to task in the order of their starts, with a precedence for each passing. */
    private void chain(Schedule.Resource resource, BitSet freed, Neighbourhood neighbourhood) {
        List<Integer> tasks = runningTasks(resource);
        tasks.removeIf(task -> freed.get(resource.starts()[task]));
        tasks.sort(Comparator.comparingLong(task -> centre.value(resource.starts()[task])));
        Queue<Chain> chains = new PriorityQueue<>(Comparator.comparingLong(Chain::end));
        long unused = resource.capacity() == Schedule.Resource.UNARY ? 1 : centre.value(resource.capacity());
        for (int task : tasks) {
            int start = resource.starts()[task];
            long demand = demand(resource, task);
            long needed = Math.max(0, demand - unused);
            unused -= demand - needed;
            while (needed > 0) {
                Chain earlier = chains.remove();
                neighbourhood.order(resource.starts()[earlier.task()], resource.durations()[earlier.task()], start);
                if (earlier.units() > needed) {
                    chains.add(new Chain(earlier.task(), earlier.end(), earlier.units() - needed));
                }
                needed -= earlier.units();
            }
            chains.add(new Chain(task, centre.value(start) + centre.value(resource.durations()[task]), demand));
            holdMode(resource, task, neighbourhood);
        }
    }

    private void holdMode(Schedule.Resource resource, int task, Neighbourhood neighbourhood) {
        if (context.graph().model().domain(resource.durations()[task]).size() <= MOST_MODES) {
            hold(resource.durations()[task], neighbourhood);
        }
        for (int[] variables : List.of(resource.demands(), resource.presences())) {
            if (variables.length > 0) {
                hold(variables[task], neighbourhood);
            }
        }
    }

    private List<Integer> runningTasks(Schedule.Resource resource) {
        List<Integer> tasks = new ArrayList<>();
        for (int task = 0; task < resource.starts().length; task++) {
            boolean present = resource.presences().length == 0 || centre.value(resource.presences()[task]) == 1;
            if (present && demand(resource, task) > 0 && centre.value(resource.durations()[task]) > 0) {
                tasks.add(task);
            }
        }
        context.state().addWork(10L * resource.starts().length);
        return tasks;
    }

    private long demand(Schedule.Resource resource, int task) {
        return resource.demands().length == 0 ? 1 : centre.value(resource.demands()[task]);
    }

    private void hold(int variable, Neighbourhood neighbourhood) {
        neighbourhood.limit(variable, IntSet.range(centre.value(variable), centre.value(variable)));
    }
}
