package dev.whittle.engine.explain;

import dev.whittle.engine.domain.Atom;
import java.util.List;
import java.util.stream.IntStream;

/** Solves under assumptions, and spends a bounded effort on deleting members from the core. Mostly that makes it minimal. */
public final class SmallCores {
    /** Deletion may take this many times as long as the refutation and a head start together. */
    private static final int EFFORT = 3;

    private SmallCores() {}

    /** Decides, unless it is stopped. */
    public static Verdict solve(AssumptionSolver solver, List<Atom> assumptions, Resources resources) {
        long start = solver.steps();
        Verdict verdict = solver.solve(assumptions, AssumptionSolver.UNLIMITED, resources);
        if (!(verdict instanceof Verdict.Refuted refuted)) {
            return verdict;
        }
        long allowance = solver.steps() - start + solver.headStart();
        long end = solver.steps() + EFFORT * allowance;
        int[] core = refuted.core();
        int settled = 0;
        while (settled < core.length && solver.steps() < end && !resources.isStopped()) {
            int tried = core[settled];
            int[] rest = IntStream.of(core).filter(at -> at != tried).toArray();
            List<Atom> fewer = IntStream.of(rest).mapToObj(assumptions::get).toList();
            if (solver.solve(fewer, allowance, resources) instanceof Verdict.Refuted smaller) {
                core = IntStream.of(smaller.core()).map(at -> rest[at]).toArray();
            }
            settled = (int) IntStream.of(core).filter(at -> at <= tried).count();
        }
        return new Verdict.Refuted(core, refuted.traced());
    }
}
