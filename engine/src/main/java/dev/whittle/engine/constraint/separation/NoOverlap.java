package dev.whittle.engine.constraint.separation;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * Enforces the last way that two boxes have left to keep apart. A scratch word for each box tells whether it changed
 * since the last run, and only such boxes are compared with the others.
 *
 * <p>The ways of a pair are numbered: bit 0 says which box is meant, and bit 1 along which axis; without bit 2 that box
 * ends before the other begins, and with it, that box has no extent.
 */
final class NoOverlap extends Propagator {
    private static final int FLAT = 4;
    private static final int NO_WAY = 8;
    private static final int SEVERAL_WAYS = 9;
    private static final int WAY_BITS = 4;
    private static final int BOX_BITS = 29;

    // Which variable of a way was written, in the top two bits of a hint.
    private static final long NEXT = 0;
    private static final long POSITION = 1L << 62;
    private static final long SIZE = 2L << 62;
    private static final long ROLE = 3L << 62;

    /** The freedom of a box that was never seen, or whose freedom is too large to tell a change by. */
    private static final long UNKNOWN = Long.MAX_VALUE;

    /** By axis and box. */
    private final int[][] positions;

    private final int[][] sizes;
    private final int boxes;
    private final int ways;
    private final int seenFreedom;

    NoOverlap(Poster poster, int[][] positions, int[][] sizes, boolean strict) {
        this.positions = positions;
        this.sizes = sizes;
        boxes = positions[0].length;
        ways = strict ? FLAT : NO_WAY;
        long[] unseen = new long[boxes];
        Arrays.fill(unseen, UNKNOWN);
        seenFreedom = poster.scratch(unseen);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        for (int axis = 0; axis < 2; axis++) {
            subscriptions.on(positions[axis], Event.BOUNDS);
            subscriptions.on(sizes[axis], Event.BOUNDS);
        }
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        boolean allFixed = true;
        for (int box = 0; box < boxes; box++) {
            long freedom = freedom(state, box);
            allFixed &= freedom == 0;
            if (freedom == UNKNOWN || freedom != state.scratch(seenFreedom + box)) {
                state.setScratch(seenFreedom + box, freedom);
                if (!separateFromAll(state, box)) {
                    return Status.FAILED;
                }
            }
        }
        return allFixed ? Status.SUBSUMED : Status.ACTIVE;
    }

    /** The sum of the widths of the box's four domains, which falls with every move of a bound. */
    private long freedom(State state, int box) {
        long sum = 0;
        for (int axis = 0; axis < 2; axis++) {
            sum = Values.saturatedSum(sum, state.max(positions[axis][box]) - state.min(positions[axis][box]));
            sum = Values.saturatedSum(sum, state.max(sizes[axis][box]) - state.min(sizes[axis][box]));
        }
        return sum;
    }

    private boolean separateFromAll(State state, int box) {
        int[] x = positions[0];
        int[] y = positions[1];
        long right = state.min(x[box]) + state.min(sizes[0][box]);
        long top = state.min(y[box]) + state.min(sizes[1][box]);
        long left = state.max(x[box]);
        long bottom = state.max(y[box]);
        for (int other = 0; other < boxes; other++) {
            int sides = (right <= state.max(x[other]) ? 1 : 0)
                    + (top <= state.max(y[other]) ? 1 : 0)
                    + (state.min(x[other]) + state.min(sizes[0][other]) <= left ? 1 : 0)
                    + (state.min(y[other]) + state.min(sizes[1][other]) <= bottom ? 1 : 0);
            if (sides < 2 && other != box && !separate(state, box, other)) {
                return false;
            }
        }
        return true;
    }

