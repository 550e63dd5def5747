package dev.whittle.engine.presolve;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.custom.Custom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Probing (Savelsbergh, 1994): tries both values of each Boolean on the model's own propagators. A value that fails is
 * removed, what follows from both holds, and a Boolean that follows the tried one both ways is equivalent to it.
 */
final class Probing {
    /** One trial may propagate this much; what it has found by then still follows. */
    private static final long TRIAL_WORK = 20_000;
    /** Propagation is quicker than the other steps of presolve, by about this factor. */
    private static final int PROPAGATIONS_PER_UNIT = 4;

    /** Probing stops once this part of its work has passed without a finding. */
    private static final int PATIENCE_PART = 10;

    /** A prime. Taking the Booleans in such strides samples all parts of the model early. */
    private static final long STRIDE = 1_000_003;

    private final WorkingModel model;
    private final VariableStore store;
    private final Network network;
    private final State state;
    private final Trail trail;
    /** For each variable of the network, an open root that it stands for, or -1. */
    private final int[] roots;
    /** The bounds that the first trial gave to each variable that it touched. */
    private final long[] firstBounds;
    /** For each variable, the last probed Boolean whose first trial touched it. */
    private final int[] touchedBy;

    private final AtomList common = new AtomList();
    private final long workLimit;

    private Probing(WorkingModel model, Compiled compiled) {
        this.model = model;
        store = model.store;
        network = compiled.network();
        state = new State(network);
        trail = new Trail(state);
        roots = new int[network.variableCount()];
        Arrays.fill(roots, -1);
        for (int variable = 0; variable < store.count(); variable++) {
            if (store.isOpen(variable)) {
                roots[compiled.networkVariable(variable)] = variable;
            }
        }
        firstBounds = new long[2 * roots.length];
        touchedBy = new int[roots.length];
        Arrays.fill(touchedBy, -1);
        model.spend(2L * network.scopeStart(network.propagatorLimit()));
        workLimit = model.workLeft() / 2 * PROPAGATIONS_PER_UNIT;
    }

    static void run(WorkingModel model) {
        for (int variable = 0; variable < model.store.count(); variable++) {
            if (model.store.isOpen(variable) && model.store.isBoolean(variable)) {
                Model current = withoutUserCode(new ItemExporter(model).model());
                new Probing(model, ModelCompiler.compileUnpropagated(current, new BitSet(), false)).probeAll();
                return;
            }
        }
    }

    /** A user's propagator runs on search threads only, where its faults are reported and its time is limited. */
    private static Model withoutUserCode(Model model) {
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            if (!(constraint instanceof Custom)) {
                constraints.add(constraint);
            }
        }
        return new Model(model.domains(), constraints, model.outputs(), model.objective(), model.search());
    }

    private void probeAll() {
        boolean settled = settleRoot();
        int count = roots.length - network.integerCount();
        long lastFinding = state.work();
        for (long i = 0;
                i < count && settled && state.work() < Math.min(workLimit, lastFinding + workLimit / PATIENCE_PART);
                i++) {
            int variable = network.integerCount() + (int) (i * STRIDE % count);
            if (!state.isFixed(variable)) {
                long findings = model.countOf(Technique.PROBING);
                settled = probe(variable) && settleRoot();
                lastFinding = model.countOf(Technique.PROBING) > findings ? state.work() : lastFinding;
            }
        }
        model.spend(state.work() / PROPAGATIONS_PER_UNIT);
        for (int variable = 0; variable < roots.length && !store.hasFailed(); variable++) {
            if (roots[variable] >= 0) {
                narrow(roots[variable], state.domain(variable));
            }
        }
    }

    /** A bound on how good the objective can be would lock all its terms against dual reasoning, so it is kept apart. */
    private void narrow(int variable, IntSet values) {
        Objective objective = model.given.objective();
        if (objective == null
                || store.root(objective.variable()) != variable
                || store.isBoolean(variable)
                || values.isSingleton()) {
            store.restrict(variable, values);
        } else {
            store.restrict(
                    variable, objective.maximize() ? IntSets.atLeast(values.min()) : IntSets.atMost(values.max()));
            store.noteImplied(variable, values);
        }
    }

    /** Says whether the root is at a fixpoint. */
    private boolean settleRoot() {
        Propagation result = state.propagate(workLimit);
        if (result == Propagation.FAILED) {
            store.fail();
        }
        trail.commit();
        return result == Propagation.FIXPOINT;
    }

    /** Narrows the root by what the two trials show, and says whether it still has values. */
    private boolean probe(int variable) {
        common.clear();
        if (!survives(variable, 1)) {
            common.add(variable, Relation.EQUAL, 0);
        } else {
            noteFirstTrial(variable);
            trail.backtrack(0);
            if (survives(variable, 0)) {
                compareWithFirstTrial(variable);
            } else {
                common.add(variable, Relation.EQUAL, 1);
            }
        }
        trail.backtrack(0);
        for (int i = 0; i < common.size(); i++) {
            model.count(Technique.PROBING);
            if (!state.apply(common.variable(i), common.relation(i), common.value(i))) {
                store.fail();
                return false;
            }
        }
        return true;
    }

    private boolean survives(int variable, int value) {
        trail.pushLevel();
        trail.blame(Trail.DECISION);
        boolean survives =
                state.assign(variable, value) && state.propagate(state.work() + TRIAL_WORK) != Propagation.FAILED;
        state.addWork(trail.size());
        return survives;
    }

    private void noteFirstTrial(int probed) {
        for (int entry = 0; entry < trail.size(); entry++) {
            int variable = trail.variable(entry);
            touchedBy[variable] = probed;
            firstBounds[2 * variable] = state.min(variable);
            firstBounds[2 * variable + 1] = state.max(variable);
        }
    }

    private void compareWithFirstTrial(int probed) {
        for (int entry = 0; entry < trail.size(); entry++) {
            int variable = trail.variable(entry);
            if (touchedBy[variable] != probed || variable == probed) {
                continue;
            }
            touchedBy[variable] = -1;
            long min = Math.min(firstBounds[2 * variable], state.min(variable));
            long max = Math.max(firstBounds[2 * variable + 1], state.max(variable));
            if (min > trail.rootMin(variable)) {
                common.add(variable, Relation.AT_LEAST, min);
            }
            if (max < trail.rootMax(variable)) {
                common.add(variable, Relation.AT_MOST, max);
            }
            if (variable >= network.integerCount() && min < max && roots[variable] >= 0 && roots[probed] >= 0) {
                equate(Literal.of(roots[probed], false), Literal.of(roots[variable], state.min(variable) == 1));
            }
        }
    }

    private void equate(int literal, int other) {
        // The network may know that a variable is Boolean before the store does.
        store.restrict(Literal.variable(literal), IntSet.BOOLEAN);
        store.restrict(Literal.variable(other), IntSet.BOOLEAN);
        if (!store.hasFailed() && store.resolve(literal) != store.resolve(other)) {
            store.equate(literal, other);
            model.count(Technique.PROBING);
        }
    }
}
