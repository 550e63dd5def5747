package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.cuts.CutRound;
import dev.whittle.engine.cuts.Separator;
import dev.whittle.engine.cuts.Separators;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.portfolio.SearchSpaces;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.Relaxation;
import dev.whittle.engine.relax.RelaxationBuilder;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.relax.Row;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.simplex.DualSimplex;
import dev.whittle.engine.work.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The relaxation of a sample, and each of its solutions as a point of the columns. */
public record RelaxedSample(String name, Relaxation relaxation, List<long[]> points) {
    private static final int CUT_POINTS = 4;

    /** Fails if a solution is no point of the relaxation. Gives nothing if propagation alone refutes the model. */
    public static @Nullable RelaxedSample of(RandomPrograms.Sample sample, RelaxationLevel level) {
        SearchSpace space = new SearchSpaces(sample.model(), Settings.DEFAULT).copying();
        State root = new State(space.network());
        if (!root.propagate()) {
            return null;
        }
        Objective objective = new Objective(
                space.objectiveVariable(), sample.model().objective().maximize());
        Relaxation relaxation = RelaxationBuilder.build(space.compiled().source(), root, objective, level);
        return of(sample.name(), space.compiled(), relaxation, sample.solutions());
    }

    /** Fails if one of the solutions, which are in the model's variables, is no point of the relaxation. */
    static RelaxedSample of(String name, Compiled compiled, Relaxation relaxation, List<long[]> solutions) {
        List<long[]> points = new ArrayList<>();
        for (long[] solution : solutions) {
            long[] point = pointOf(relaxation.columns(), inNetwork(compiled, solution));
            assertTrue(
                    chooseAuxiliaries(relaxation, point, 0),
                    () -> name + ": the rows cut off " + Arrays.toString(solution));
            points.add(point);
        }
        return new RelaxedSample(name, relaxation, points);
    }

    /** The values of those of the network's variables that the model has. */
    public static long[] inNetwork(Compiled compiled, long[] solution) {
        long[] values = new long[compiled.network().variableCount()];
        for (int variable = 0; variable < solution.length; variable++) {
            values[compiled.networkVariable(variable)] = solution[variable];
        }
        return values;
    }

    public void assertValid(Row row) {
        for (long[] point : points) {
            assertTrue(
                    canHold(row, point, relaxation.columns(), point.length),
                    () -> name + ": " + Arrays.toString(row.coefficients()) + " of " + Arrays.toString(row.columns())
                            + " <= " + row.bound() + " cuts off " + Arrays.toString(point));
        }
    }

    /** Checks the cuts that stand for constraints, against random points, which violate far more than optimal ones. */
    public void assertValidCutsOfConstraints(Random random) {
        Columns columns = relaxation.columns();
        for (Separator separator : Separators.ofConstraints(relaxation)) {
            for (int left = CUT_POINTS; left > 0; left--) {
                double[] point = new double[columns.count()];
                Arrays.setAll(point, column ->
                        (double) (random.nextBoolean() ? columns.rootLower(column) : columns.rootUpper(column)));
                CutRound round = new CutRound(columns, point, List.of(), new DualSimplex(new double[0], List.of()));
                round.run(separator, Integer.MAX_VALUE);
                round.select(Integer.MAX_VALUE).forEach(this::assertValid);
            }
        }
    }

    private static long[] pointOf(Columns columns, long[] values) {
        long[] point = new long[columns.count()];
        for (int column = 0; column < point.length; column++) {
            if (columns.variable(column) != Columns.AUXILIARY) {
                long value = values[columns.variable(column)];
                point[column] = !columns.isIndicator(column) ? value : value == columns.value(column) ? 1 : 0;
            }
        }
        return point;
    }

    private static boolean chooseAuxiliaries(Relaxation relaxation, long[] point, int from) {
        Columns columns = relaxation.columns();
        if (!relaxation.rows().stream().allMatch(row -> canHold(row, point, columns, from))) {
            return false;
        }
        for (int column = from; column < point.length; column++) {
            if (columns.variable(column) == Columns.AUXILIARY) {
                for (point[column] = columns.rootLower(column);
                        point[column] <= columns.rootUpper(column);
                        point[column]++) {
                    if (chooseAuxiliaries(relaxation, point, column + 1)) {
                        return true;
                    }
                }
                return false;
            }
        }
        return true;
    }

    /** Whether the row can hold, if the auxiliaries from the given column on are still free. */
    private static boolean canHold(Row row, long[] point, Columns columns, int firstFree) {
        long least = 0;
        long most = 0;
        for (int i = 0; i < row.size(); i++) {
            int column = row.columns()[i];
            boolean isFree = column >= firstFree && columns.variable(column) == Columns.AUXILIARY;
            long one = Math.multiplyExact(row.coefficients()[i], isFree ? columns.rootLower(column) : point[column]);
            long other = isFree ? row.coefficients()[i] * columns.rootUpper(column) : one;
            least = Math.addExact(least, Math.min(one, other));
            most = Math.addExact(most, Math.max(one, other));
        }
        return least <= row.bound() && (!row.isEquation() || most >= row.bound());
    }
}
