package dev.whittle.engine.explain;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a smallest correction set, as in MaxSAT. First it drops disjoint cores until there is a solution, and takes back
 * each candidate that it can. Where few must go, the set then mostly has as many members as there were cores, which proves
 * it smallest. If not, the portfolio minimises the number of false selectors, and starts from what was found.
 */
public final class CorrectionSearch {
    /** For how many head starts each of the first two phases may run. */
    private static final int PATIENCE = 30;

    private final SelectorModel problem;
    private final int count;
    private final Resources resources;
    private final Consumer<CorrectionSet> progress;
    private final List<int[]> cores = new ArrayList<>();
    private final BitSet kept = new BitSet();
    private CorrectionSet best = CorrectionSet.UNKNOWN;

    private CorrectionSearch(SelectorModel problem, Resources resources, Consumer<CorrectionSet> progress) {
        this.problem = problem;
        this.resources = resources;
        this.progress = progress;
        count = problem.selectors().length;
        kept.set(0, count);
    }

    /** Returns the best set so far if it is stopped. The consumer hears of each better one, and of each better bound. */
    public static CorrectionSet find(SelectorModel problem, Resources resources, Consumer<CorrectionSet> progress) {
        CorrectionSearch search = new CorrectionSearch(problem, resources, progress);
        AssumptionSolver solver = IncrementalSolver.presolving(problem.model(), resources.seed());
        search.dropCores(solver);
        search.takeBack(solver);
        if (!search.isOver()) {
            search.minimize();
        }
        return search.best;
    }

    private void dropCores(AssumptionSolver solver) {
        long end = PATIENCE * solver.headStart();
        while (!isOver() && solver.steps() < end && check(solver, end - solver.steps()) instanceof Verdict.Refuted) {
            int[] core = cores.get(cores.size() - 1);
            IntStream.of(core).forEach(kept::clear);
            offer(null, core.length == 0 ? 0 : cores.size(), core.length == 0);
        }
    }

    private void takeBack(AssumptionSolver solver) {
        long end = solver.steps() + PATIENCE * solver.headStart();
        for (int candidate = kept.nextClearBit(0); candidate < count; candidate = kept.nextClearBit(candidate + 1)) {
            if (best.solution() == null || isOver() || solver.steps() >= end) {
                return;
            }
            kept.set(candidate);
            kept.set(candidate, check(solver, 2 * solver.headStart()) instanceof Verdict.Solved);
        }
    }

    /** Solves the kept candidates, and notes the solution or the core. */
    private Verdict check(AssumptionSolver solver, long mostSteps) {
        int[] on = kept.stream().toArray();
        List<Atom> assumptions = IntStream.of(on)
                .mapToObj(candidate -> problem.switching(candidate, true))
                .toList();
        Verdict verdict = solver.solve(assumptions, mostSteps, resources);
        if (verdict instanceof Verdict.Refuted refuted) {
            cores.add(IntStream.of(refuted.core()).map(at -> on[at]).toArray());
        } else if (verdict instanceof Verdict.Solved solved) {
            offer(solved.values(), 0, false);
        }
        return verdict;
    }

    private void minimize() {
        try (FullSolver.Run run = resources.solve(counting(), true)) {
            long[] seen = null;
            while (!isOver()) {
                boolean proved = run.step();
                long[] solution = run.solution();
                offer(
                        solution == seen ? null : solution,
                        (int) Math.max(0, run.bound().orElse(0)),
                        proved);
                seen = solution;
            }
        }
    }

    private Model counting() {
        int[] selectors = problem.selectors();
        long[] start = best.solution();
        ModelBuilder builder = ModelBuilder.extending(problem.model());
        int dropped = builder.variable(IntSet.range(best.leastSize(), start == null ? count : best.dropped().length));
        int[] terms = Arrays.copyOf(selectors, count + 1);
        terms[count] = dropped;
        long[] ones = new long[terms.length];
        Arrays.fill(ones, 1);
        builder.add(new Linear(ones, terms, Relation.EQUAL, count, Consistency.DEFAULT));
        builder.objective(new Objective(dropped, false));
        for (int[] core : cores) {
            builder.add(new Clause(
                    new int[0],
                    IntStream.of(core).map(candidate -> selectors[candidate]).toArray()));
        }
        if (start != null) {
            List<Atom> hints = IntStream.of(problem.model().outputs())
                    .mapToObj(variable -> new Atom(variable, Relation.EQUAL, start[variable]))
                    .toList();
            builder.search(new SearchPlan(problem.model().search().phases(), Restarts.NONE, hints, new int[0], 0));
        }
        return builder.build();
    }

    /** Takes whichever of a solution and a bound is better than the one known. */
    private void offer(long @Nullable [] solution, int bound, boolean proved) {
        int[] dropped = solution == null ? best.dropped() : droppedIn(solution);
        boolean better = solution != null && (best.solution() == null || dropped.length < best.dropped().length);
        if (better || proved || bound > best.leastSize()) {
            int[] set = better ? dropped : best.dropped();
            long[] values = better ? solution : best.solution();
            int least = proved ? set.length : Math.max(bound, best.leastSize());
            best = new CorrectionSet(set, values, least, proved || (values != null && least == set.length));
            progress.accept(best);
        }
    }

    private int[] droppedIn(long[] solution) {
        return IntStream.range(0, count)
                .filter(candidate -> solution[problem.selectors()[candidate]] == 0)
                .toArray();
    }

    private boolean isOver() {
        return best.proved() || resources.isStopped();
    }
}
