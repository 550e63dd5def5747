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
import java.util.stream.IntStream;

/**
 * Lexicographic order between arrays of one length, domain consistent, after Frisch, Hnich, Kiziltan, Miguel and Walsh.
 * Only the first position that is not yet tied is ever pruned; a scratch word remembers it.
 */
final class LexOrder extends Propagator implements Selective {
    private final int[] xs;
    private final int[] ys;
    private final boolean allowsTie;
    private final boolean hidden;
    private final boolean repeats;
    private final int firstUntied;

    LexOrder(Poster poster, int[] xs, int[] ys, boolean allowsTie) {
        this.xs = xs;
        this.ys = ys;
        this.allowsTie = allowsTie;
        hidden = IntStream.concat(IntStream.of(xs), IntStream.of(ys)).anyMatch(poster::isHidden);
        repeats = Repeats.exist(poster, xs, ys);
        firstUntied = poster.scratch(0);
    }

    /** The other bounds prune nothing, but show subsumption, which elimination wants to know early. */
    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(xs, hidden ? Event.BOUNDS : Event.MIN);
        subscriptions.on(ys, hidden ? Event.BOUNDS : Event.MAX);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        for (int at = (int) state.scratch(firstUntied); at < xs.length; at++) {
            int x = xs[at];
            int y = ys[at];
            if (state.max(x) < state.min(y)) {
                return Status.SUBSUMED;
            }
            if (!order(state, at, 0)) {
                return Status.FAILED;
            }
            if (state.min(x) < state.max(y)) {
                return decideAt(state, at);
            }
        }
        return Status.subsumedIf(allowsTie);
    }

    private Status decideAt(State state, int at) {
        if (at != state.scratch(firstUntied)) {
            state.setScratch(firstUntied, at);
        }
        if (!restCanHold(state, at) && !order(state, at, 1)) {
            return Status.FAILED;
        }
        long overlap = state.max(xs[at]) - state.min(ys[at]);
        return overlap < 0 || (overlap == 0 && restMustHold(state, at)) ? Status.SUBSUMED : Status.FIXPOINT;
    }

    private boolean order(State state, int at, int gap) {
        state.hint(at);
        return state.setMax(xs[at], state.max(ys[at]) - gap) && state.setMin(ys[at], state.min(xs[at]) + gap);
    }

    private boolean restCanHold(State state, int at) {
        for (int i = at + 1; i < xs.length; i++) {
            if (state.min(xs[i]) != state.max(ys[i])) {
                return state.min(xs[i]) < state.max(ys[i]);
            }
        }
        return allowsTie;
    }

    private boolean restMustHold(State state, int at) {
        for (int i = at + 1; i < xs.length; i++) {
            if (state.max(xs[i]) != state.min(ys[i])) {
                return state.max(xs[i]) < state.min(ys[i]);
            }
        }
        return allowsTie;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        int at = 0;
        while (at < xs.length && givenNoLess(domains, listed, at, 0)) {
            at++;
        }
        if (at == xs.length) {
            return;
        }
        listed.precedes(xs[at], 0, ys[at]);
        int rest = at + 1;
        while (rest < xs.length && domains.min(xs[rest]) == domains.max(ys[rest])) {
            givenNoLess(domains, listed, rest++, 0);
        }
        if (rest == xs.length ? !allowsTie : givenNoLess(domains, listed, rest, 1)) {
            listed.precedes(xs[at], 1, ys[at]);
        }
    }

    /** Says whether the first array is ahead by the gap at a position, and if so names that as a condition. */
    private boolean givenNoLess(Domains domains, Inequalities listed, int at, int gap) {
        boolean ahead = domains.min(xs[at]) >= domains.max(ys[at]) + gap;
        if (ahead) {
            listed.givenAtLeast(xs[at], domains.min(xs[at]));
            listed.givenAtLeast(View.negate(ys[at]), gap - domains.min(xs[at]));
        }
        return ahead;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        int at = (int) state.scratch(firstUntied);
        long slack;
        if (variable == xs[at]) {
            slack = state.min(ys[at]) - state.min(variable);
        } else if (variable == ys[at]) {
            slack = state.max(variable) - state.max(xs[at]);
        } else {
            return false;
        }
        return slack > 0 || (slack == 0 && restMustHold(state, at));
    }

    /** Nothing matters after a position that cannot be tied. */
    @Override
    public void listIndependent(State state, IntList independent) {
        boolean decided = false;
        for (int i = (int) state.scratch(firstUntied); i < xs.length && !repeats; i++) {
            if (decided) {
                independent.add(xs[i]);
                independent.add(ys[i]);
            }
            decided |= state.max(xs[i]) < state.min(ys[i]) || state.min(xs[i]) > state.max(ys[i]);
        }
    }

    @Override
    public void explain(Explanation why) {
        int at = why.isFailure() ? xs.length : (int) why.hint();
        for (int i = 0; i < at; i++) {
            View.exceeds(why, xs[i], ys[i], 0);
        }
        if (why.isFailure()) {
            return;
        }
        boolean lowers = why.relation() == Relation.AT_MOST;
        int other = lowers ? ys[at] : xs[at];
        boolean needsGap = !why.entails(other, why.relation(), why.value());
        why.add(other, why.relation(), why.value() + (!needsGap ? 0 : lowers ? 1 : -1));
        for (int i = at + 1; needsGap && i < xs.length; i++) {
            boolean breaks = why.min(xs[i]) > why.max(ys[i]);
            View.exceeds(why, xs[i], ys[i], breaks ? 1 : 0);
            needsGap = !breaks;
        }
    }
}
