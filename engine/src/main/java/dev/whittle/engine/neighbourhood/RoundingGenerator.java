package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.Neighbourhood;
import dev.whittle.engine.subproblem.SolverContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Neighbourhoods of a linear relaxation's solution, whatever the centre is. RENS (Berthold, 2014) leaves each variable the
 * two integers around its value. A dive rounds them instead, the surest first. Either passes over what propagation refutes,
 * and leaves the least sure variables free.
 */
record RoundingGenerator(
        SolverContext context, DecisionSet decisions, Supplier<double @Nullable []> relaxed, boolean dives)
        implements Generator {
    private static final double TOLERANCE = 1e-4;
    private static final double NOISE = 0.2;

    @Override
    public int capacity() {
        return decisions.size();
    }

    @Override
    public boolean generate(Neighbourhood neighbourhood, int count) {
        double[] values = relaxed.get();
        if (values == null) {
            return false;
        }
        double[] doubts = new double[decisions.size()];
        Integer[] order = new Integer[decisions.size()];
        for (int position = 0; position < order.length; position++) {
            double value = values[decisions.variable(position)];
            doubts[position] =
                    Math.abs(value - Math.rint(value)) + context.random().nextDouble(NOISE);
            order[position] = position;
        }
        Arrays.sort(order, Comparator.comparingDouble(position -> doubts[position]));
        context.state().addWork(values.length / 4 + 12L * order.length);
        neighbourhood.reset(decisions);
        neighbourhood.allowDrops(order.length);
        for (int rank = 0; rank < order.length; rank++) {
            int variable = decisions.variable(order[rank]);
            IntSet rounded = rank < order.length - count ? round(variable, values[variable]) : IntSet.EMPTY;
            if (rounded.isEmpty()) {
                neighbourhood.free(variable);
            } else {
                neighbourhood.limit(variable, rounded);
            }
        }
        return true;
    }

    @Override
    public Solvers solvers() {
        return Solvers.TRAIL;
    }

    private IntSet round(int variable, double value) {
        if (!(Math.abs(value) < 0x1p52)) {
            return IntSet.EMPTY;
        }
        IntSet near = dives
                ? IntSet.of(Math.round(value))
                : IntSet.range((long) Math.floor(value + TOLERANCE), (long) Math.ceil(value - TOLERANCE));
        return near.intersect(context.graph().model().domain(variable));
    }
}
