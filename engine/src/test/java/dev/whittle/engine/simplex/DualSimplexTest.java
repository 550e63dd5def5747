package dev.whittle.engine.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.simplex.LinearSolver.Result;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DualSimplexTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);
    private static final double NO_CUTOFF = Double.POSITIVE_INFINITY;
    private static final long ENOUGH = 2_000_000_000;

    enum Kind {
        PLAIN,
        DEGENERATE,
        BADLY_SCALED
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void agreesWithExactArithmeticThroughChanges(Kind kind) {
        int feasible = 0;
        int infeasible = 0;
        for (int seed = 0; seed < 60 * EFFORT; seed++) {
            Trial trial = new Trial(kind, seed, 2 + seed % 8, 1 + seed % 7, 60);
            for (int round = 0; round < 6; round++) {
                OptionalDouble exact = RationalSimplex.minimum(trial.costs, trial.lower, trial.upper, trial.rows);
                Result result = trial.solveAndCertify();
                assertEquals(exact.isPresent() ? Result.OPTIMAL : Result.INFEASIBLE, result, trial.name);
                if (exact.isPresent()) {
                    assertEquals(exact.getAsDouble(), trial.simplex.objective(), 1e-4, trial.name);
                    feasible++;
                } else {
                    infeasible++;
                }
                trial.change();
            }
        }
        assertTrue(feasible > 50 && infeasible > 10, feasible + " feasible, " + infeasible + " infeasible");
    }

    /** These are too large for the oracle, and long enough to wear out the factors. Duality is the check. */
    @ParameterizedTest
    @EnumSource(Kind.class)
    void certifiesLargePrograms(Kind kind) {
        for (int seed = 0; seed < 3 * EFFORT; seed++) {
            Trial trial = new Trial(kind, seed, 200, 150, 4);
            for (int round = 0; round < 40; round++) {
                trial.solveAndCertify();
                trial.change();
            }
            assertTrue(trial.simplex.iterations() > 100, trial.name);
        }
    }

    @Test
    void aSolveInSlicesGivesBoundsAndThenTheSameOptimum() {
        Trial whole = new Trial(Kind.PLAIN, 1, 80, 60, 10);
        assertEquals(Result.OPTIMAL, whole.solveAndCertify());
        Trial sliced = new Trial(Kind.PLAIN, 1, 80, 60, 10);
        int slices = 0;
        for (; sliced.simplex.solve(1, NO_CUTOFF) == Result.UNFINISHED; slices++) {
            assertTrue(sliced.simplex.objective() <= whole.simplex.objective() + 1e-3);
        }
        assertTrue(slices > 20);
        assertEquals(whole.simplex.objective(), sliced.simplex.objective());
    }

    @Test
    void returnsToASavedBasisWithoutAPivot() {
        Trial trial = new Trial(Kind.PLAIN, 1, 80, 60, 10);
        trial.solveAndCertify();
        double optimum = trial.simplex.objective();
        trial.simplex.saveBasis();
        IntStream.range(0, 20).forEach(column -> trial.setBounds(column, trial.point[column], trial.point[column]));
        trial.solveAndCertify();
        assertTrue(trial.simplex.objective() > optimum + 1);
        IntStream.range(0, 20).forEach(trial::widen);
        trial.simplex.restoreBasis();
        long pivots = trial.simplex.iterations();
        assertEquals(Result.OPTIMAL, trial.solveAndCertify());
        assertEquals(optimum, trial.simplex.objective(), 1e-6);
        assertEquals(pivots, trial.simplex.iterations());
    }

    @Test
    void stopsAtTheCutoff() {
        Trial whole = new Trial(Kind.PLAIN, 1, 80, 60, 10);
        whole.solveAndCertify();
        double cutoff = whole.simplex.objective() - 20;
        Trial cut = new Trial(Kind.PLAIN, 1, 80, 60, 10);
        assertEquals(Result.CUT_OFF, cut.simplex.solve(ENOUGH, cutoff));
        assertTrue(cut.simplex.objective() > cutoff && cut.simplex.iterations() < whole.simplex.iterations());
    }

    @Test
    void aTableauRowIsolatesItsColumn() {
        Trial trial = new Trial(Kind.PLAIN, 2, 30, 20, 20);
        trial.solveAndCertify();
        int[] basic = IntStream.range(0, 30).filter(trial.simplex::isBasic).toArray();
        assertTrue(basic.length > 3);
        double[] multipliers = new double[20];
        for (int column : basic) {
            trial.simplex.tableauMultipliers(column, multipliers);
            double[] sum = trial.combine(multipliers, new double[30]);
            for (int other : basic) {
                assertEquals(other == column ? 1 : 0, sum[other], 1e-9);
            }
        }
    }

    @Test
    void refusesToRemoveARowThatTheBasisRestsOn() {
        DualSimplex simplex = new DualSimplex(new double[] {1}, List.of());
        simplex.setBounds(0, 0, 5);
        simplex.addRow(new SparseRow(new int[] {0}, new double[] {2}, 3, NO_CUTOFF));
        assertEquals(Result.OPTIMAL, simplex.solve(ENOUGH, NO_CUTOFF));
        assertEquals(1.5, simplex.value(0));
        assertThrows(IllegalArgumentException.class, () -> simplex.removeRows(BitSet.valueOf(new long[] {1})));
    }

    @Test
    void theFactorsNameADependentColumn() {
        PackedMatrix columns = new PackedMatrix();
        for (double[] column : new double[][] {{1, 2, 3}, {2, 1, 1}, {3, 3, 4}}) {
            IntStream.range(0, 3).forEach(row -> columns.add(row, column[row]));
            columns.endLine();
        }
        BasisFactors factors = new BasisFactors(new WorkMeter());
        assertFalse(factors.factorise(columns));
        assertEquals(1, IntStream.range(0, 3).filter(factors::isDependent).count());
        assertEquals(1, IntStream.range(0, 3).filter(factors::isUncovered).count());
    }

    /** A random program around a point that satisfies its rows, and a simplex that is kept in step with it. */
    private static final class Trial {
        final String name;
        final double[] costs;
        final double[] lower;
        final double[] upper;
        final List<SparseRow> rows = new ArrayList<>();
        final DualSimplex simplex;

        private final Kind kind;
        private final Random random;
        private final int percentFilled;
        private final double[] units;
        private final int[] point;

        Trial(Kind kind, int seed, int columnCount, int rowCount, int percentFilled) {
            this.kind = kind;
            this.percentFilled = percentFilled;
            name = kind + ", seed " + seed;
            random = new Random(seed);
            costs = new double[columnCount];
            lower = new double[columnCount];
            upper = new double[columnCount];
            units = new double[columnCount];
            point = new int[columnCount];
            for (int column = 0; column < columnCount; column++) {
                units[column] = drawUnit();
                point[column] = random.nextInt(kind == Kind.DEGENERATE ? 2 : 5);
                costs[column] = (kind == Kind.DEGENERATE ? random.nextInt(2) : random.nextInt(19) - 9) / units[column];
            }
            IntStream.range(0, rowCount).forEach(row -> rows.add(drawRow()));
            simplex = new DualSimplex(costs, rows);
            rows.forEach(simplex::addRow);
            IntStream.range(0, columnCount).forEach(this::widen);
        }

        void change() {
            for (int column = 0; column < costs.length; column++) {
                if (random.nextInt(costs.length) < 2) {
                    int low = random.nextInt(kind == Kind.DEGENERATE ? 2 : 5);
                    setBounds(column, low, low + random.nextInt(2));
                } else if (random.nextInt(3) == 0) {
                    widen(column);
                }
            }
            if (random.nextInt(3) == 0) {
                BitSet loose = new BitSet();
                for (int row = rows.size() - 1; row >= 0; row--) {
                    if (simplex.isLoose(row) && random.nextInt(rows.size()) < 3) {
                        loose.set(row);
                        rows.remove(row);
                    }
                }
                simplex.removeRows(loose);
            }
            if (random.nextInt(3) == 0) {
                rows.add(drawRow());
                simplex.addRow(rows.get(rows.size() - 1));
            }
        }

        Result solveAndCertify() {
            Result result = simplex.solve(ENOUGH, NO_CUTOFF);
            assertNotEquals(Result.UNFINISHED, result, name);
            double[] multipliers = new double[rows.size()];
            if (result == Result.INFEASIBLE) {
                simplex.farkasMultipliers(multipliers);
                assertTrue(provedBound(multipliers, new double[costs.length]) > 0, name);
                return result;
            }
            simplex.dualMultipliers(multipliers);
            assertEquals(simplex.objective(), provedBound(multipliers, costs.clone()), 1e-3, name);
            for (int column = 0; column < costs.length; column++) {
                double slack = Math.min(simplex.value(column) - lower[column], upper[column] - simplex.value(column));
                assertTrue(slack >= -1e-5 * units[column], name);
            }
            for (SparseRow row : rows) {
                double sum = 0;
                double size = 0;
                for (int i = 0; i < row.columns().length; i++) {
                    sum += row.coefficients()[i] * simplex.value(row.columns()[i]);
                    size += Math.abs(row.coefficients()[i]) * units[row.columns()[i]];
                }
                assertTrue(sum >= row.lower() - 1e-5 * size && sum <= row.upper() + 1e-5 * size, name);
            }
            return result;
        }

        double[] combine(double[] multipliers, double[] sum) {
            for (int index = 0; index < rows.size(); index++) {
                SparseRow row = rows.get(index);
                for (int i = 0; i < row.columns().length; i++) {
                    sum[row.columns()[i]] += multipliers[index] * row.coefficients()[i];
                }
            }
            return sum;
        }

        /** The least value of a cost, by weak duality. */
        private double provedBound(double[] multipliers, double[] cost) {
            double bound = 0;
            for (int row = 0; row < rows.size(); row++) {
                double side = multipliers[row] > 0
                        ? rows.get(row).upper()
                        : rows.get(row).lower();
                multipliers[row] = Double.isFinite(side) ? multipliers[row] : 0;
                bound -= Double.isFinite(side) ? multipliers[row] * side : 0;
            }
            double[] reduced = combine(multipliers, cost);
            for (int column = 0; column < reduced.length; column++) {
                bound += reduced[column] * (reduced[column] > 0 ? lower[column] : upper[column]);
            }
            return bound;
        }

        private SparseRow drawRow() {
            int[] columns = IntStream.range(0, costs.length)
                    .filter(column -> random.nextInt(100) < percentFilled)
                    .toArray();
            double unit = drawUnit();
            double[] coefficients = new double[columns.length];
            double sum = 0;
            for (int i = 0; i < columns.length; i++) {
                int weight = (random.nextBoolean() ? 1 : -1) * (kind == Kind.DEGENERATE ? 1 : 1 + random.nextInt(9));
                coefficients[i] = weight * unit / units[columns[i]];
                sum += weight * point[columns[i]];
            }
            int room = kind == Kind.DEGENERATE ? 1 : 4;
            int sides = random.nextInt(5);
            return new SparseRow(
                    columns,
                    coefficients,
                    sides < 2 ? Double.NEGATIVE_INFINITY : (sum - random.nextInt(room)) * unit,
                    sides > 2 ? Double.POSITIVE_INFINITY : (sum + random.nextInt(room)) * unit);
        }

        private double drawUnit() {
            return kind == Kind.BADLY_SCALED ? Math.scalb(1.0, random.nextInt(31) - 15) : 1;
        }

        private void widen(int column) {
            setBounds(column, 0, kind == Kind.DEGENERATE ? 1 : 5);
        }

        private void setBounds(int column, int low, int high) {
            lower[column] = low * units[column];
            upper[column] = high * units[column];
            simplex.setBounds(column, lower[column], upper[column]);
        }
    }
}
