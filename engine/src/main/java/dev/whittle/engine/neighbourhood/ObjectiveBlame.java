package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.subproblem.ConstraintGraph;
import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.SolverContext;
import java.util.HashMap;
import java.util.Map;

/**
 * Draws variables that are to blame for the objective's value. It goes down the definitions from the objective, by
 * preference into the terms that are far from their best values.
 */
final class ObjectiveBlame {
    private static final int TOURNAMENT = 3;
    private static final int MOST_DRAWS = 24;

    private final SolverContext context;
    private final ConstraintGraph graph;

    /** For each constraint met so far, the running total of how much each input can sway its output. */
    private final Map<Integer, double[]> sways = new HashMap<>();

    ObjectiveBlame(SolverContext context) {
        this.context = context;
        graph = context.graph();
    }

    /** A variable without a definition: mostly a decision. */
    int draw(DecisionSet decisions) {
        int variable = context.objective().variable();
        boolean tooHigh = !context.objective().maximize();
        while (decisions.definitionOf(variable) != DecisionSet.NONE) {
            int constraint = decisions.definitionOf(variable);
            double direction = (tooHigh ? 1 : -1) * -Math.signum(weightOfOutput(variable, constraint));
            double most = -1;
            for (int draws = 0, found = 0; draws < MOST_DRAWS && found < TOURNAMENT; draws++) {
                int at = drawInput(constraint);
                double weight = direction * weight(at);
                double excess = excess(graph.variableAt(at), weight);
                found += excess > 0 ? 1 : 0;
                if (excess > most) {
                    most = excess;
                    variable = graph.variableAt(at);
                    tooHigh = weight > 0;
                }
            }
            context.state().addWork(8L * TOURNAMENT);
        }
        return variable;
    }

    /** A defining constraint has an input that is no constant, and so one that sways. */
    private int drawInput(int constraint) {
        double[] totals = sways.computeIfAbsent(constraint, this::swaysOf);
        double drawn = (1 - context.random().nextDouble()) * totals[totals.length - 1];
        int low = 0;
        for (int high = totals.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (totals[middle] < drawn) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return graph.start(constraint) + low;
    }

    private double[] swaysOf(int constraint) {
        double[] totals = new double[graph.end(constraint) - graph.start(constraint)];
        double total = 0;
        for (int i = 0; i < totals.length; i++) {
            int at = graph.start(constraint) + i;
            IntSet domain = graph.model().domain(graph.variableAt(at));
            if (!graph.isOutput(at) && !domain.isSingleton()) {
                boolean inSum = graph.model().constraints().get(constraint) instanceof Linear;
                total += inSum ? 1 + Math.abs(weight(at)) * (double) (domain.max() - domain.min()) : 1;
            }
            totals[i] = total;
        }
        return totals;
    }

    /** Anything but a sum is read as if it were one: its inputs added up, less its output, are zero. */
    private double weight(int occurrence) {
        int constraint = graph.constraintAt(occurrence);
        if (graph.model().constraints().get(constraint) instanceof Linear sum) {
            return (double) sum.coefficients()[occurrence - graph.start(constraint)];
        }
        return graph.isOutput(occurrence) ? -1 : 1;
    }

    private double weightOfOutput(int variable, int constraint) {
        Grouping occurrences = graph.occurrences();
        int i = occurrences.start(variable);
        while (graph.constraintAt(occurrences.item(i)) != constraint) {
            i++;
        }
        return weight(occurrences.item(i));
    }

    private double excess(int variable, double weight) {
        IntSet domain = graph.model().domain(variable);
        return weight * (double) (context.centre().value(variable) - (weight > 0 ? domain.min() : domain.max()));
    }
}
