package dev.whittle.engine.explain;

import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.presolve.PresolveEffort;
import dev.whittle.engine.presolve.Presolved;
import dev.whittle.engine.presolve.Presolver;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Decides one model under changing assumptions, whatever its objective. A learning search that lives from question to
 * question goes first. If it takes long, one with a linear relaxation joins it, and so does the whole portfolio, which
 * takes the assumptions for facts and so can name no core.
 */
public final class IncrementalSolver implements AssumptionSolver {
    /** The steps for which one search is alone: so many, and one for each so many variables and constraints. */
    private static final long HEAD_START = 100;

    private static final int SIZE_PER_STEP = 200;
    private static final int REMEMBERED_NOGOODS = 4000;

    private final Model model;
    private final SearchSpace space;
    private final SharedContext shared;
    private final Counters counters = new Counters();

    /** The last to have answered comes first. */
    private final List<IncrementalSearch> searches = new ArrayList<>();

    private final Deque<Nogood> learnt = new ArrayDeque<>();
    private long steps;

    private IncrementalSolver(Presolved presolved, Settings settings) {
        model = presolved.original();
        BitSet kept = SearchSpace.keptVariables(presolved.model(), Goal.BEST);
        space = SearchSpace.of(
                ModelCompiler.compile(presolved.model(), kept, true).withPostsolve(presolved), settings);
        shared = new SharedContext(space);
        shared.shareClauses();
        searches.add(new IncrementalSearch(space, shared, false, counters));
    }

    /** For assumptions on the model's outputs. */
    static IncrementalSolver presolving(Model model, long seed) {
        return new IncrementalSolver(
                Presolver.presolve(withoutObjective(model), PresolveEffort.FREE_SEARCH),
                Settings.DEFAULT.withSeed(seed));
    }

    /**
     * For assumptions on any variable. Neither presolve nor elimination runs, so what it learns follows from the
     * constraints, and holds in any model that has them all.
     */
    public static IncrementalSolver exact(Model model, long seed) {
        return new IncrementalSolver(
                Presolved.unchanged(withoutObjective(model), Reductions.NONE),
                Settings.DEFAULT.withSeed(seed).withElimination(Elimination.OFF));
    }

    /**
     * The successor of an {@link #exact} solver, for a model with further variables and constraints. It inherits the bounds
     * and the latest short no-goods.
     */
    public IncrementalSolver extendedTo(Model larger) {
        IncrementalSolver next = exact(
                assuming(larger, searches.get(0).rootBounds()), space.settings().seed());
        next.shared.receive(new Imports(null, OptionalLong.empty(), List.copyOf(learnt)));
        next.learnt.addAll(learnt);
        return next;
    }

    @Override
    public Verdict solve(List<Atom> assumptions, long mostSteps, Resources resources) {
        IncrementalSearch first = searches.get(0);
        first.ask(assumptions);
        long alone = Math.min(mostSteps, headStart());
        for (long step = 0; step < alone && !resources.isStopped(); step++) {
            Verdict verdict = step(first);
            if (!(verdict instanceof Verdict.Undecided)) {
                return verdict;
            }
        }
        return alone == mostSteps || resources.isStopped()
                ? Verdict.UNDECIDED
                : race(assumptions, mostSteps - alone, resources);
    }

    @Override
    public long headStart() {
        return HEAD_START + (model.variableCount() + model.constraints().size()) / SIZE_PER_STEP;
    }

    /** What the searches that keep their clauses have counted. */
    public Counters counters() {
        return counters;
    }

    @Override
    public long steps() {
        return steps;
    }

    /** The model in which the atoms hold. */
    public static Model assuming(Model model, List<Atom> assumptions) {
        List<IntSet> domains = new ArrayList<>(model.domains());
        for (Atom atom : assumptions) {
            domains.set(atom.variable(), domains.get(atom.variable()).intersect(atom.values()));
        }
        return new Model(domains, model.constraints(), model.outputs(), model.objective(), model.search());
    }

    private Verdict race(List<Atom> assumptions, long mostSteps, Resources resources) {
        if (searches.size() == 1) {
            searches.add(new IncrementalSearch(space, shared, true, counters));
        }
        searches.get(1).ask(assumptions);
        FullSolver.Run full = null;
        try {
            for (long step = 0; step < mostSteps && !resources.isStopped(); step++) {
                // The second search catches up before the portfolio is built.
                for (int turn = step < headStart() ? 1 : 0; turn < searches.size(); turn++) {
                    Verdict verdict = step(searches.get(turn));
                    if (!(verdict instanceof Verdict.Undecided)) {
                        Collections.swap(searches, 0, turn);
                        return verdict;
                    }
                }
                if (step == headStart()) {
                    full = resources.solve(assuming(model, assumptions), false);
                }
                if (full != null && full.step()) {
                    long[] solution = full.solution();
                    if (solution != null) {
                        lead(solution, resources);
                    }
                    return solution == null
                            ? new Verdict.Refuted(
                                    IntStream.range(0, assumptions.size()).toArray(), false)
                            : new Verdict.Solved(solution);
                }
            }
            return Verdict.UNDECIDED;
        } finally {
            if (full != null) {
                full.close();
            }
        }
    }

    /** Walks the first search to a solution, since the answer to the next question is likely to lie near it. */
    private void lead(long[] solution, Resources resources) {
        List<Atom> values = IntStream.of(model.outputs())
                .mapToObj(variable -> new Atom(variable, Relation.EQUAL, solution[variable]))
                .toList();
        solve(values, headStart(), resources);
    }

    private Verdict step(IncrementalSearch search) {
        steps++;
        Verdict verdict = search.step();
        shared.noteWork(IncrementalSearch.STEP_WORK);
        shared.drain().nogoods().stream().filter(Nogood::fitsAnyNetwork).forEach(learnt::add);
        while (learnt.size() > REMEMBERED_NOGOODS) {
            learnt.remove();
        }
        return verdict;
    }

    private static Model withoutObjective(Model model) {
        SearchPlan plan = model.search();
        return new Model(
                model.domains(),
                model.constraints(),
                model.outputs(),
                null,
                new SearchPlan(plan.phases(), Restarts.NONE, plan.warmStart(), new int[0], 0));
    }
}
