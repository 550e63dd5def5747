package dev.whittle.engine.eliminate;

import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.State;

/**
 * Tells, during one analysis, whether a hidden variable still occurs never, once or more often. Two cursors close in on
 * its live occurrences from both ends. They never go back, so all questions together pass each occurrence once.
 */
final class LiveOccurrences {
    private final HiddenOccurrences all;
    private final int ignored;
    /** For each variable, the first and the last of its occurrences that may still count. */
    private final int[] cursors;

    LiveOccurrences(Network network, HiddenOccurrences all) {
        this.all = all;
        ignored = network.layout().ignored();
        cursors = new int[2 * network.variableCount()];
        for (int variable = 0; variable < network.variableCount(); variable++) {
            forget(variable);
        }
    }

    /** Zero, one, or something greater for several. */
    int count(State state, int variable) {
        int first = cursors[2 * variable];
        int last = cursors[2 * variable + 1];
        while (first <= last && !counts(state, all.ofVariable.item(first))) {
            first++;
        }
        while (first < last && !counts(state, all.ofVariable.item(last))) {
            last--;
        }
        cursors[2 * variable] = first;
        cursors[2 * variable + 1] = last;
        return last - first + 1;
    }

    /** Whether the variable's last count was zero. */
    boolean isKnownToBeGone(int variable) {
        return cursors[2 * variable] > cursors[2 * variable + 1];
    }

    /** The propagator of a variable whose last count was one. */
    int sole(int variable) {
        return all.propagators[all.ofVariable.item(cursors[2 * variable])];
    }

    /** Must follow every analysis that counted the variable, since the next may be of any other state. */
    void forget(int variable) {
        cursors[2 * variable] = all.ofVariable.start(variable);
        cursors[2 * variable + 1] = all.ofVariable.end(variable) - 1;
    }

    /** Stops counting an occurrence in this state and below it, if it may be ignored; says whether that is new. */
    boolean ignore(State state, int occurrence) {
        int bit = all.ignoredBits[occurrence];
        if (bit == HiddenOccurrences.ALWAYS || isIgnored(state, occurrence)) {
            return false;
        }
        state.setScratch(ignored + (bit >> 6), state.scratch(ignored + (bit >> 6)) | 1L << bit);
        return true;
    }

    boolean isIgnored(State state, int occurrence) {
        int bit = all.ignoredBits[occurrence];
        return bit != HiddenOccurrences.ALWAYS && (state.scratch(ignored + (bit >> 6)) >>> bit & 1) != 0;
    }

    private boolean counts(State state, int occurrence) {
        return state.isLive(all.propagators[occurrence]) && !isIgnored(state, occurrence);
    }
}
