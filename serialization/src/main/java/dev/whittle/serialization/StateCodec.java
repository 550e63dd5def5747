package dev.whittle.serialization;

import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import java.util.BitSet;

/**
 * Writes a state as a bit for each propagator, then the domains of the kept variables and of those that live propagators
 * mention. It belongs to one thread.
 */
final class StateCodec {
    private final Network network;
    private final State state;
    private final Snapshot first;
    private final Deflation deflation;
    private final BitWriter out = new BitWriter();

    /** For each word of propagators, how many of its numbers are taken. They are always the lowest. */
    private final int[] taken;

    private final BitSet kept = new BitSet();
    private final BitSet shipped = new BitSet();

    StateCodec(Network network) {
        this.network = network;
        state = new State(network);
        first = Snapshot.of(state);
        deflation = new Deflation((int) Math.min(1 << 30, 2 * network.stateBytes()));
        taken = new int[network.layout().propagatorWords()];
        for (int word = 0; word < taken.length; word++) {
            taken[word] = Long.bitCount(state.scratch(network.layout().live() + word));
        }
        for (int variable = 0; variable < network.variableCount(); variable++) {
            kept.set(variable, !network.isHidden(variable));
        }
    }

    byte[] encode(Snapshot snapshot) {
        if (snapshot.extent().bytes() != network.stateBytes()) {
            throw new IllegalArgumentException("only a whole state of this network can be shipped");
        }
        snapshot.restore(state);
        int sleeper = (int) state.scratch(network.layout().dormant()) - 1;
        if (sleeper >= 0) {
            state.setLive(sleeper, true); // the receiver's own analysis puts it to sleep again
        }
        out.clear();
        for (int word = 0; word < taken.length; word++) {
            out.write(state.scratch(network.layout().live() + word), taken[word]);
        }
        for (int variable = findShipped(); variable >= 0; variable = shipped.previousSetBit(variable - 1)) {
            DomainFormat.write(out, state, variable);
        }
        return deflation.pack(out.toBytes());
    }

    Snapshot decode(byte[] bytes) {
        BitReader in = new BitReader(deflation.unpack(bytes));
        first.restore(state);
        for (int word = 0; word < taken.length; word++) {
            state.setScratch(network.layout().live() + word, in.read(taken[word]));
        }
        for (int variable = findShipped(); variable >= 0; variable = shipped.previousSetBit(variable - 1)) {
            DomainFormat.read(in, state, variable);
        }
        in.requireEnd();
        return Snapshot.of(state);
    }

    /** Marks the variables to ship and returns the last. Going down from it, Booleans lie together and repeat well. */
    private int findShipped() {
        shipped.clear();
        shipped.or(kept);
        for (int word = 0; word < taken.length; word++) {
            for (long live = state.scratch(network.layout().live() + word); live != 0; live &= live - 1) {
                int propagator = word * Long.SIZE + Long.numberOfTrailingZeros(live);
                for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
                    shipped.set(network.variableAt(at));
                }
            }
        }
        return shipped.length() - 1;
    }
}
