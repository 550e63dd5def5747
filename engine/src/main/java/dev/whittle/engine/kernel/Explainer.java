package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import java.util.Objects;

/** Asks propagators why they wrote or failed, and shows them the domains as they were then by reading a trail back. */
public final class Explainer implements Explanation {
    private final Trail trail;
    private final State state;
    private final Network network;

    private AtomList answer = new AtomList();
    /** The entries before this one had happened. */
    private int time;

    private int propagator;
    private int askedVariable;
    private Relation askedRelation = Relation.EQUAL;
    private long askedValue;
    private long askedHint;

    public Explainer(Trail trail) {
        this.trail = trail;
        state = trail.state;
        network = state.network;
    }

    /**
     * Adds earlier atoms that imply an entry which neither a decision nor a clause caused.
     *
     * @param needed for a bound, a value that the entry was the first to reach; only that much is explained
     */
    public void explain(int entry, long needed, AtomList reasons) {
        answer = reasons;
        time = entry;
        int variable = trail.variables[entry];
        long value = trail.values[entry];
        Relation relation = trail.writtenRelation(entry);
        int cause = trail.cause(entry);
        if (cause == Trail.FROM_EQUALITY) {
            equal(variable, value);
        } else if (cause == Trail.FROM_BOUNDS) {
            atLeast(variable, value);
            atMost(variable, value);
        } else if (cause == Trail.PAST_HOLES) {
            long old = trail.oldValues[entry];
            add(variable, relation, old);
            boolean lower = relation == Relation.AT_LEAST;
            addHoles(variable, lower ? old : needed + 1, lower ? needed - 1 : old);
        } else if (variable >= network.integerCount) {
            ask(cause, variable, relation, relation == Relation.NOT_EQUAL ? 1 - value : value, trail.hints[entry]);
        } else {
            boolean isBound = relation == Relation.AT_LEAST || relation == Relation.AT_MOST;
            ask(cause, variable, relation, isBound ? needed : value, trail.hints[entry]);
        }
    }

    /** Adds atoms that are all true, and that the propagator which has just failed does not allow together. */
    public void explainFailure(AtomList reasons) {
        answer = reasons;
        time = trail.size;
        if (trail.wipeOut.size() == 0) {
            ask(state.cause, FAILURE, Relation.EQUAL, 0, state.hint);
            return;
        }
        int variable = trail.wipeOut.variable(0);
        Relation relation = trail.wipeOut.relation(0);
        long value = trail.wipeOut.value(0);
        if (relation == Relation.AT_LEAST) {
            value = Math.min(value, rootMax(variable) + 1);
        } else if (relation == Relation.AT_MOST) {
            value = Math.max(value, rootMin(variable) - 1);
        }
        ask(state.cause, variable, relation, value, state.hint);
        add(variable, relation.opposite(), relation.oppositeValue(value));
    }

    @Override
    public int variable() {
        return askedVariable;
    }

    @Override
    public Relation relation() {
        return askedRelation;
    }

    @Override
    public long value() {
        return askedValue;
    }

    @Override
    public long hint() {
        return askedHint;
    }

    @Override
    public long min(int variable) {
        int moved = trail.chains.firstFrom(variable, Relation.AT_LEAST, time);
        return moved == Trail.ROOT ? state.min(variable) : trail.oldValues[moved];
    }

    @Override
    public long max(int variable) {
        int moved = trail.chains.firstFrom(variable, Relation.AT_MOST, time);
        return moved == Trail.ROOT ? state.max(variable) : trail.oldValues[moved];
    }

    @Override
    public boolean contains(int variable, long value) {
        if (value < min(variable) || value > max(variable)) {
            return false;
        }
        return variable >= network.integerCount
                || !state.holes.isHole(variable, value)
                || trail.entryOfHole(variable, value) >= time;
    }

    @Override
    public long rootMin(int variable) {
        return trail.rootMin(variable);
    }

    @Override
    public long rootMax(int variable) {
        return trail.rootMax(variable);
    }

    @Override
    public <T> T workspace(Workspace<T> workspace) {
        return state.workspace(workspace);
    }

    @Override
    public void add(int variable, Relation relation, long value) {
        answer.add(variable, relation, value);
    }

    @Override
    public void missingWithin(int variable, long from, long to) {
        if (from >= to) {
            if (from == to && !contains(variable, from)) {
                notEqual(variable, from);
            }
            return;
        }
        long min = min(variable);
        long max = max(variable);
        if (min == max && from < min && max < to) {
            equal(variable, min);
            return;
        }
        if (from < min) {
            atLeast(variable, to < min ? to + 1 : min);
        }
        if (to > max) {
            atMost(variable, from > max ? from - 1 : max);
        }
        addHoles(variable, Math.max(from, min), Math.min(to, max));
    }

    @Override
    public void wholeScope() {
        for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
            domain(network.variableAt(at));
        }
    }

    private void ask(int culprit, int variable, Relation relation, long value, long hint) {
        propagator = culprit;
        askedVariable = variable;
        askedRelation = relation;
        askedValue = value;
        askedHint = hint;
        if (culprit == Trail.ATTACHED) {
            Objects.requireNonNull(trail.attached).explain(this);
        } else if (culprit == Trail.STORED) {
            trail.stored.explain(this);
        } else {
            network.propagators[culprit].explain(this);
        }
    }

    private void addHoles(int variable, long from, long to) {
        int entry = trail.chains.latest(variable, Relation.NOT_EQUAL);
        for (; entry != Trail.ROOT; entry = trail.chains.earlier(entry)) {
            if (entry < time && trail.values[entry] >= from && trail.values[entry] <= to) {
                notEqual(variable, trail.values[entry]);
            }
        }
    }
}
