package dev.whittle.engine.cuts;

import dev.whittle.engine.relax.Affine;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.ExactSum;
import dev.whittle.engine.relax.Row;
import dev.whittle.engine.simplex.LinearSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One search for cuts: the point to cut off, the rows that it was found with, and the cuts that violate it. */
public final class CutRound {
    /** A value this near an integer or a bound counts as on it. */
    static final double TOLERANCE = 1e-5;

    private static final double LEAST_EFFICACY = 1e-4;
    /** A cut that is more nearly parallel to a better one adds too little. */
    private static final double MOST_PARALLEL = 0.9;

    /** A cut, and its distance from the point. */
    private record Candidate(Row row, double efficacy) {}

    final Columns columns;
    final double[] point;
    final List<Row> rows;
    final LinearSolver solver;
    final ExactSum sum;

    private final List<Candidate> candidates = new ArrayList<>();
    private final double[] slacks;
    private long work;
    private long workLimit;

    /** The rows are those of the solver, in its order. */
    public CutRound(Columns columns, double[] point, List<Row> rows, LinearSolver solver) {
        this.columns = columns;
        this.point = point;
        this.rows = rows;
        this.solver = solver;
        sum = new ExactSum(columns);
        slacks = new double[rows.size()];
        for (int row = 0; row < slacks.length; row++) {
            slacks[row] =
                    rows.get(row).isEquation() ? 0 : Math.max(0, -rows.get(row).excess(point));
            work += rows.get(row).size();
        }
    }

    /** Lets a separator look for cuts, for about the given work. */
    public void run(Separator separator, long workAllowed) {
        workLimit = work + workAllowed;
        attempt(() -> separator.separate(this));
    }

    /** The effort so far, in about one unit for each entry that was touched. */
    public long work() {
        return work;
    }

    /** The deepest cuts, without those that are nearly parallel to a deeper one. */
    public List<Row> select(int most) {
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.efficacy()));
        List<Row> selected = new ArrayList<>();
        double[] direction = new double[columns.count()];
        double[] norms = new double[Math.min(most, candidates.size())];
        for (int next = 0; next < candidates.size() && selected.size() < most; next++) {
            Row cut = candidates.get(next).row();
            double norm = cut.norm();
            for (int i = 0; i < cut.size(); i++) {
                direction[cut.columns()[i]] = (double) cut.coefficients()[i] / norm;
            }
            boolean isNew = true;
            for (int other = 0; other < selected.size() && isNew; other++) {
                Row known = selected.get(other);
                isNew = known.excess(direction) + (double) known.bound() <= MOST_PARALLEL * norms[other];
                work += known.size();
            }
            for (int column : cut.columns()) {
                direction[column] = 0;
            }
            if (isNew) {
                norms[selected.size()] = norm;
                selected.add(cut);
            }
        }
        return selected;
    }

    /** Every cut that was offered and is violated. */
    List<Row> violated() {
        return candidates.stream().map(Candidate::row).toList();
    }

    boolean hasWorkLeft() {
        return work < workLimit;
    }

    void addWork(long units) {
        work += units;
    }

    double slack(int row) {
        return slacks[row];
    }

    boolean isFractional(int column) {
        return Math.abs(point[column] - Math.rint(point[column])) > TOLERANCE;
    }

    long nearerBound(int column) {
        long lower = columns.rootLower(column);
        long upper = columns.rootUpper(column);
        return 2 * point[column] > (double) (lower + upper) ? upper : lower;
    }

    /** How far the point lies from the nearer root bound of a column. */
    double depth(int column) {
        return Math.min(
                point[column] - (double) columns.rootLower(column), (double) columns.rootUpper(column) - point[column]);
    }

    /** Runs a derivation, and drops it if its numbers get too large. */
    void attempt(Runnable derivation) {
        try {
            derivation.run();
        } catch (ArithmeticException tooLarge) {
            sum.clear();
        }
    }

    void offerAtMostZero(Affine cut) {
        sum.clear().add(cut);
        offerSum(Integer.MAX_VALUE);
    }

    /** Takes the inequality in {@link #sum} as a cut, if it is violated and not too long. */
    void offerSum(int longest) {
        work += 20 + 12L * sum.size();
        Row cut = sum.toTightenedRow();
        if (cut != null && cut.size() <= longest) {
            double efficacy = cut.excess(point) / Math.max(1, cut.norm());
            if (efficacy > LEAST_EFFICACY) {
                candidates.add(new Candidate(cut, efficacy));
            }
        }
    }
}
