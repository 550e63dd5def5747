package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.constraint.scheduling.SetupDisjunctive;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of a model, known by their start variables, and what orders them.
 *
 * @param resources those of the scheduling constraints
 * @param orderings the reified inequalities between two times, which is what a decomposed resource looks like
 */
record Schedule(int[] starts, List<Resource> resources, List<ReifiedLinear> orderings) {
    /** A variable with this many values is taken for a time. */
    private static final long FEWEST_TIMES = 20;

    private static final int FEWEST_TASKS = 4;

    /**
     * Tasks that share a capacity.
     *
     * @param demands none if each demands one
     * @param presences none if all are present
     * @param capacity a variable, or {@link #UNARY}
     * @param setups the constraint, if it has set-up times
     */
    record Resource(
            int[] starts,
            int[] durations,
            int[] demands,
            int[] presences,
            int capacity,
            @Nullable SetupDisjunctive setups) {
        static final int UNARY = -1;

        Resource(int[] starts, int[] durations, int[] demands, int[] presences, int capacity) {
            this(starts, durations, demands, presences, capacity, null);
        }

        /** The least time between two tasks if no other lies between them. */
        long setup(int first, int second) {
            return setups == null ? 0 : Plan.limited(setups.directGap(first, second));
        }
    }

    static Optional<Schedule> find(Model model) {
        int[] none = new int[0];
        List<Resource> resources = new ArrayList<>();
        List<ReifiedLinear> orderings = new ArrayList<>();
        IntList starts = new IntList();
        for (Constraint constraint : model.constraints()) {
            if (constraint instanceof Disjunctive unary) {
                resources.add(new Resource(unary.starts(), unary.durations(), none, none, Resource.UNARY));
            } else if (constraint instanceof OptionalDisjunctive unary) {
                resources.add(new Resource(unary.starts(), unary.durations(), none, unary.presences(), Resource.UNARY));
            } else if (constraint instanceof SetupDisjunctive unary) {
                resources.add(new Resource(
                        unary.starts(), unary.durations(), none, unary.presences(), Resource.UNARY, unary));
            } else if (constraint instanceof Cumulative unary && isUnary(unary, model)) {
                resources.add(new Resource(unary.starts(), unary.durations(), none, unary.demands(), Resource.UNARY));
            } else if (constraint instanceof Cumulative shared) {
                resources.add(
                        new Resource(shared.starts(), shared.durations(), shared.demands(), none, shared.capacity()));
            } else if (constraint instanceof ReifiedLinear reified && ordersTimes(reified, model)) {
                orderings.add(reified);
                addTimes(reified.variables(), model, FEWEST_TIMES, starts);
            }
        }
        for (Resource resource : resources) {
            addTimes(resource.starts(), model, 2, starts);
        }
        starts.sortDistinct();
        return starts.size() < FEWEST_TASKS
                ? Optional.empty()
                : Optional.of(new Schedule(starts.toArray(), resources, orderings));
    }

    /** Models often write optional tasks as Boolean demands on a capacity of one. */
    private static boolean isUnary(Cumulative resource, Model model) {
        return model.domain(resource.capacity()).equals(IntSet.of(1))
                && IntStream.of(resource.demands())
                        .mapToObj(model::domain)
                        .allMatch(demand -> demand.min() >= 0 && demand.max() <= 1);
    }

    private static boolean ordersTimes(ReifiedLinear reified, Model model) {
        if (reified.variables().length > 3
                || reified.relation() == Relation.EQUAL
                || reified.relation() == Relation.NOT_EQUAL) {
            return false;
        }
        boolean earlier = false;
        boolean later = false;
        for (int i = 0; i < reified.variables().length; i++) {
            boolean isTime = model.domain(reified.variables()[i]).size() >= FEWEST_TIMES;
            earlier |= isTime && reified.coefficients()[i] == 1;
            later |= isTime && reified.coefficients()[i] == -1;
        }
        return earlier && later;
    }

    private static void addTimes(int[] variables, Model model, long fewestValues, IntList times) {
        for (int variable : variables) {
            if (model.domain(variable).size() >= fewestValues) {
                times.add(variable);
            }
        }
    }
}
