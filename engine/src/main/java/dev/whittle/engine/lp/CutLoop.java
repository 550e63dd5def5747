package dev.whittle.engine.lp;

import dev.whittle.engine.cuts.CutRound;
import dev.whittle.engine.cuts.Separator;
import dev.whittle.engine.cuts.Separators;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.Relaxation;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.relax.Row;
import dev.whittle.engine.simplex.LinearSolver;
import java.util.List;

/**
 * Decides when to look for cuts. At the root there are rounds of them for as long as they raise the bound. After that
 * they get a share of the simplex's work, and only those that stand for constraints are sought below the root.
 */
final class CutLoop {
    private static final int MOST_ROUNDS = 200;
    private static final int MOST_STALLED_ROUNDS = 5;
    /** A round has stalled if it adds less than this part of what all rounds have added to the bound. */
    private static final double LEAST_PROGRESS = 0.005;

    private static final long WORK_PER_SEPARATOR = 1_500_000;
    private static final int MOST_CUTS = 150;
    private static final double SHARE = 0.15;

    long work;

    private final Columns columns;
    private final RowPool pool;
    private final LinearSolver solver;
    private final List<Separator> ofConstraints;
    private final List<Separator> ofRows;
    private int rounds;
    private int stalledRounds;
    private double firstBound;
    private double lastBound;
    private long laterWork;

    CutLoop(Relaxation relaxation, RelaxationLevel level, RowPool pool, LinearSolver solver) {
        this.pool = pool;
        this.solver = solver;
        columns = relaxation.columns();
        ofConstraints = Separators.ofConstraints(relaxation);
        ofRows = level == RelaxationLevel.FULL ? Separators.ofRows(relaxation) : List.of();
    }

    /** Adds cuts against an optimal point if it is time to, and returns their number. */
    int cut(double[] point, boolean atRoot) {
        boolean isOpening = atRoot && rounds < MOST_ROUNDS && stalledRounds < MOST_STALLED_ROUNDS;
        boolean withRows = atRoot && !ofRows.isEmpty();
        if ((ofConstraints.isEmpty() && !withRows)
                || (!isOpening && (double) laterWork > SHARE * (double) solver.work())) {
            return 0;
        }
        CutRound round = new CutRound(columns, point, pool.active, solver);
        ofConstraints.forEach(separator -> round.run(separator, WORK_PER_SEPARATOR / (4 + ofConstraints.size())));
        if (withRows && (isOpening || !hasStalledSinceLastVisit())) {
            ofRows.forEach(separator -> round.run(separator, WORK_PER_SEPARATOR));
        }
        List<Row> cuts = round.select(MOST_CUTS);
        work += round.work();
        laterWork += isOpening ? 0 : round.work();
        if (isOpening) {
            noteRound(cuts.isEmpty());
        }
        if (atRoot && !cuts.isEmpty()) {
            pool.clean(true);
        }
        return pool.addCuts(cuts);
    }

    private boolean hasStalledSinceLastVisit() {
        boolean stalled = hasStalled();
        lastBound = solver.objective();
        return stalled;
    }

    private boolean hasStalled() {
        return solver.objective() - lastBound <= LEAST_PROGRESS * (lastBound - firstBound) + LpPropagator.TOLERANCE;
    }

    private void noteRound(boolean foundNothing) {
        if (rounds++ == 0) {
            firstBound = solver.objective();
        }
        stalledRounds = foundNothing ? MOST_STALLED_ROUNDS : rounds > 1 && hasStalled() ? stalledRounds + 1 : 0;
        lastBound = solver.objective();
    }
}
