package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.IntList;
import java.util.BitSet;

/**
 * The parts of a state that a copy holds. Below a node, fixed variables and dead propagators never change, so copies
 * there can leave them out: the working state still has them when such a copy is restored.
 */
public final class Extent {
    /** Copying this many bytes more costs less than starting another run. */
    private static final int BRIDGED_BYTES = 512;

    /** Pairs of a start and a length. */
    final int[] wordRuns;

    final int[] booleanRuns;
    final int wordCount;
    final int booleanCount;

    private Extent(int[] wordRuns, int[] booleanRuns) {
        this.wordRuns = wordRuns;
        this.booleanRuns = booleanRuns;
        wordCount = totalLength(wordRuns);
        booleanCount = totalLength(booleanRuns);
    }

    public static Extent whole(Network network) {
        int booleans = network.variableCount() - network.integerCount;
        return new Extent(new int[] {0, network.layout.size()}, new int[] {network.integerCount, booleans});
    }

    /** What can still change below a state, if only live propagators and decisions on kept variables write to it. */
    public static Extent below(State state) {
        Network network = state.network;
        BitSet words = new BitSet();
        BitSet booleans = new BitSet();
        words.set(network.layout.live, network.layout.size());
        for (int variable = 0; variable < network.variableCount(); variable++) {
            if (!network.isHidden(variable)) {
                markIfUnfixed(state, variable, words, booleans);
            }
        }
        long dormant = state.words[network.layout.dormant()] - 1;
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            if (state.isLive(propagator) || propagator == dormant) {
                words.set(network.scratchStart(propagator), network.scratchEnd(propagator));
                for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
                    markIfUnfixed(state, network.variableAt(at), words, booleans);
                }
            }
        }
        return new Extent(runs(words, BRIDGED_BYTES / Long.BYTES), runs(booleans, BRIDGED_BYTES));
    }

    public long bytes() {
        return (long) Long.BYTES * wordCount + booleanCount;
    }

    private static void markIfUnfixed(State state, int variable, BitSet words, BitSet booleans) {
        if (state.isFixed(variable)) {
            return;
        }
        if (variable >= state.network.integerCount) {
            booleans.set(variable);
            return;
        }
        int[] holeWords = state.network.layout.holeWords;
        words.set(2 * variable, 2 * variable + 2);
        words.set(holeWords[variable], holeWords[variable + 1]);
    }

    private static int[] runs(BitSet marked, int bridged) {
        IntList runs = new IntList();
        int start = marked.nextSetBit(0);
        while (start >= 0) {
            int end;
            int following = start;
            do {
                end = marked.nextClearBit(following);
                following = marked.nextSetBit(end);
            } while (following >= 0 && following - end < bridged);
            runs.add(start);
            runs.add(end - start);
            start = following;
        }
        return runs.toArray();
    }

    private static int totalLength(int[] runs) {
        int total = 0;
        for (int run = 1; run < runs.length; run += 2) {
            total += runs[run];
        }
        return total;
    }
}
