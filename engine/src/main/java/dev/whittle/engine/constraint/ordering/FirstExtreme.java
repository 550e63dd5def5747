package dev.whittle.engine.constraint.ordering;

import dev.whittle.engine.constraint.common.Repeats;
import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;

/**
 * The index is that of the first greatest argument, domain consistent, after Gange and Stuckey. Through negated views it
 * is the first least. One argument beats another if it is greater, or equal and earlier.
 */
final class FirstExtreme extends Propagator implements Selective {
    // A hint holds the rule, and above it the position of the argument that the rule read or wrote.
    private static final int DROPS_BEATEN = 0;
    private static final int CAPS_LOSER = 1;
    private static final int RAISES_WINNER = 2;
    private static final int RULES = 3;

    /** Beyond this many arguments, listing each loser against all candidates would take too long. */
    private static final int MOST_LISTED = 256;

    private final int[] arguments;
    private final long firstIndex;
    private final int index;
    private final boolean repeats;

    FirstExtreme(Poster poster, int[] variables, long firstIndex, int index, boolean least) {
        arguments = View.negateIf(least, variables);
        this.firstIndex = firstIndex;
        this.index = index;
        repeats = Repeats.exist(poster, variables, index);
    }

    /** Whether the first greatest of the arguments, each times the sign, has this position. */
    static boolean isAt(long[] values, int[] arguments, long position, int sign) {
        int best = 0;
        for (int i = 1; i < arguments.length; i++) {
            if (sign * values[arguments[i]] > sign * values[arguments[best]]) {
                best = i;
            }
        }
        return arguments.length > 0 && best == position;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        for (int argument : arguments) {
            subscriptions.on(View.variable(argument), Event.BOUNDS);
        }
        subscriptions.on(index, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        int leader = leader(state);
        int top = 0;
        long ceiling = Long.MIN_VALUE;
        state.hint(hint(DROPS_BEATEN, leader));
        for (long place = state.min(index); place != Long.MAX_VALUE; place = state.next(index, place)) {
            int i = (int) (place - firstIndex);
            if (alwaysBeats(state, leader, i)) {
                if (!state.remove(index, place)) {
                    return Status.FAILED;
                }
            } else if (View.max(state, arguments[i]) > ceiling) {
                top = i;
                ceiling = View.max(state, arguments[i]);
            }
        }
        for (int i = 0; i < arguments.length; i++) {
            if (!state.contains(index, firstIndex + i)
                    && !View.setMax(state, arguments[i], ceiling - margin(top, i), hint(CAPS_LOSER, i))) {
                return Status.FAILED;
            }
        }
        return state.isFixed(index) ? crown(state, (int) (state.min(index) - firstIndex), leader) : Status.FIXPOINT;
    }

    private Status crown(State state, int winner, int leader) {
        long needed = View.min(state, arguments[leader]) + margin(winner, leader);
        if (!View.setMin(state, arguments[winner], needed, hint(RAISES_WINNER, leader))) {
            return Status.FAILED;
        }
        for (int i = 0; i < arguments.length; i++) {
            if (i != winner && !alwaysBeats(state, winner, i)) {
                return Status.FIXPOINT;
            }
        }
        return Status.SUBSUMED;
    }

    /** The position that would win if every argument took its minimum. */
    private int leader(State state) {
        int leader = 0;
        for (int i = 1; i < arguments.length; i++) {
            if (View.min(state, arguments[i]) > View.min(state, arguments[leader])) {
                leader = i;
            }
        }
        return leader;
    }

    private boolean alwaysBeats(State state, int winner, int loser) {
        return winner != loser
                && View.min(state, arguments[winner]) - View.max(state, arguments[loser]) >= margin(winner, loser);
    }

    /** By how much the argument at one position must exceed that at another to beat it. */
    private static int margin(int winner, int loser) {
        return loser < winner ? 1 : 0;
    }

    private static long hint(int rule, int position) {
        return (long) position * RULES + rule;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        if (domains.isFixed(index)) {
            int winner = (int) (domains.min(index) - firstIndex);
            listed.given(index, Relation.EQUAL, domains.min(index));
            for (int i = 0; i < arguments.length; i++) {
                listed.precedes(arguments[i], margin(winner, i), arguments[winner]);
            }
            return;
        }
        IntList losers = new IntList();
        IntList candidates = new IntList();
        for (int i = 0; i < arguments.length; i++) {
            boolean lost = !domains.contains(index, firstIndex + i);
            (lost ? losers : candidates).add(View.negate(arguments[i]));
            if (lost) {
                listed.given(index, Relation.NOT_EQUAL, firstIndex + i);
            }
        }
        for (int loser = 0; loser < losers.size() && arguments.length <= MOST_LISTED; loser++) {
            for (int i = 0; i < candidates.size(); i++) {
                listed.option(candidates.get(i));
            }
            listed.atLeastOneOption(losers.get(loser), Long.MAX_VALUE);
        }
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        if (variable != index) {
            // Each of the others is beaten by the winner's maximum.
            return state.isFixed(index) && variable == View.variable(arguments[(int) (state.min(index) - firstIndex)]);
        }
        int leader = leader(state);
        for (int i = 0; i < arguments.length; i++) {
            if (!state.contains(index, firstIndex + i) && !alwaysBeats(state, leader, i)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void listIndependent(State state, IntList independent) {
        int leader = leader(state);
        for (int i = 0; i < arguments.length && !repeats; i++) {
            if (alwaysBeats(state, leader, i)) {
                independent.add(View.variable(arguments[i]));
            }
        }
    }

    @Override
    public void explain(Explanation why) {
        int position = (int) (why.hint() / RULES);
        int argument = arguments[position];
        switch ((int) (why.hint() % RULES)) {
            case DROPS_BEATEN -> {
                int beaten = (int) (why.value() - firstIndex);
                View.exceeds(why, argument, arguments[beaten], margin(position, beaten));
            }
            case CAPS_LOSER -> explainCap(why, position, View.asked(why, argument));
            default -> {
                why.equal(index, why.min(index));
                int winner = (int) (why.min(index) - firstIndex);
                View.atLeast(why, argument, View.asked(why, argument) - margin(winner, position));
            }
        }
    }

    /** No position that the index still had could beat the loser above the bound. */
    private void explainCap(Explanation why, int loser, long bound) {
        if (why.isFixed(index)) {
            int winner = (int) (why.min(index) - firstIndex);
            why.equal(index, why.min(index));
            View.atMost(why, arguments[winner], bound + margin(winner, loser));
            return;
        }
        for (int i = 0; i < arguments.length; i++) {
            long limit = bound + margin(i, loser);
            if (i != loser && View.max(why, arguments[i]) <= limit) {
                View.atMost(why, arguments[i], limit);
            } else {
                why.notEqual(index, firstIndex + i);
            }
        }
    }
}
