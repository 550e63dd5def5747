package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reductions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Presolves a model in rounds, until little changes or the budget of work is spent. The result depends on the arguments
 * alone. The techniques follow Achterberg et al., "Presolve Reductions in Mixed Integer Programming" (2020).
 *
 * <p>Presolve keeps all solutions: on the variables that stay, the result has exactly those of the model. So whatever a
 * search derives from the result holds for the model too. What drops solutions is found apart, as {@link Reductions}.
 */
public final class Presolver {
    /** A larger model is left as it is: one pass over it takes about as long as reading it. */
    private static final int MOST_CONSTRAINTS = 250_000;

    private static final long MOST_OCCURRENCES = 2_000_000;
    private static final long MOST_WORK = 6_000_000;

    /** Each stage of the search for reductions may spend this part of the budget again. */
    private static final int REDUCTION_PART = 2;

    private static final int MOST_ROUNDS = 6;
    /** Another round pays if the last one changed one item in this many. */
    private static final int WORTHWHILE_SHARE = 50;

    private static final List<Technique> EACH_ROUND = List.of(
            Technique.SUBSTITUTION,
            Technique.DUPLICATES,
            Technique.EQUIVALENCES,
            Technique.ENCODINGS,
            Technique.SUBSUMPTION,
            Technique.UNUSED);

    private final Model original;
    private final Reductions given;
    private final PresolveEffort effort;
    private final WorkingModel model;
    private long budget;

    private Presolver(Model original, Reductions given, PresolveEffort effort) {
        this.original = original;
        this.given = given;
        this.effort = effort;
        model = new WorkingModel(given.applyTo(original), pinned(original), effort.techniques(), MOST_OCCURRENCES);
    }

    /** Presolves a model and drops no solution. Its outputs, its objective and the variables of its search stay. */
    public static Presolved presolve(Model model, PresolveEffort effort) {
        return new Presolver(model, Reductions.NONE, effort).run();
    }

    /** Presolves a model, and chooses reductions for a search that wants one solution or the best. */
    public static Presolved presolveAndReduce(Model model, PresolveEffort effort) {
        Presolver presolver = new Presolver(model, Reductions.NONE, effort);
        Presolved presolved = presolver.run();
        if (presolved.report() == null) {
            return presolved;
        }
        Reductions chosen = ReductionSearch.run(presolver.model, presolver.budget / REDUCTION_PART);
        return presolved.under(chosen, presolver.model.counts());
    }

    /**
     * Presolves a model under reductions that were chosen earlier. If {@link #presolveAndReduce} chose them with the same
     * effort, the result is the same model as then.
     */
    public static Presolved presolveUnder(Model model, Reductions reductions, PresolveEffort effort) {
        Presolved presolved = presolve(model, effort);
        PresolveReport report = presolved.report();
        if (namesOnlyShared(reductions, presolved)) {
            return presolved.under(reductions, report == null ? Map.of() : report.uses());
        }
        return new Presolver(model, reductions, effort).run();
    }

