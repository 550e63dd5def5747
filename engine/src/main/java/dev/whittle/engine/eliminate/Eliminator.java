package dev.whittle.engine.eliminate;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Layout;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;

/**
 * The analysis, for one thread. It peels where the paper traverses: a hidden variable with one occurrence left takes
 * its propagator away if that is existentially redundant for it, which may leave other variables with one.
 *
 * <p>It starts only from what changed since a state's last analysis: propagators that died, and those that ran and
 * hold a variable's last occurrence. It asks about each variable at most once, so the time is at worst linear.
 */
public final class Eliminator {
    private final Network network;
    private final Layout layout;
    private final HiddenOccurrences occurrences;
    private final LiveOccurrences live;

    /** The unfixed variables that may have one occurrence left. Some are listed more than once. */
    private final IntList suspects = new IntList();

    private final boolean[] asked;
    private final IntList independent = new IntList();
    private final boolean[] flagged;
    private long steps;
    private long eliminatedVariables;
    private long eliminatedPropagators;

    public Eliminator(Network network, HiddenOccurrences occurrences) {
        this.network = network;
        this.occurrences = occurrences;
        layout = network.layout();
        live = new LiveOccurrences(network, occurrences);
        asked = new boolean[network.variableCount()];
        flagged = new boolean[network.variableCount()];
    }

    /** Removes all that can no longer matter from a state at a fixpoint. */
    public void analyse(State state) {
        int dormant = DormantObjective.in(state);
        if (dormant != DormantObjective.NONE) {
            state.setLive(dormant, true);
        }
        for (int word = 0; word < layout.propagatorWords(); word++) {
            collectSuspects(state, word, dormant);
        }
        for (int i = 0; i < suspects.size(); i++) {
            peel(state, suspects.get(i), dormant);
        }
        if (dormant != DormantObjective.NONE) {
            state.setLive(dormant, false);
        }
        steps += layout.propagatorWords() / 4 + 2L * suspects.size();
        while (!suspects.isEmpty()) {
            int variable = suspects.removeLast();
            asked[variable] = false;
            live.forget(variable);
        }
    }

    /** The effort of all analyses so far, in about the time that a look at one occurrence takes. */
    public long steps() {
        return steps;
    }

    public long eliminatedVariables() {
        return eliminatedVariables;
    }

    public long eliminatedPropagators() {
        return eliminatedPropagators;
    }

    private void collectSuspects(State state, int word, int dormant) {
        long alive = state.scratch(layout.live() + word);
        long dead = occurrences.concerned[word] & ~alive;
        long died = dead & ~state.scratch(layout.buried() + word);
        long candidates = state.scratch(layout.candidates() + word);
        long stirred = alive
                & (state.scratch(layout.ran() + word) | network.partlyWoken(word))
                & (candidates | occurrences.lone[word] | occurrences.selective[word]);
        if ((died | stirred) == 0) {
            return;
        }
        state.setScratch(layout.buried() + word, dead);
        state.setScratch(layout.ran() + word, 0);
        state.setScratch(layout.candidates() + word, candidates & ~stirred);
        for (long rest = stirred & occurrences.selective[word]; rest != 0; rest &= rest - 1) {
            int propagator = word << 6 | Long.numberOfTrailingZeros(rest);
            if (propagator != dormant) {
                ignoreIndependent(state, propagator);
            }
        }
        for (long rest = died | (stirred & (candidates | occurrences.lone[word])); rest != 0; rest &= rest - 1) {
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
            if (flagged[variable] && live.ignore(state, at) && !state.isFixed(variable)) {
                suspects.add(variable);
            }
        }
        steps += network.scopeEnd(propagator) - network.scopeStart(propagator);
        while (!independent.isEmpty()) {
            flagged[independent.removeLast()] = false;
        }
    }

    private void peel(State state, int variable, int dormant) {
        if (asked[variable] || live.count(state, variable) != 1) {
            return;
        }
        asked[variable] = true;
        int propagator = live.sole(variable);
        // A dormant is not at its fixpoint, so it cannot be asked.
        if (propagator != dormant && network.propagator(propagator).isRedundantFor(state, variable)) {
            remove(state, propagator);
        } else {
            add(state, layout.candidates(), propagator);
        }
    }

    private void remove(State state, int propagator) {
        state.setLive(propagator, false);
        add(state, layout.buried(), propagator);
        eliminatedPropagators++;
        for (int at = occurrences.starts[propagator]; at < occurrences.starts[propagator + 1]; at++) {
            int variable = occurrences.variables[at];
            if (!state.isFixed(variable) && !live.isIgnored(state, at) && !live.isKnownToBeGone(variable)) {
                suspects.add(variable);
                eliminatedVariables += live.count(state, variable) == 0 ? 1 : 0;
            }
        }
    }

    private static void add(State state, int set, int propagator) {
        int word = set + (propagator >> 6);
        state.setScratch(word, state.scratch(word) | 1L << propagator);
    }
}
