package dev.whittle.engine.cuts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.Relaxation;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.relax.Row;
import dev.whittle.engine.simplex.DualSimplex;
import dev.whittle.engine.simplex.LinearSolver;
import dev.whittle.engine.testkit.GarbageSolver;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.testkit.RelaxedSample;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeparatorsTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);
    private static final long ENOUGH = 100_000_000;

    private final Map<Class<?>, Integer> cutsByFamily = new HashMap<>();

    @Test
    void noCutRemovesASolutionAndEveryFamilyFindsSome() {
        for (RandomPrograms.Shape shape : RandomPrograms.Shape.values()) {
            for (int seed = 0; seed < 30 * EFFORT; seed++) {
                RelaxedSample relaxed = RelaxedSample.of(RandomPrograms.sample(shape, seed), RelaxationLevel.FULL);
                if (relaxed != null) {
                    cutInRounds(relaxed, seed);
                    relaxed.assertValidCutsOfConstraints(new Random(seed));
                }
            }
        }
        for (Class<?> family : List.of(
                CliqueCuts.class,
                CoverCuts.class,
                DistinctSumCuts.class,
                GomoryCuts.class,
                MirCuts.class,
                ResourceCuts.class,
                RouteCapacityCuts.class,
                SubtourCuts.class,
                ZeroHalfCuts.class)) {
            assertTrue(cutsByFamily.getOrDefault(family, 0) >= 5, family + " in " + cutsByFamily);
        }
    }

    /** Later rounds derive cuts from cuts. Every third sample gets them from a simplex that lies. */
    private void cutInRounds(RelaxedSample relaxed, int seed) {
        Relaxation relaxation = relaxed.relaxation();
        Columns columns = relaxation.columns();
        double[] costs = relaxation.objective().costs(columns.count());
        LinearSolver solver =
                seed % 3 == 0 ? new GarbageSolver(costs, List.of(), seed) : new DualSimplex(costs, List.of());
        for (int column = 0; column < columns.count(); column++) {
            solver.setBounds(column, (double) columns.rootLower(column), (double) columns.rootUpper(column));
        }
        List<Separator> separators = new ArrayList<>(Separators.ofConstraints(relaxation));
        separators.addAll(Separators.ofRows(relaxation));
        List<Row> rows = new ArrayList<>();
        List<Row> added = relaxation.rows();
        for (int rounds = 0; rounds < 4; rounds++) {
            added.forEach(row -> solver.addRow(row.inFloatingPoint()));
            rows.addAll(added);
            solver.solve(ENOUGH, Double.POSITIVE_INFINITY);
            double[] point = IntStream.range(0, columns.count())
                    .mapToDouble(solver::value)
                    .toArray();
            CutRound round = new CutRound(columns, point, rows, solver);
            for (Separator separator : separators) {
                int before = round.violated().size();
                round.run(separator, ENOUGH);
                cutsByFamily.merge(separator.getClass(), round.violated().size() - before, Integer::sum);
            }
            round.violated().forEach(relaxed::assertValid);
            added = round.select(5);
        }
    }
}
