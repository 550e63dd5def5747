package dev.whittle.engine.constraint.values;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.extension.Regular;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Instances that take several words for their variables, values or rows, and are too large to enumerate. Each has a
 * planted solution, and is compared with a plain test of support on the way down to it.
 */
class LargeScopeTest {
    private static final int SIZE = 70;

    /** Whether a solution lies within the domains. */
    private interface Oracle {
        boolean isSatisfiable(IntSet[] domains);
    }

    private final ModelBuilder builder = new ModelBuilder();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void allDifferent(int seed) {
        Random random = new Random(seed);
        long[] planted =
                Arrays.stream(permutation(random)).map(value -> value * seed).toArray();
        builder.add(new AllDifferent(around(planted, 2, SIZE * seed, random), Consistency.DOMAIN));
        dive(planted, random, domains -> canMatch(domains, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void cardinality(int seed) {
        Random random = new Random(seed);
        long[] planted = LongStream.range(0, 2 * SIZE).map(i -> i / 2).toArray();
        long[] cover = LongStream.range(0, SIZE).toArray();
        long[] twice = Arrays.stream(cover).map(value -> 2).toArray();
        int[] variables = around(planted, 1, SIZE, random);
        builder.add(new BoundedCardinality(variables, cover, new long[SIZE], twice, true, Consistency.DOMAIN));
        dive(planted, random, domains -> canMatch(domains, 2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void inverse(int seed) {
        Random random = new Random(seed);
        long[] planted = permutation(random);
        int[] forward = around(planted, 2, SIZE, random);
        int[] backward = IntStream.generate(() -> builder.variable(IntSet.range(-5, SIZE)))
                .limit(SIZE)
                .toArray();
        builder.add(new Inverse(forward, -5, backward, 0, Consistency.DOMAIN));
        dive(planted, random, domains -> canMatch(domains, 1));
    }

    @ParameterizedTest
    @CsvSource({"3, 100, 1", "2, 100, 1000", "2, 700, 1", "2, 700, 1000", "70, 3, 1"})
    void table(int arity, int values, long step) {
        Random random = new Random(values);
        long[] rows = random.longs(arity * 10L * values, 0, values)
                .map(value -> value * step)
                .toArray();
        IntSet domain =
                IntSet.of(LongStream.range(0, values).map(value -> value * step).toArray());
        builder.add(new Table(
                IntStream.generate(() -> builder.variable(domain)).limit(arity).toArray(), rows));
        dive(Arrays.copyOf(rows, arity), random, domains -> {
            for (int start = 0; start < rows.length; start += arity) {
                int column = 0;
                while (column < arity && domains[column].contains(rows[start + column])) {
                    column++;
                }
                if (column == arity) {
                    return true;
                }
            }
            return false;
        });
    }

    @ParameterizedTest
    @CsvSource({"14, 100, 3, 20", "4, 6, 100, 80", "4, 30, 100, 97", "70, 5, 3, 30"})
    void regular(int length, int states, int symbols, int deadPercent) {
        Random random = new Random(states);
        long[] transitions = new long[states * symbols];
        Arrays.setAll(transitions, i -> random.nextInt(100) < deadPercent ? 0 : 1 + random.nextInt(states));
        long[] planted = random.longs(length, 0, symbols).toArray();
        int state = 1;
        for (long symbol : planted) {
            int transition = (state - 1) * symbols + (int) symbol;
            state = (int) (transitions[transition] == 0 ? 1 + random.nextInt(states) : transitions[transition]);
            transitions[transition] = state;
        }
        int last = state;
        builder.add(new Regular(
                around(planted, 3 * symbols, symbols, random), 0, symbols, transitions, 1, IntSet.of(last)));
        dive(planted, random, domains -> {
            BitSet reached = BitSet.valueOf(new long[] {2});
            for (IntSet domain : domains) {
                BitSet following = new BitSet();
                for (long symbol : domain.toArray()) {
                    for (int from = reached.nextSetBit(1); from > 0; from = reached.nextSetBit(from + 1)) {
                        following.set((int) transitions[(from - 1) * symbols + (int) symbol]);
                    }
                }
                reached = following;
            }
            return reached.get(last);
        });
    }

    private static long[] permutation(Random random) {
        return random.longs(0, SIZE).distinct().limit(SIZE).toArray();
    }

    /** A variable for each planted value, with some more below the limit. */
    private int[] around(long[] planted, int more, int limit, Random random) {
        return Arrays.stream(planted)
                .mapToObj(value ->
                        IntSet.of(random.longs(more, 0, limit).toArray()).union(IntSet.of(value)))
                .mapToInt(builder::variable)
                .toArray();
    }

    /** Takes values from the first variables, and compares what propagation leaves of them with the oracle. */
    private void dive(long[] planted, Random random, Oracle oracle) {
        Model model = builder.build();
        Compiled compiled = ModelCompiler.compileUnpropagated(model, new BitSet(), false);
        State state = new State(compiled.network());
        IntSet[] domains = model.domains().subList(0, planted.length).toArray(new IntSet[0]);
        for (int step = 0; step < 5; step++) {
            assertTrue(state.propagate());
            for (int variable = 0; variable < domains.length; variable++) {
                domains[variable] = supported(domains, variable, oracle);
                assertEquals(domains[variable], state.domain(compiled.networkVariable(variable)), "step " + step);
            }
            for (int turn = 0; turn <= domains.length / 8; turn++) {
                int variable = random.nextInt(domains.length);
                int kept = random.nextInt(100);
                for (long value : domains[variable].toArray()) {
                    if (value != planted[variable] && random.nextInt(100) >= kept) {
                        domains[variable] = domains[variable].minus(IntSet.of(value));
                        assertTrue(state.remove(compiled.networkVariable(variable), value));
                    }
                }
            }
        }
    }

    private static IntSet supported(IntSet[] domains, int variable, Oracle oracle) {
        IntSet[] trial = domains.clone();
        IntSet.Builder supported = new IntSet.Builder();
        for (long value : domains[variable].toArray()) {
            trial[variable] = IntSet.of(value);
            if (domains[variable].isSingleton() || oracle.isSatisfiable(trial)) {
                supported.add(value, value);
            }
        }
        return supported.build();
    }

    /** Kuhn's algorithm, with so many slots for each value. */
    private static boolean canMatch(IntSet[] domains, int slots) {
        int[] holders = new int[3 * SIZE * slots];
        Arrays.fill(holders, -1);
        return IntStream.range(0, domains.length)
                .allMatch(variable -> slot(variable, domains, slots, holders, new BitSet()));
    }

    private static boolean slot(int variable, IntSet[] domains, int slots, int[] holders, BitSet tried) {
        for (long value : domains[variable].toArray()) {
            for (int slot = (int) value * slots; slot < (value + 1) * slots; slot++) {
                if (!tried.get(slot)) {
                    tried.set(slot);
                    if (holders[slot] < 0 || slot(holders[slot], domains, slots, holders, tried)) {
                        holders[slot] = variable;
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
