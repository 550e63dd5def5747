package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The bounds of a state, and the rules among them that its live propagators list. Propagators are asked only as a trial
 * reaches them, so the cost does not depend on the size of the network.
 */
final class BoundGraph implements Inequalities {
    /** Listing a term takes about as long as this many cheap propagations. */
    private static final int WORK_PER_TERM = 8;

    final List<BoundRule> rules = new ArrayList<>();
    /** The effort spent on this graph and its trials. */
    long work;

    private final State state;
    private final Map<Integer, RisingBound> bounds = new HashMap<>();
    private final BitSet asked = new BitSet();
    private final List<RisingBound> views = new ArrayList<>();
    private final LongList weights = new LongList();
    private final List<Atom> conditions = new ArrayList<>();
    private List<Atom> sharedConditions = List.of();

    BoundGraph(State state) {
        this.state = state;
    }

    /** Adds the rules of a propagator, unless it is dead or they are there. */
    void ask(int propagator) {
        work++;
        if (state.isLive(propagator) && !asked.get(propagator)) {
            asked.set(propagator);
            forgetConditions();
            state.network.propagators[propagator].listInequalities(state, this);
        }
    }

    /** Adds all rules that read the bound. */
    void expand(RisingBound bound) {
        bound.expanded = true;
        Grouping propagators = state.network.propagatorsOfVariable();
        int variable = bound.view < 0 ? ~bound.view : bound.view;
        for (int at = propagators.start(variable); at < propagators.end(variable); at++) {
            ask(propagators.item(at));
        }
    }

    @Override
    public void given(int variable, Relation relation, long value) {
        conditions.add(new Atom(variable, relation, value));
        work++;
    }

    @Override
    public void forgetConditions() {
        conditions.clear();
        sharedConditions = List.of();
    }

    @Override
    public void term(long coefficient, int view) {
        if (coefficient != 0) {
            views.add(boundOf(coefficient > 0 ? view : ~view));
            weights.add(Math.absExact(coefficient));
        }
    }

    @Override
    public void atMost(long limit) {
        RisingBound[] inputs = takeViews();
        RisingBound[] opposites = new RisingBound[inputs.length];
        for (int i = 0; i < inputs.length; i++) {
            opposites[i] = boundOf(~inputs[i].view);
        }
        add(new BoundRule.OfSum(inputs, opposites, weights.toArray(), limit, currentConditions()));
        weights.clear();
    }

    @Override
    public void option(int view) {
        views.add(boundOf(view));
    }

    @Override
    public void atLeastOneOption(int view, long cap) {
        add(new BoundRule.OfLeast(takeViews(), cap, boundOf(view), currentConditions()));
    }

    private RisingBound[] takeViews() {
        RisingBound[] taken = views.toArray(new RisingBound[0]);
        views.clear();
        return taken;
    }

    private List<Atom> currentConditions() {
        if (sharedConditions.size() != conditions.size()) {
            sharedConditions = List.copyOf(conditions);
        }
        return sharedConditions;
    }

    private void add(BoundRule rule) {
        rules.add(rule);
        for (RisingBound input : rule.inputs) {
            input.readers.add(rule);
        }
        work += (long) WORK_PER_TERM * rule.inputs.length;
    }

    private RisingBound boundOf(int view) {
        RisingBound bound = bounds.get(view);
        if (bound == null) {
            bound = new RisingBound(view, view < 0 ? -state.max(~view) : state.min(view));
            bounds.put(view, bound);
        }
        return bound;
    }
}
