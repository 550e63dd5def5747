package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.constraint.scheduling.SetupDisjunctive;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
     */
    record Resource(int[] starts, int[] durations, int[] demands, int[] presences, int capacity) {
        static final int UNARY = -1;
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
                resources.add(new Resource(unary.starts(), unary.durations(), none, unary.presences(), Resource.UNARY));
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
