package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.relax.Relaxation;
import dev.whittle.engine.relax.RelaxationBuilder;
import dev.whittle.engine.relax.RelaxationLevel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Tests a constraint's propagators against its own meaning, on many small random instances with holes, constants and
 * repeated variables, compiled both for copying and for learning. The idea is that of Gecode's integer tests.
 *
 * <pre>{@code
 * Harness.of(draw -> new Parity(draw.bools(3), draw.chance(50))).claims(Strength.DOMAIN).check();
 * }</pre>
 *
 * It checks that search finds exactly the solutions; and along random descents, that no solution is pruned, that
 * fixpoints are fixpoints, that a state resumes without its scratch words, that a trail undoes it, and that every claim
 * of strength, subsumption, redundancy and independence, and every explanation, is true. The constraint's rows and cuts
 * in the linear relaxation must admit its solutions. Then it draws instances with their integers stretched to many
 * millions of values, and checks that nothing takes effort in proportion to that.
 */
public final class Harness {
    /** Larger instances are passed over, since every assignment is tried. */
    private static final long MOST_ASSIGNMENTS = 20_000;

    private static final int DESCENTS = 3;
    private static final int MOST_RELAXED_SOLUTIONS = 24;
    private static final int TRIALS_PER_WIDE_TRIAL = 4;
    private static final long STRETCH = 100_000_007;

    /** What a fixpoint of the network for copying promises, where no variable is repeated. */
    public enum Strength {
        NONE,
        /** Each bound has a support within the other variables' bounds; checked where no domain has holes. */
        BOUNDS,
        DOMAIN
    }

    private final Function<Draw, Constraint> generator;
    private Strength strength = Strength.NONE;
    private int trials = 200;
    private boolean countsFailures = true;

    private Harness(Function<Draw, Constraint> generator) {
        this.generator = generator;
    }

    public static Harness of(Function<Draw, Constraint> generator) {
        return new Harness(generator);
    }

    public Harness claims(Strength claimed) {
        strength = claimed;
        return this;
    }

    /** For a constraint whose supported values are as hard to find as factors are, so that search must try each. */
    public Harness mayFailValueByValue() {
        countsFailures = false;
        return this;
    }

    public Harness trials(int count) {
        trials = count;
        return this;
    }

    /** Runs the trials; the system property {@code whittle.effort} multiplies their number. */
    public void check() {
        int wanted = trials * Integer.getInteger("whittle.effort", 1);
        int done = 0;
        for (long seed = 0; done < wanted; seed++) {
            assertTrue(seed < 20L * wanted, "most instances have more than " + MOST_ASSIGNMENTS + " assignments");
            Draw draw = new Draw(seed, seed % 4 == 3 ? 25 : 0);
            draw.exactly(IntSet.BOOLEAN); // first here and late in the network, so that mixing up their numbers shows
            draw.builder().add(generator.apply(draw));
            Model model = draw.builder().build();
            if (BruteForce.assignments(model.domains()) <= 2 * MOST_ASSIGNMENTS) {
                check(model, draw, seed);
                done++;
            }
        }
        for (long seed = 0; seed < wanted / TRIALS_PER_WIDE_TRIAL; seed++) {
            checkWide(seed);
        }
    }

    private void checkWide(long seed) {
        Draw draw = Draw.stretched(seed, seed % 4 == 3 ? 25 : 0, STRETCH);
        draw.builder().add(generator.apply(draw));
        Model model = draw.builder().build();
        boolean learning = seed % 2 == 0;
        try {
            Compiled compiled = ModelCompiler.compileUnpropagated(model, new BitSet(), learning);
            new WidthCheck(compiled.network(), draw).check(countsFailures && seed % 4 != 3);
        } catch (AssertionError | RuntimeException fault) {
            throw new AssertionError(
                    "wide seed " + seed + (learning ? ", learning: " : ": ") + describe(model) + ": " + fault, fault);
        }
    }

    private void check(Model model, Draw draw, long seed) {
        List<long[]> solutions = BruteForce.solutions(model);
        for (boolean learning : new boolean[] {false, true}) {
            BitSet kept = new BitSet();
            kept.set(0, draw.chance(50) ? model.variableCount() : 0);
            try {
                Compiled compiled = ModelCompiler.compileUnpropagated(model, kept, learning);
                NetworkOracle oracle = new NetworkOracle(compiled.network());
                assertSameSolutions(compiled, solutions, oracle.solutions());
                if (learning) {
                    assertRelaxes(compiled, solutions, new Random(seed));
                }
                for (int descent = 0; descent < DESCENTS; descent++) {
                    Strength claimed = learning || seed % 4 == 3 ? Strength.NONE : strength;
                    new Descent(oracle, draw, claimed, descent > 0).run();
                }
            } catch (AssertionError | RuntimeException fault) {
                throw new AssertionError(
                        "seed " + seed + (learning ? ", learning: " : ": ") + describe(model) + ": " + fault, fault);
            }
        }
    }

    private static void assertSameSolutions(Compiled compiled, List<long[]> expected, List<long[]> found) {
        int[] all = IntStream.range(0, compiled.model().variableCount()).toArray();
        int[] mapped = IntStream.of(all).map(compiled::networkVariable).toArray();
        Set<List<Long>> missing = new HashSet<>();
        expected.forEach(values -> missing.add(BruteForce.project(values, all)));
        Set<List<Long>> accepted = new HashSet<>();
        found.forEach(values -> accepted.add(BruteForce.project(values, mapped)));
        for (List<Long> values : accepted) {
            assertTrue(missing.remove(values), () -> "search accepts the non-solution " + values);
        }
        assertTrue(
                missing.isEmpty(),
                () -> "search misses the solution " + missing.iterator().next());
    }

    /** The solutions checked are spread evenly, from the first to the last. */
    private static void assertRelaxes(Compiled compiled, List<long[]> solutions, Random random) {
        State root = new State(compiled.network());
        if (solutions.isEmpty() || !root.propagate()) {
            return;
        }
        int count = Math.min(MOST_RELAXED_SOLUTIONS, solutions.size());
        List<long[]> some = IntStream.range(0, count)
                .mapToObj(i -> solutions.get(i * (solutions.size() - 1) / Math.max(1, count - 1)))
                .toList();
        Relaxation relaxation = RelaxationBuilder.build(compiled.source(), root, null, RelaxationLevel.FULL);
        RelaxedSample.of("the relaxation", compiled, relaxation, some).assertValidCutsOfConstraints(random);
    }

    private static String describe(Model model) {
        Constraint constraint = model.constraints().get(model.constraints().size() - 1);
        List<Object> arguments = new ArrayList<>();
        for (var component : constraint.getClass().getRecordComponents()) {
            try {
                var accessor = component.getAccessor();
                accessor.setAccessible(true);
                arguments.add(accessor.invoke(constraint));
            } catch (ReflectiveOperationException unreadable) {
                throw new IllegalStateException(unreadable);
            }
        }
        return constraint.getClass().getSimpleName() + Arrays.deepToString(arguments.toArray()) + " over "
                + model.domains();
    }
}