    private static boolean namesOnlyShared(Reductions reductions, Presolved presolved) {
        for (Constraint constraint : reductions.constraints()) {
            Optional<ConstraintShape> shape = ConstraintShape.of(constraint);
            if (shape.isEmpty()) {
                return false;
            }
            for (int variable : shape.get().variables(constraint)) {
                if (!presolved.isShared(variable)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Presolved run() {
        load();
        simplify();
        if (model.isAbandoned()) {
            return Presolved.unchanged(original, given);
        }
        if (model.store.hasFailed()) {
            List<Constraint> falsity = List.of(new Clause(new int[0], new int[0]));
            Model empty =
                    new Model(original.domains(), falsity, original.outputs(), original.objective(), original.search());
            return new Presolved(original, empty, new BitSet(), List.of(), given, report(0, 0));
        }
        ItemExporter exporter = new ItemExporter(model);
        List<Definition> definitions = new ArrayList<>();
        for (Definition definition : model.store.definitions()) {
            if (exporter.absent().get(definition.variable())) {
                definitions.add(definition);
            }
        }
        int variables = 0;
        for (int variable = 0; variable < model.store.count(); variable++) {
            variables += model.store.isOpen(variable) ? 1 : 0;
        }
        int constraints = exporter.model().constraints().size() - exporter.aliases();
        return new Presolved(
                original, exporter.model(), exporter.absent(), definitions, given, report(variables, constraints));
    }

    private void load() {
        List<Constraint> constraints = model.given.constraints();
        if (original.domains().contains(IntSet.EMPTY)) {
            model.store.fail();
            return;
        }
        if (constraints.size() > MOST_CONSTRAINTS) {
            model.abandon();
        }
        for (int index = 0; index < constraints.size() && model.canGoOn(); index++) {
            model.importer.add(constraints.get(index));
        }
        if (!model.canGoOn()) {
            model.abandon();
        }
        budget = Math.min(MOST_WORK, effort.leastWork() + effort.workPerOccurrence() * model.work());
        model.limitWork(budget);
    }

    private void simplify() {
        runRounds();
        long before = changes();
        apply(Technique.OBJECTIVE);
        apply(Technique.TOTALS);
        apply(Technique.BIG_M);
        apply(Technique.DISJUNCTIVE);
        apply(Technique.PROBING);
        if (changes() > before) {
            runRounds();
        }
        apply(Technique.AT_MOST_ONE);
        apply(Technique.DISEQUALITIES);
        apply(Technique.UNUSED);
        model.settle();
    }

    private void runRounds() {
        for (int round = 0; round < MOST_ROUNDS && model.settle(); round++) {
            long before = changes();
            for (Technique technique : EACH_ROUND) {
                apply(technique);
            }
            if ((changes() - before) * WORTHWHILE_SHARE
                    <= original.constraints().size()) {
                return;
            }
        }
    }

    private void apply(Technique technique) {
        if (!model.uses(technique) || !model.settle()) {
            return;
        }
        switch (technique) {
            case DUPLICATES -> Duplicates.run(model);
            case EQUIVALENCES -> EquivalentLiterals.run(model);
            case SUBSUMPTION -> Subsumption.run(model);
            case SUBSTITUTION -> AffineSubstitution.run(model);
            case OBJECTIVE -> ObjectiveFlattening.run(model);
            case UNUSED -> RedundantVariables.run(model);
            case ENCODINGS -> ValueEncodings.run(model);
            case TOTALS -> ImpliedTotals.run(model);
            case BIG_M -> BigM.run(model);
            case PROBING -> Probing.run(model);
            case AT_MOST_ONE -> AtMostOnes.run(model);
            case DISJUNCTIVE -> DisjunctiveRecognition.run(model);
            case DISEQUALITIES -> DistinctRecognition.run(model);
            default -> throw new IllegalArgumentException(technique + " is no pass of its own");
        }
    }

    private long changes() {
        long changes = 0;
        for (Technique technique : Technique.values()) {
            changes += model.countOf(technique);
        }
        return changes;
    }

    private PresolveReport report(int variables, int constraints) {
        int before = 0;
        for (IntSet domain : original.domains()) {
            before += domain.isSingleton() ? 0 : 1;
        }
        return new PresolveReport(
                before,
                variables,
                original.constraints().size(),
                constraints,
                model.counts(),
                given.constraints().size(),
                model.work(),
                model.store.hasFailed());
    }

    /** All that a search may keep, whatever its goal. */
    private static BitSet pinned(Model model) {
        BitSet pinned = new BitSet();
        List<int[]> groups =
                new ArrayList<>(List.of(model.outputs(), model.search().relaxed()));
        for (Phase phase : model.search().phases()) {
            groups.add(phase.variables());
        }
        for (int[] group : groups) {
            for (int variable : group) {
                pinned.set(variable);
            }
        }
        for (Atom hint : model.search().warmStart()) {
            pinned.set(hint.variable());
        }
        Objective objective = model.objective();
        if (objective != null) {
            pinned.set(objective.variable());
        }
        return pinned;
    }
}
