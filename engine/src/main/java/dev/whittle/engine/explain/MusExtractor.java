package dev.whittle.engine.explain;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a minimal unsatisfiable subset (MUS) of the candidates by deletion with core refinement: if the set has no
 * solution without a member, it shrinks to the core of that proof, and else the member is needed. Where proofs come
 * without a core, it deletes runs of members, whose length adapts. A check that takes long is put off, so that the set is
 * small early.
 */
public final class MusExtractor {
    /** A check may at first take this many head starts, and so many times more in each further round. */
    private static final int PATIENCE = 4;

    private final SelectorModel problem;
    private final Function<Model, AssumptionSolver> solvers;
    private final Resources resources;
    private final Consumer<UnsatisfiableSet> progress;
    private final List<Integer> needed = new ArrayList<>();
    private final List<Integer> open = new ArrayList<>();
    private final List<Integer> postponed = new ArrayList<>();

    /** The candidates that the solver can switch. It was built with all others fixed. */
    private final BitSet switchable = new BitSet();

    private AssumptionSolver solver;
    private int runLength = 1;
    private int checks;

    MusExtractor(
            SelectorModel problem,
            Function<Model, AssumptionSolver> solvers,
            Resources resources,
            Consumer<UnsatisfiableSet> progress) {
        this.problem = problem;
        this.solvers = solvers;
        this.resources = resources;
        this.progress = progress;
        IntStream.range(0, problem.selectors().length).forEach(open::add);
        switchable.set(0, open.size());
        solver = solvers.apply(problem.model());
    }

    /** Returns the best set so far if it is stopped. The consumer hears of each better one. */
    public static UnsatisfiableSet extract(
            SelectorModel problem, Resources resources, Consumer<UnsatisfiableSet> progress) {
        return new MusExtractor(
                        problem, model -> IncrementalSolver.presolving(model, resources.seed()), resources, progress)
                .run();
    }

    UnsatisfiableSet run() {
        Verdict whole = check(0, AssumptionSolver.UNLIMITED);
        if (!(whole instanceof Verdict.Refuted refuted)) {
            return new UnsatisfiableSet(
                    null, 0, whole instanceof Verdict.Solved solved ? solved.values() : null, checks);
        }
        runLength = refuted.traced() ? 1 : open.size() / 2;
        long mostSteps = Math.max(PATIENCE * solver.headStart(), solver.steps());
        while (!resources.isStopped() && open.size() + postponed.size() > 0) {
            progress.accept(best());
            if (open.isEmpty()) {
                open.addAll(postponed);
                postponed.clear();
                mostSteps =
                        open.size() == 1 ? AssumptionSolver.UNLIMITED : Values.saturatedProduct(mostSteps, PATIENCE);
            }
            rebuildIfDue();
            tryToDelete(mostSteps);
        }
        return best();
    }

    private void tryToDelete(long mostSteps) {
        int length = Math.max(1, Math.min(runLength, open.size()));
        Verdict verdict = check(length, mostSteps);
        if (verdict instanceof Verdict.Refuted refuted) {
            runLength = refuted.traced() ? length : 2 * length;
        } else if (length > 1) {
            runLength = length / 2;
        } else {
            (verdict instanceof Verdict.Solved ? needed : postponed).add(open.remove(open.size() - 1));
        }
    }

    /** Solves the set without its last open members. If that is refuted, only the core stays. */
    private Verdict check(int without, long mostSteps) {
        checks++;
        List<Integer> on = new ArrayList<>(needed);
        on.removeIf(candidate -> !switchable.get(candidate));
        on.addAll(postponed);
        on.addAll(open.subList(0, open.size() - without));
        BitSet off = (BitSet) switchable.clone();
        on.forEach(off::clear);
        List<Atom> assumptions = new ArrayList<>();
        off.stream().forEach(candidate -> assumptions.add(problem.switching(candidate, false)));
        int firstOn = assumptions.size();
        on.forEach(candidate -> assumptions.add(problem.switching(candidate, true)));

        Verdict verdict = solver.solve(assumptions, mostSteps, resources);
        if (verdict instanceof Verdict.Refuted refuted) {
            // A false selector forbids nothing, so the rest of a core is one too.
            BitSet core = new BitSet();
            IntStream.of(refuted.core()).filter(at -> at >= firstOn).forEach(at -> core.set(on.get(at - firstOn)));
            open.removeIf(candidate -> !core.get(candidate));
            postponed.removeIf(candidate -> !core.get(candidate));
        }
        return verdict;
    }

    /** Once most selectors are settled, presolve can remove what is deleted, and strengthen what is needed. */
    private void rebuildIfDue() {
        if (2 * (open.size() + postponed.size()) > switchable.cardinality() || solver.steps() < solver.headStart()) {
            return;
        }
        switchable.clear();
        open.forEach(switchable::set);
        postponed.forEach(switchable::set);
        Set<Integer> on = new HashSet<>(needed);
        List<Atom> settled = IntStream.range(0, problem.selectors().length)
                .filter(candidate -> !switchable.get(candidate))
                .mapToObj(candidate -> problem.switching(candidate, on.contains(candidate)))
                .toList();
        solver = solvers.apply(IncrementalSolver.assuming(problem.model(), settled));
    }

    private UnsatisfiableSet best() {
        int[] members = Stream.of(needed, open, postponed)
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        return new UnsatisfiableSet(members, needed.size(), null, checks);
    }
}