    private boolean separate(State state, int one, int other) {
        int only = soleWay(state, one, other);
        if (only == SEVERAL_WAYS) {
            return true;
        }
        long hint = ((long) one << BOX_BITS | other) << WAY_BITS | only;
        state.hint(hint | SIZE);
        if (only >= FLAT) {
            return only != NO_WAY && state.assign(size(one, other, only), 0);
        }
        int position = position(one, other, only);
        int size = size(one, other, only);
        int next = position(other, one, only);
        if (!state.setMax(size, state.max(next) - state.min(position))) {
            return false;
        }
        state.hint(hint | POSITION);
        if (!state.setMax(position, state.max(next) - state.min(size))) {
            return false;
        }
        state.hint(hint | NEXT);
        return state.setMin(next, state.min(position) + state.min(size));
    }

    /** The one way that is possible, or {@link #NO_WAY}, or {@link #SEVERAL_WAYS}. */
    private int soleWay(Domains domains, int one, int other) {
        int only = NO_WAY;
        for (int way = 0; way < ways; way++) {
            if (isPossible(domains, one, other, way)) {
                if (only != NO_WAY) {
                    return SEVERAL_WAYS;
                }
                only = way;
            }
        }
        return only;
    }

    private boolean isPossible(Domains domains, int one, int other, int way) {
        int size = size(one, other, way);
        return way >= FLAT
                ? domains.min(size) <= 0 && domains.max(size) >= 0
                : domains.min(position(one, other, way)) + domains.min(size) <= domains.max(position(other, one, way));
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        for (int one = 0; one < boxes; one++) {
            for (int other = 0; other < one; other++) {
                int only = soleWay(domains, one, other);
                if (only < FLAT) {
                    listOnlyWay(domains, listed, one, other, only);
                }
            }
        }
    }

    private void listOnlyWay(Domains domains, Inequalities listed, int one, int other, int only) {
        listed.forgetConditions();
        for (int way = 0; way < ways; way++) {
            int size = size(one, other, way);
            if (way >= FLAT) {
                listed.given(size, Relation.NOT_EQUAL, 0);
            } else if (way != only) {
                int position = position(one, other, way);
                int next = position(other, one, way);
                listed.givenAtLeast(size, domains.min(size));
                listed.givenAtLeast(position, domains.min(position));
                listed.given(next, Relation.AT_MOST, domains.max(next));
            }
        }
        listed.term(1, position(one, other, only));
        listed.term(1, size(one, other, only));
        listed.term(-1, position(other, one, only));
        listed.atMost(0);
    }

    @Override
    public void explain(Explanation why) {
        int boxMask = (1 << BOX_BITS) - 1;
        int one = (int) (why.hint() >>> (WAY_BITS + BOX_BITS)) & boxMask;
        int other = (int) (why.hint() >>> WAY_BITS) & boxMask;
        int only = (int) why.hint() & ((1 << WAY_BITS) - 1);
        for (int way = 0; way < ways; way++) {
            int position = position(one, other, way);
            int size = size(one, other, way);
            int next = position(other, one, way);
            if (way >= FLAT) {
                if (way != only) {
                    why.notEqual(size, 0);
                }
            } else if (way == only) {
                explainWrite(why, position, size, next);
            } else {
                long least = why.min(size);
                long point = Math.min(why.min(position), Math.max(why.rootMin(position), why.max(next) - least + 1));
                why.atLeast(size, least);
                why.atLeast(position, point);
                why.atMost(next, point + least - 1);
            }
        }
    }

    private static void explainWrite(Explanation why, int position, int size, int next) {
        long role = why.hint() & ROLE;
        int kept = role == SIZE ? position : size;
        long least = why.min(kept);
        why.atLeast(kept, least);
        if (role == NEXT) {
            why.atLeast(position, why.value() - least);
        } else {
            why.atMost(next, why.value() + least);
        }
    }

    private int position(int one, int other, int way) {
        return positions[way >> 1 & 1][(way & 1) == 0 ? one : other];
    }

    private int size(int one, int other, int way) {
        return sizes[way >> 1 & 1][(way & 1) == 0 ? one : other];
    }
}
