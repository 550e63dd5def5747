package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.Neighbourhood;
import dev.whittle.engine.subproblem.SolverContext;

/** Frees the decision variables that a {@link Selector} chooses, and holds the others in one of several ways. */
record SelectingGenerator(SolverContext context, DecisionSet decisions, Selector selector, Hold hold)
        implements Generator {

    /** How the variables that are not chosen are held. */
    enum Hold {
        EXACT,
        /** Values that the better objective rules out are passed over. */
        LENIENT,
        /** Near their values, so that times and places can close up. */
        NEAR,
        /** Only those that are not zero, so that a chosen arc or assignment can be replaced by any other. */
        NONZERO
    }

    /** Near is at most this part of a domain's width. */
    private static final int NEAR_PART = 20;

    @Override
    public int capacity() {
        return decisions.size();
    }

    @Override
    public boolean generate(Neighbourhood neighbourhood, int count) {
        neighbourhood.reset(decisions);
        Selection selection = new Selection(neighbourhood, count, context.random());
        if (!selector.select(selection)) {
            return false;
        }
        selection.fillAtRandom();
        switch (hold) {
            case EXACT -> {}
            case LENIENT -> neighbourhood.allowDrops(2 * count);
            case NEAR -> keepRestNear(neighbourhood);
            case NONZERO -> freeZeros(neighbourhood);
        }
        return true;
    }

    @Override
    public Solvers solvers() {
        return hold == Hold.LENIENT ? Solvers.TRAIL : Solvers.ANY;
    }

    private void keepRestNear(Neighbourhood neighbourhood) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int position = 0; position < decisions.size(); position++) {
            least = Math.min(least, context.centre().value(decisions.variable(position)));
            greatest = Math.max(greatest, context.centre().value(decisions.variable(position)));
        }
        long distance = (long) Math.pow(
                2 + (double) (greatest - least) / NEAR_PART, context.random().nextDouble());
        for (int position = 0; position < decisions.size(); position++) {
            int variable = decisions.variable(position);
            long value = context.centre().value(variable);
            if (!neighbourhood.freed().contains(variable)) {
                long min = Math.max(Values.MIN, value - distance);
                long max = Math.min(Values.MAX, value + distance);
                neighbourhood.limit(variable, IntSet.range(min, max));
            }
        }
    }

    private void freeZeros(Neighbourhood neighbourhood) {
        for (int position = 0; position < decisions.size(); position++) {
            if (context.centre().value(decisions.variable(position)) == 0) {
                neighbourhood.free(decisions.variable(position));
            }
        }
    }
}
