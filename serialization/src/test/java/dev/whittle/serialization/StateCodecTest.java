package dev.whittle.serialization;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.NetworkBuilder;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateCodecTest {
    private static final List<IntSet> INTEGERS = List.of(
            IntSet.of(5),
            IntSet.range(7, 8),
            IntSet.range(-3, 9),
            IntSet.of(-40, -2, 0, 1, 2, 63, 64, 65, 130),
            IntSet.range(0, 3000),
            IntSet.range(0, 1_000_000).minus(IntSet.range(100, 900_000)),
            IntSet.of(Values.MIN, -1, 0, 1, Values.MAX),
            IntSet.ALL);

    @Test
    void liveDomainsComeBackAndNothingElseTravels() {
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Network network = network(random, 1 + random.nextInt(seed % 10 == 0 ? 400 : 40));
            State sent = narrowed(network, random);
            State received = new State(network);
            new StateCodec(network)
                    .decode(new StateCodec(network).encode(Snapshot.of(sent)))
                    .restore(received);
            BitSet mentioned = new BitSet();
            for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
                assertEquals(sent.isLive(propagator), received.isLive(propagator), "seed " + seed);
                if (sent.isLive(propagator)) {
                    mentioned.set(network.variableAt(network.scopeStart(propagator)));
                }
            }
            for (int variable = 0; variable < network.variableCount(); variable++) {
                boolean needed = mentioned.get(variable) || !network.isHidden(variable);
                IntSet expected = needed ? sent.domain(variable) : network.domain(variable);
                assertEquals(expected, received.domain(variable), "seed " + seed + ", variable " + variable);
            }
        }
    }

    @Test
    void aSleeperTravelsAwake() {
        Network network = network(new Random(1), 5);
        State state = new State(network);
        state.setLive(2, false);
        state.setScratch(network.layout().dormant(), 2 + 1);
        StateCodec codec = new StateCodec(network);
        codec.decode(codec.encode(Snapshot.of(state))).restore(state);
        assertTrue(state.isLive(2));
        assertEquals(0, state.scratch(network.layout().dormant()));
    }

    @Test
    void regularStatesAreCompressed() {
        Network network = network(new Random(1), 20_000);
        StateCodec codec = new StateCodec(network);
        byte[] bytes = codec.encode(Snapshot.of(new State(network)));
        assertTrue(bytes.length < 200, bytes.length + " bytes");
        assertArrayEquals(bytes, codec.encode(codec.decode(bytes)));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 30, 1000})
    void damageIsDecodedOrRefused(int size) {
        Random random = new Random(size);
        Network network = network(random, size);
        StateCodec codec = new StateCodec(network);
        State state = size < 1000 ? narrowed(network, random) : new State(network);
        byte[] valid = codec.encode(Snapshot.of(state));
        int refused = Mutations.check(valid, 2000, DecodingException.class, bytes -> {
            codec.decode(bytes).restore(state);
            for (int variable = 0; variable < network.variableCount(); variable++) {
                assertFalse(state.domain(variable).isEmpty());
                assertEquals(IntSet.EMPTY, state.domain(variable).minus(network.domain(variable)));
            }
        });
        assertTrue(refused > 0);
        assertArrayEquals(valid, codec.encode(codec.decode(valid)));
    }

    /** As many integers as Booleans, each with one propagator, and half of them hidden. */
    private static Network network(Random random, int integerCount) {
        IntSet[] domains = new IntSet[2 * integerCount];
        BitSet hidden = new BitSet();
        for (int variable = 0; variable < domains.length; variable++) {
            domains[variable] =
                    variable < integerCount ? INTEGERS.get(random.nextInt(INTEGERS.size())) : IntSet.BOOLEAN;
            hidden.set(variable, random.nextBoolean());
        }
        NetworkBuilder builder = new NetworkBuilder(domains, integerCount, hidden);
        IntStream.range(0, domains.length).forEach(variable -> builder.add(new Mention(variable)));
        return builder.build();
    }

    private static State narrowed(Network network, Random random) {
        State state = new State(network);
        for (int variable = 0; variable < network.variableCount(); variable++) {
            for (int left = random.nextInt(6); left > 0; left--) {
                long value = random.nextBoolean()
                        ? random.nextLong(state.min(variable), state.max(variable) + 1)
                        : state.min(variable) + random.nextInt(150);
                if (random.nextBoolean()) {
                    state.removeBits(variable, value, random.nextLong() >>> random.nextInt(Long.SIZE));
                } else {
                    state.apply(variable, Relation.values()[random.nextInt(4)], value);
                }
            }
            state.setLive(variable, random.nextBoolean());
        }
        return state;
    }

    private static final class Mention extends Propagator {
        private final int variable;

        Mention(int variable) {
            this.variable = variable;
        }

        @Override
        public void subscribe(Subscriptions subscriptions) {
            subscriptions.on(variable, Event.DOMAIN);
        }

        @Override
        public Status propagate(State state) {
            return Status.SUBSUMED;
        }
    }
}
