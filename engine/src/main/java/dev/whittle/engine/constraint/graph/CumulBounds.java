package dev.whittle.engine.constraint.graph;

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
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * Passes the bounds of a {@link PathCumul} along fixed arcs, and removes each open arc that the bounds at its ends rule
 * out (Kilby and Shaw, "Vehicle Routing", 2006). Scratch words hold the bounds that it last saw, so that only the arcs of
 * a node whose bounds have moved are looked at. A hint is an arc and a rule.
 */
final class CumulBounds extends Propagator {
    /** The rule rests on {@code head <= tail + transit}, which only an exact constraint has. */
    private static final int NO_WAITING = 1;

    private static final int REMOVAL = 2;
    private static final int RULES = 4;
    private static final int OPEN = -1;

    private static final class Memory {
        final int[] next;
        final int[] order;
        final int[] moved;
        final NodeSet entered;
        final NodeSet marked;

        Memory(int nodes) {
            next = new int[nodes];
            order = new int[nodes];
            moved = new int[nodes];
            entered = new NodeSet(nodes);
            marked = new NodeSet(nodes);
        }
    }

    private final PathCumul path;
    private final int[] successors;
    private final int[] cumuls;
    private final int seen;
    private final Workspace<Memory> memories;

    /** The constraint is on the network's variables. */
    CumulBounds(Poster poster, PathCumul path) {
        this.path = path;
        successors = path.successors();
        cumuls = path.cumuls();
        long[] never = new long[2 * cumuls.length];
        Arrays.fill(never, Long.MIN_VALUE);
        seen = poster.scratch(never);
        memories = poster.workspace(() -> new Memory(path.cumuls().length));
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(successors, Event.FIXED);
        subscriptions.on(cumuls, Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        Memory memory = state.workspace(memories);
        int fixed = orderFixedArcs(state, memory);
        boolean entailed = true;
        for (int at = 0; at < fixed; at++) {
            int tail = memory.order[at];
            if (!forwards(state, tail, memory.next[tail])) {
                return Status.FAILED;
            }
        }
        for (int at = fixed - 1; at >= 0; at--) {
            int tail = memory.order[at];
            if (!backwards(state, tail, memory.next[tail])) {
                return Status.FAILED;
            }
            entailed = entailed && isEntailed(state, tail, memory.next[tail]);
        }
        state.addWork(cumuls.length / 2);
        for (int tail = 0; tail < successors.length; tail++) {
            if (memory.next[tail] == OPEN) {
                return removeArcs(state, memory) ? Status.ACTIVE : Status.FAILED;
            }
        }
        return entailed ? Status.SUBSUMED : Status.ACTIVE;
    }

    /** Lists the tails of fixed arcs path by path, so that one pass carries a bound all the way, and counts them. */
    private int orderFixedArcs(State state, Memory memory) {
        memory.entered.clear();
        memory.marked.clear();
        for (int node = 0; node < cumuls.length; node++) {
            boolean isFixed = node < successors.length && state.isFixed(successors[node]);
            memory.next[node] = isFixed ? (int) state.min(successors[node]) : OPEN;
            if (isFixed) {
                memory.entered.add(memory.next[node]);
            }
        }
        int count = 0;
        // The second pass takes the cycles.
        for (int pass = 0; pass < 2; pass++) {
            for (int first = 0; first < successors.length; first++) {
                if (pass == 0 && memory.entered.contains(first)) {
                    continue;
                }
                for (int node = first; leadsOn(memory, node); node = memory.next[node]) {
                    memory.marked.add(node);
                    memory.order[count++] = node;
                }
            }
        }
        return count;
    }

    private static boolean leadsOn(Memory memory, int node) {
        return memory.next[node] != OPEN && memory.next[node] != node && !memory.marked.contains(node);
    }

    private boolean forwards(State state, int tail, int head) {
        long transit = path.transit(tail, head);
        state.hint(hint(tail, head, 0));
        if (!state.setMin(cumuls[head], shift(state.min(cumuls[tail]), transit))) {
            return false;
        }
        state.hint(hint(tail, head, NO_WAITING));
        return !path.exact() || state.setMax(cumuls[head], shift(state.max(cumuls[tail]), transit));
    }

    private boolean backwards(State state, int tail, int head) {
        long transit = path.transit(tail, head);
        state.hint(hint(tail, head, 0));
        if (!state.setMax(cumuls[tail], shift(state.max(cumuls[head]), -transit))) {
            return false;
        }
        state.hint(hint(tail, head, NO_WAITING));
        return !path.exact() || state.setMin(cumuls[tail], shift(state.min(cumuls[head]), -transit));
    }

    private boolean isEntailed(State state, int tail, int head) {
        long transit = path.transit(tail, head);
        return state.min(cumuls[head]) - state.max(cumuls[tail]) >= transit
                && (!path.exact() || state.max(cumuls[head]) - state.min(cumuls[tail]) <= transit);
    }

    private boolean removeArcs(State state, Memory memory) {
        memory.marked.clear();
        int moved = 0;
        for (int node = 0; node < cumuls.length; node++) {
            int word = seen + 2 * node;
            long min = state.min(cumuls[node]);
            long max = state.max(cumuls[node]);
            if (state.scratch(word) != min || state.scratch(word + 1) != max) {
                state.setScratch(word, min);
                state.setScratch(word + 1, max);
                memory.marked.add(node);
                memory.moved[moved++] = node;
            }
        }
        long steps = 0;
        for (int tail = 0; tail < successors.length && moved > 0; tail++) {
            int successor = successors[tail];
            if (memory.next[tail] != OPEN) {
                continue;
            }
            if (memory.marked.contains(tail) || state.size(successor) <= moved) {
                for (long head = -1; head < state.max(successor); steps++) {
                    head = head < state.min(successor) ? state.min(successor) : state.next(successor, head);
                    if (!check(state, tail, (int) head)) {
                        return false;
                    }
                }
            } else {
                for (int at = 0; at < moved; at++, steps++) {
                    if (state.contains(successor, memory.moved[at]) && !check(state, tail, memory.moved[at])) {
                        return false;
                    }
                }
            }
        }
        state.addWork(steps / 2);
        return true;
    }

    /** Removes the arc if it is impossible, and says whether its tail has another. */
    private boolean check(State state, int tail, int head) {
        long transit = path.transit(tail, head);
        boolean tooLate = state.max(cumuls[head]) - state.min(cumuls[tail]) < transit;
        boolean tooEarly = path.exact() && state.min(cumuls[head]) - state.max(cumuls[tail]) > transit;
        if (head == tail || !(tooLate || tooEarly)) {
            return true;
        }
        state.hint(hint(tail, head, tooLate ? REMOVAL : REMOVAL | NO_WAITING));
        return state.remove(successors[tail], head);
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        for (int tail = 0; tail < successors.length; tail++) {
            int head = (int) domains.min(successors[tail]);
            if (domains.isFixed(successors[tail]) && head != tail) {
                listed.forgetConditions();
                listed.given(successors[tail], Relation.EQUAL, head);
                listed.precedes(cumuls[tail], path.transit(tail, head), cumuls[head]);
                if (path.exact()) {
                    listed.precedes(cumuls[head], -path.transit(tail, head), cumuls[tail]);
                }
            }
        }
    }

    @Override
    public void explain(Explanation why) {
        int tail = (int) (why.hint() / RULES / cumuls.length);
        int head = (int) (why.hint() / RULES % cumuls.length);
        // Either rule says that early + gap <= late.
        boolean reversed = (why.hint() & NO_WAITING) != 0;
        int early = cumuls[reversed ? head : tail];
        int late = cumuls[reversed ? tail : head];
        long gap = reversed ? -path.transit(tail, head) : path.transit(tail, head);
        if ((why.hint() & REMOVAL) != 0) {
            long deadline = why.rootMax(late) - why.min(early) < gap ? why.rootMax(late) : why.max(late);
            why.atMost(late, deadline);
            why.atLeast(early, Math.max(Values.MIN, shift(deadline + 1, -gap)));
            return;
        }
        why.equal(successors[tail], head);
        if (why.relation() == Relation.AT_LEAST) {
            why.atLeast(early, Math.max(Values.MIN, shift(why.value(), -gap)));
        } else {
            why.atMost(late, Math.min(Values.MAX, shift(why.value(), gap)));
        }
    }

    private long hint(int tail, int head, int rule) {
        return ((long) tail * cumuls.length + head) * RULES + rule;
    }

    /** The sum, or the nearest number just outside the range of values. */
    private static long shift(long value, long amount) {
        return Math.max(Values.MIN - 1, Math.min(Values.MAX + 1, Values.saturatedSum(value, amount)));
    }
}
