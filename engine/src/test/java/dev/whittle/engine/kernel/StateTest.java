package dev.whittle.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Puzzles;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random writes to a Boolean, a bit set of several words and two wide domains, against immutable sets. */
class StateTest {
    private static final long FAR = 1L << 50;
    private static final IntSet[] DOMAINS = {
        IntSet.range(-70, 130).minus(IntSet.range(3, 9)),
        IntSet.range(-FAR, FAR),
        IntSet.range(-60, 60).minus(IntSet.of(0, 7)).union(IntSet.of(Values.MIN, Values.MAX)),
        IntSet.BOOLEAN
    };

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsExactDomainsThroughWritesAndBacktracking(boolean trailed) {
        NetworkBuilder builder = new NetworkBuilder(DOMAINS, 3, new BitSet());
        builder.expectManyHoles(0);
        Network network = builder.build();
        for (int seed = 0; seed < 150; seed++) {
            Draw draw = new Draw(seed, 0);
            State state = new State(network);
            Trail trail = trailed ? new Trail(state) : null;
            IntSet[] expected = DOMAINS.clone();
            for (int round = 0; round < 12; round++) {
                IntSet[] before = expected.clone();
                Snapshot copy = Snapshot.of(state);
                if (trail != null) {
                    trail.pushLevel();
                }
                boolean consistent = true;
                for (int write = 0; write < 6 && consistent; write++) {
                    consistent = writeAtRandom(state, expected, draw, "seed " + seed);
                }
                if (!consistent || draw.chance(40)) {
                    expected = before;
                    if (trail == null) {
                        copy.restore(state);
                    } else {
                        trail.backtrack(trail.level() - 1);
                    }
                }
                for (int variable = 0; variable < expected.length; variable++) {
                    assertReads(state, variable, expected[variable], draw.between(-90, 140), "seed " + seed);
                }
            }
        }
    }

    @Test
    void copiesShrinkToWhatCanStillChange() {
        State state = new State(
                ModelCompiler.compile(Puzzles.queens(200), new BitSet(), false).network());
        long whole = Extent.whole(state.network()).bytes();
        for (int row = 0; row < 120; row++) {
            assertTrue(state.assign(row, state.min(row)) && state.propagate());
        }
        Snapshot partial = new Snapshot(state, Extent.below(state));
        assertTrue(partial.extent().bytes() < whole - 120 * 4 * Long.BYTES);
        List<IntSet> before = IntStream.range(0, 200).mapToObj(state::domain).toList();
        state.assign(150, state.max(150));
        state.propagate();
        partial.restore(state);
        assertEquals(before, IntStream.range(0, 200).mapToObj(state::domain).toList());
    }

    @Test
    void aWideDomainThatCanLoseFewValuesTakesNoBitSet() {
        ModelBuilder builder = new ModelBuilder();
        int x = builder.variable(IntSet.range(0, 10_000));
        int y = builder.variable(IntSet.range(0, 10_000));
        builder.add(Linear.compare(x, Relation.NOT_EQUAL, y, 0));
        Network network =
                ModelCompiler.compile(builder.build(), new BitSet(), false).network();
        assertTrue(network.stateBytes() < 200, network.stateBytes() + " bytes");
    }

    @Test
    void aLongPropagationPausesAndGoesOn() {
        ModelBuilder builder = new ModelBuilder();
        int x = builder.variable(IntSet.range(0, 1_000_000));
        int y = builder.variable(IntSet.range(0, 1_000_000));
        builder.add(Linear.compare(x, Relation.AT_MOST, y, -1));
        builder.add(Linear.compare(y, Relation.AT_MOST, x, -1));
        State state = new State(
                ModelCompiler.compile(builder.build(), new BitSet(), false).network());
        assertEquals(Propagation.PAUSED, state.propagate(1000));
        assertEquals(Propagation.FAILED, state.propagate(Long.MAX_VALUE));
    }

    private static boolean writeAtRandom(State state, IntSet[] expected, Draw draw, String where) {
        int variable = draw.between(0, expected.length - 1);
        long value = variable == 3 ? draw.between(-1, 2) : draw.between(-80, 140);
        boolean written;
        IntSet allowed;
        if (draw.chance(25)) {
            long marked = draw.random().longs(2).reduce(-1, (one, other) -> one & other);
            written = state.removeBits(variable, value, marked);
            allowed = IntSet.of(BitSet.valueOf(new long[] {marked}).stream()
                            .mapToLong(bit -> value + bit)
                            .toArray())
                    .complement();
        } else if (draw.chance(15)) {
            long last = value + draw.between(0, 100);
            written = state.removeRange(variable, value, last);
            allowed = IntSet.range(value, last).complement();
        } else {
            Atom atom = new Atom(variable, draw.chance(70) ? Relation.NOT_EQUAL : draw.oneOf(Relation.values()), value);
            written = state.apply(variable, atom.relation(), value);
            allowed = atom.values();
        }
        expected[variable] = expected[variable].intersect(allowed);
        assertEquals(!expected[variable].isEmpty(), written, where);
        return written;
    }

    private static void assertReads(State state, int variable, IntSet domain, long value, String where) {
        assertEquals(domain.isRange(), state.isRange(variable), where);
        assertEquals(domain, state.domain(variable), where);
        assertEquals(domain.size(), state.size(variable), where);
        assertEquals(domain.ceiling(value + 1), state.next(variable, value), where);
        assertEquals(domain.floor(value - 1), state.previous(variable, value), where);
        assertEquals(domain.containsAll(value, value + 3), state.containsAll(variable, value, value + 3), where);
        for (int bit = 0; bit < Long.SIZE; bit++) {
            assertEquals(domain.contains(value + bit), (state.bits(variable, value) >>> bit & 1) == 1, where);
        }
    }
}
