package dev.whittle.engine.eliminate;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Layout;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;
import java.util.Arrays;

/**
 * The analysis, for one thread. It peels where the paper traverses: a hidden variable with one occurrence left takes
 * its propagator away if that is existentially redundant for it, which may leave other variables with one.
 *
 * <p>It starts only from what changed since a state's last analysis: propagators that died, and those that ran and
 * hold a variable's last occurrence. Each variable's occurrences are counted at most once in an analysis, so the time
 * is at worst linear.
 */
public final class Eliminator {
    private static final int UNCOUNTED = -1;

    private final Network network;
    private final Layout layout;
    private final HiddenOccurrences occurrences;

    /** The live occurrences of each variable that this analysis has reached. */
    private final int[] counts;

    private final boolean[] flagged;
    private final IntList reached = new IntList();
    private final IntList suspects = new IntList();
    private final IntList lonely = new IntList();
    private final IntList independent = new IntList();

    private long steps;
    private long eliminatedVariables;
    private long eliminatedPropagators;

    public Eliminator(Network network, HiddenOccurrences occurrences) {
        this.network = network;
        this.occurrences = occurrences;
        layout = network.layout();
        counts = new int[network.variableCount()];
        Arrays.fill(counts, UNCOUNTED);
        flagged = new boolean[network.variableCount()];
    }

    /** Removes all that can no longer matter from a state at a fixpoint. */
    public void analyse(State state) {
        int sleeper = Sleeper.in(state);
        if (sleeper != Sleeper.NONE) {
            state.setLive(sleeper, true);
        }
        for (int word = 0; word < layout.propagatorWords(); word++) {
            collectSuspects(state, word, sleeper);
        }
        for (int i = 0; i < suspects.size(); i++) {
            if (counts[suspects.get(i)] == UNCOUNTED) {
                count(state, suspects.get(i));
            }
        }
        while (!lonely.isEmpty()) {
            peel(state, lonely.removeLast(), sleeper);
        }
        for (int word = 0; word < layout.propagatorWords(); word++) {
            state.setScratch(layout.counted() + word, state.scratch(layout.live() + word));
        }
        if (sleeper != Sleeper.NONE) {
            state.setLive(sleeper, false);
        }
        steps += layout.propagatorWords() / 4 + suspects.size();
        suspects.clear();
        while (!reached.isEmpty()) {
            counts[reached.removeLast()] = UNCOUNTED;
        }
    }

    /** The effort of all analyses so far, in occurrences looked at. */
    public long steps() {
        return steps;
    }

    public long eliminatedVariables() {
        return eliminatedVariables;
    }

    public long eliminatedPropagators() {
        return eliminatedPropagators;
    }

    private void collectSuspects(State state, int word, int sleeper) {
        long live = state.scratch(layout.live() + word);
        long changed = (live ^ state.scratch(layout.counted() + word)) & occurrences.concerned[word];
        long stirred = live & (changed | state.scratch(layout.ran() + word) | network.partlyWoken(word));
        long candidates = state.scratch(layout.candidates() + word);
        state.setScratch(layout.ran() + word, 0);
        state.setScratch(layout.candidates() + word, candidates & live & ~stirred);
        for (long rest = stirred & occurrences.selective[word]; rest != 0; rest &= rest - 1) {
            int propagator = word << 6 | Long.numberOfTrailingZeros(rest);
            if (propagator != sleeper) {
                ignoreIndependent(state, propagator);
            }
        }
        for (long rest = changed | (candidates & stirred); rest != 0; rest &= rest - 1) {
            int propagator = word << 6 | Long.numberOfTrailingZeros(rest);
            for (int at = occurrences.starts[propagator]; at < occurrences.starts[propagator + 1]; at++) {
                if (!state.isFixed(occurrences.variables[at])) {
                    suspects.add(occurrences.variables[at]);
                }
            }
            steps++;
        }
    }

    private void ignoreIndependent(State state, int propagator) {
        ((Selective) network.propagator(propagator)).listIndependent(state, independent);
        for (int i = 0; i < independent.size(); i++) {
            flagged[independent.get(i)] = true;
        }
        for (int at = occurrences.starts[propagator]; at < occurrences.starts[propagator + 1]; at++) {
            int variable = occurrences.variables[at];
            int bit = occurrences.ignoredBits[at];
            if (flagged[variable] && bit != HiddenOccurrences.ALWAYS && !isIgnored(state, at)) {
                int word = layout.ignored() + (bit >> 6);
                state.setScratch(word, state.scratch(word) | 1L << bit);
                if (!state.isFixed(variable)) {
                    suspects.add(variable);
                }
            }
        }
        steps += network.scopeEnd(propagator) - network.scopeStart(propagator);
        while (!independent.isEmpty()) {
            flagged[independent.removeLast()] = false;
        }
    }

    private void count(State state, int variable) {
        Grouping own = occurrences.ofVariable;
        int count = 0;
        for (int at = own.start(variable); at < own.end(variable); at++) {
            count += counts(state, own.item(at)) ? 1 : 0;
        }
        steps += own.size(variable);
        counts[variable] = count;
        reached.add(variable);
        if (count == 1) {
            lonely.add(variable);
        }
    }

    private void peel(State state, int variable, int sleeper) {
        if (counts[variable] != 1) {
            return;
        }
        int at = occurrences.ofVariable.start(variable);
        while (!counts(state, occurrences.ofVariable.item(at))) {
            at++;
        }
        int propagator = occurrences.propagators[occurrences.ofVariable.item(at)];
        steps += 2;
        // A sleeper is not at its fixpoint, so it cannot be asked.
        if (propagator != sleeper && network.propagator(propagator).isRedundantFor(state, variable)) {
            remove(state, propagator);
        } else {
            int word = layout.candidates() + (propagator >> 6);
            state.setScratch(word, state.scratch(word) | 1L << propagator);
        }
    }

    private void remove(State state, int propagator) {
        int first = occurrences.starts[propagator];
        int end = occurrences.starts[propagator + 1];
        for (int at = first; at < end; at++) {
            int variable = occurrences.variables[at];
            if (counts[variable] == UNCOUNTED && !state.isFixed(variable)) {
                count(state, variable);
            }
        }
        state.setLive(propagator, false);
        eliminatedPropagators++;
        for (int at = first; at < end; at++) {
            int variable = occurrences.variables[at];
            if (state.isFixed(variable) || isIgnored(state, at)) {
                continue;
            }
            if (--counts[variable] == 1) {
                lonely.add(variable);
            } else if (counts[variable] == 0) {
                eliminatedVariables++;
            }
        }
    }

    private boolean counts(State state, int occurrence) {
        return state.isLive(occurrences.propagators[occurrence]) && !isIgnored(state, occurrence);
    }

    private boolean isIgnored(State state, int occurrence) {
        int bit = occurrences.ignoredBits[occurrence];
        return bit != HiddenOccurrences.ALWAYS && (state.scratch(layout.ignored() + (bit >> 6)) >>> bit & 1) != 0;
    }
}
