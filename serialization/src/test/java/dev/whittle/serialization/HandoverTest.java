package dev.whittle.serialization;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.portfolio.SearchSpaces;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.DepthFirstSearch;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Searches that move to another machine all the time, as bytes, must still find exactly what brute force does. */
class HandoverTest {
    private static final Codec CODEC = new Codec();

    private int statesShipped;

    static IntStream constraints() {
        return IntStream.range(0, ConstraintSamples.ALL.size());
    }

    @ParameterizedTest
    @MethodSource("constraints")
    void everyConstraintSurvivesMidway(int sample) {
        for (long seed = 0; seed < 8; seed++) {
            Draw draw = new Draw(seed, 0);
            ModelBuilder builder = draw.builder();
            Constraint constraint = ConstraintSamples.ALL.get(sample).apply(draw);
            builder.add(constraint);
            int outputPercent = seed % 2 == 0 ? 100 : 60;
            builder.output(IntStream.range(0, builder.variableCount())
                    .filter(unused -> draw.chance(outputPercent))
                    .toArray());
            assertSameSolutions(builder.build(), seed, Contents.describe(constraint));
        }
        assertTrue(statesShipped > 0);
    }

    @Test
    void randomSearchesSurviveMidway() {
        for (long seed = 0; seed < 250; seed++) {
            assertSameSolutions(RandomModels.satisfaction(seed), seed, "a random model");
        }
        assertTrue(statesShipped > 100, statesShipped + " states");
    }

    @Test
    void optimaSurviveMidway() {
        for (long seed = 0; seed < 250; seed++) {
            Model model = RandomModels.optimization(seed);
            Objective objective = model.objective();
            LongStream values =
                    solveOnTwoMachines(model, Goal.BEST, seed).stream().mapToLong(found -> found[objective.variable()]);
            assertEquals(BruteForce.optimum(model), objective.maximize() ? values.max() : values.min(), "seed " + seed);
        }
        assertTrue(statesShipped > 30, statesShipped + " states");
    }

    private void assertSameSolutions(Model model, long seed, String subject) {
        List<List<Long>> found = solveOnTwoMachines(model, Goal.ALL, seed).stream()
                .map(values -> BruteForce.project(values, model.outputs()))
                .toList();
        Set<List<Long>> expected = BruteForce.outputs(model);
        assertEquals(expected, Set.copyOf(found), "seed " + seed + " of " + subject);
        assertEquals(expected.size(), found.size(), "seed " + seed + " of " + subject);
    }

    private List<long[]> solveOnTwoMachines(Model model, Goal goal, long seed) {
        List<String> modes = List.of("fixpoint:1", "adaptive", "copy:2", "off");
        Settings settings =
                Settings.DEFAULT.withGoal(goal).withElimination(Elimination.parse(modes.get((int) (seed / 2 % 4))));
        List<Machine> machines = List.of(new Machine(model, settings), new Machine(copy(model, Model.class), settings));
        Deque<PackedRegion> queue = new ArrayDeque<>(List.of(new PackedRegion(List.of(), new byte[0])));
        List<long[]> solutions = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(seed);
        while (!queue.isEmpty()) {
            statesShipped += queue.peek().state().length > 0 ? 1 : 0;
            machines.get(random.nextInt(2))
                    .search(copy(queue.remove(), PackedRegion.class), queue, random)
                    .forEach(solution -> solutions.add(solution.values()));
        }
        return solutions;
    }

    private static <T> T copy(T value, Class<T> type) {
        return CODEC.decode(CODEC.encode(value), type);
    }

    /** An explorer would finish these small searches in one step, so this drives the search itself. */
    private static final class Machine {
        private static final int MOST_STEP_WORK = 60;

        private final Compiled compiled;
        private final SharedContext shared;
        private final DepthFirstSearch search;
        private final RegionCodec regions;
        private int splitsLeft = 20;

        Machine(Model model, Settings settings) {
            SearchSpace space = new SearchSpaces(model, settings).copying();
            compiled = space.compiled();
            shared = new SharedContext(space);
            SearchOrder order = SearchOrder.annotated(compiled, space.objective());
            search = new DepthFirstSearch(space, order, settings.elimination(), shared.bounds(), 0, new Counters());
            regions = new RegionCodec(compiled);
        }

        /** Returns the solutions that it finds itself, and queues a node now and then. */
        List<Solution> search(PackedRegion region, Deque<PackedRegion> queue, SplittableRandom random) {
            search.open(regions.unpack(region));
            while (search.hasRegion()) {
                if (search.run(search.state().work() + 1 + random.nextInt(MOST_STEP_WORK)) == Outcome.SOLUTION) {
                    shared.offer(compiled, search.state(), "test");
                    search.passSolution();
                }
                Region spare =
                        splitsLeft > 0 && random.nextBoolean() ? search.split(random.nextInt(MOST_STEP_WORK)) : null;
                if (spare != null) {
                    queue.add(regions.pack(spare));
                    splitsLeft--;
                }
            }
            return copy(shared.drain(), Exports.class).solutions();
        }
    }
}
