package dev.whittle.engine.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.engine.work.Settings;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Explanations of random models, against every assignment. Each constraint of a model is a candidate. */
class MusExtractorTest {
    private static final int MODELS = 80 * Integer.getInteger("whittle.effort", 1);
    private static final Resources RESOURCES = new Resources(new InlineSolver(), 0, () -> false);

    private static final List<Sample> SAMPLES = LongStream.iterate(0, seed -> seed + 1)
            .filter(seed ->
                    BruteForce.assignments(RandomModels.satisfaction(seed).domains()) <= 5000)
            .limit(MODELS)
            .mapToObj(seed -> Sample.drawn(seed, RandomModels.satisfaction(seed)))
            .toList();

    /** A model, and for each assignment the constraints that it meets, as bits. */
    private record Sample(Model model, SelectorModel problem, Set<Integer> met, String name) {
        static Sample drawn(long seed, Model model) {
            Set<Integer> met = new HashSet<>();
            BruteForce.forEach(model.domains(), values -> met.add(metBy(model, values)));
            return new Sample(model, switched(model), met, "seed " + seed);
        }

        boolean canHold(int constraints) {
            return met.stream().anyMatch(some -> (some & constraints) == constraints);
        }

        int all() {
            return (1 << model.constraints().size()) - 1;
        }

        /** Says whether the model has no solution. */
        boolean check(UnsatisfiableSet set) {
            if (canHold(all())) {
                assertNull(set.candidates(), name);
                assertEquals(all(), metBy(model, set.solution()), name);
                return false;
            }
            assertTrue(set.isMinimal(), name);
            int members = bits(set.candidates());
            assertFalse(canHold(members), name);
            for (int member : set.candidates()) {
                assertTrue(canHold(members ^ (1 << member)), name);
            }
            return true;
        }
    }

    @Test
    void eachSetIsUnsatisfiableAndNeedsAllItsMembers() {
        int unsatisfiable = 0;
        for (Sample sample : SAMPLES) {
            UnsatisfiableSet set = MusExtractor.extract(
                    sample.problem,
                    RESOURCES,
                    soFar -> assertFalse(sample.canHold(bits(soFar.candidates())), sample.name));
            unsatisfiable += sample.check(set) ? 1 : 0;
        }
        assertTrue(unsatisfiable > MODELS / 4, unsatisfiable + " had no solution");
    }

    @Test
    void deletionCopesWithProofsWithoutCoresAndWithChecksThatTakeLong() {
        for (Sample sample : SAMPLES.subList(0, MODELS / 2)) {
            Random random = new Random(sample.name.hashCode());
            sample.check(new MusExtractor(sample.problem, model -> new Reluctant(model, random), RESOURCES, set -> {})
                    .run());
        }
    }

    @Test
    void noSmallerSetToDropLeavesASolution() {
        for (Sample sample : SAMPLES.subList(0, MODELS / 2)) {
            CorrectionSet set = CorrectionSearch.find(sample.problem, RESOURCES, soFar -> {});
            int most = sample.met.stream().mapToInt(Integer::bitCount).max().orElseThrow();
            assertTrue(set.proved(), sample.name);
            assertEquals(sample.model.constraints().size() - most, set.dropped().length, sample.name);
            assertEquals(sample.all() ^ bits(set.dropped()), metBy(sample.model, set.solution()), sample.name);
        }
    }

    @Test
    void aStopLeavesASetThatIsStillUnsatisfiable() {
        SelectorModel problem = switched(pigeons(4));
        int[] reports = {0};
        Resources impatient = new Resources(new InlineSolver(), 0, () -> reports[0] >= 3);
        UnsatisfiableSet set = MusExtractor.extract(problem, impatient, soFar -> reports[0]++);
        assertFalse(set.isMinimal());
        assertEquals(9, set.candidates().length);
        assertEquals(2, set.needed());
    }

    @Test
    void theRelaxationGivesTheCoreOfAnArgumentByCounting() {
        UnsatisfiableSet set = MusExtractor.extract(switched(pigeons(11)), RESOURCES, soFar -> {});
        assertTrue(set.isMinimal());
        assertEquals(23, set.candidates().length);
    }

    @Test
    void presolveDropsNoSolutionOfAFullSolve() {
        Model model = pigeons(3);
        Model loose =
                new Model(model.domains(), model.constraints().subList(1, 7), model.outputs(), null, model.search());
        assertFalse(JobPresolver.choosing(loose, Settings.DEFAULT).reductions().isEmpty());
        assertTrue(JobPresolver.choosing(FullSolver.keepingAllSolutions(loose), Settings.DEFAULT)
                .reductions()
                .isEmpty());
    }

    /** One pigeon more than holes, as sums over Booleans. */
    private static Model pigeons(int holes) {
        ModelBuilder builder = new ModelBuilder();
        builder.output(IntStream.range(0, holes * (holes + 1))
                .map(i -> builder.variable(IntSet.BOOLEAN))
                .toArray());
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            builder.add(sum(IntStream.range(pigeon * holes, (pigeon + 1) * holes), Relation.AT_LEAST));
        }
        for (int hole = 0; hole < holes; hole++) {
            builder.add(sum(IntStream.iterate(hole, at -> at + holes).limit(holes + 1), Relation.AT_MOST));
        }
        return builder.build();
    }

    private static Linear sum(IntStream terms, Relation toOne) {
        int[] variables = terms.toArray();
        long[] ones = new long[variables.length];
        Arrays.fill(ones, 1);
        return new Linear(ones, variables, toOne, 1, Consistency.DEFAULT);
    }

    private static SelectorModel switched(Model model) {
        ModelBuilder builder =
                ModelBuilder.extending(new Model(model.domains(), List.of(), model.outputs(), null, model.search()));
        Conditionals conditionals = new Conditionals();
        int[] selectors = new int[model.constraints().size()];
        for (int i = 0; i < selectors.length; i++) {
            selectors[i] = builder.variable(IntSet.BOOLEAN);
            conditionals.add(selectors[i], model.constraints().get(i));
        }
        return SelectorModel.of(builder.build(), conditionals, selectors, RESOURCES)
                .orElseThrow();
    }

    private static int metBy(Model model, long[] values) {
        int met = 0;
        for (int i = 0; i < model.constraints().size(); i++) {
            met |= model.constraints().get(i).isSatisfiedBy(values) ? 1 << i : 0;
        }
        return met;
    }

    private static int bits(int[] members) {
        return IntStream.of(members).map(member -> 1 << member).sum();
    }

    /** Often gives up where it may, and mostly leaves a question to the portfolio. It asks to be built again early. */
    private record Reluctant(Model model, Random random) implements AssumptionSolver {
        @Override
        public Verdict solve(List<Atom> assumptions, long mostSteps, Resources resources) {
            if (mostSteps != UNLIMITED && random.nextInt(3) == 0) {
                return Verdict.UNDECIDED;
            }
            if (random.nextInt(4) == 0) {
                return IncrementalSolver.presolving(model, 0).solve(assumptions, UNLIMITED, resources);
            }
            try (FullSolver.Run run = resources.solve(IncrementalSolver.assuming(model, assumptions), true)) {
                boolean ended = false;
                while (!ended) {
                    ended = run.step();
                }
                return run.solution() == null
                        ? new Verdict.Refuted(
                                IntStream.range(0, assumptions.size()).toArray(), false)
                        : new Verdict.Solved(run.solution());
            }
        }

        @Override
        public long headStart() {
            return 1;
        }

        @Override
        public long steps() {
            return 1;
        }
    }
}
