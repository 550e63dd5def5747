package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * Bounds the number of different values: from below by domains that share no value, chosen greedily from the smallest,
 * and from above by a matching. Both bounds are those of Bessière, Hebrard, Hnich, Kiziltan and Walsh.
 */
final class NValueBounds extends CountingPropagator {
    private final ValueWindows windows;
    private final int count;
    private final Workspace<Memory> memory;

    private static final class Memory {
        final Matching matching;

        /** The values of the fixed variables, and those that only others can take. */
        final long[] used;

        final long[] fresh;

        /** The used values, and those of the disjoint domains. */
        final long[] claimed;

        /** The variables that can take a fresh value. */
        final IntList open = new IntList();

        /** Those that can take no other, each as its size followed by its index. */
        final long[] bySize;

        Memory(int variableCount, ValueWindows windows) {
            matching = new Matching(variableCount, windows);
            Arrays.fill(matching.most, 1);
            used = new long[windows.count()];
            fresh = new long[windows.count()];
            claimed = new long[windows.count()];
            bySize = new long[variableCount];
        }
    }

    NValueBounds(Poster poster, int[] variables, ValueWindows windows, int count) {
        super(variables, Event.DOMAIN, Priority.COSTLY, count);
        this.windows = windows;
        this.count = count;
        memory = poster.workspace(() -> new Memory(variables.length, windows));
    }

    @Override
    public Status propagate(State state) {
        Memory work = state.workspace(memory);
        int used = readUsed(state, work);
        int fewest = used + claimDisjoint(work, readOpen(state, work));
        int most = used + work.matching.match(work.open, work.fresh);
        if (!state.setMin(count, fewest) || !state.setMax(count, most)) {
            return Status.FAILED;
        }
        if (work.open.isEmpty()) {
            return Status.SUBSUMED;
        }
        boolean onlyClaimed = state.max(count) == fewest;
        boolean onlyFresh = state.min(count) == used + work.open.size();
        for (int i = 0; (onlyClaimed || onlyFresh) && i < work.open.size(); i++) {
            int variable = variables[work.open.get(i)];
            if ((onlyClaimed && !windows.retain(state, variable, work.claimed))
                    || (onlyFresh && !windows.remove(state, variable, work.used))) {
                return Status.FAILED;
            }
        }
        return onlyClaimed || onlyFresh ? Status.ACTIVE : Status.FIXPOINT;
    }

    private int readUsed(State state, Memory work) {
        Arrays.fill(work.used, 0);
        for (int variable : variables) {
            if (state.isFixed(variable)) {
                Words.set(work.used, windows.position(state.min(variable)));
            }
        }
        return Words.count(work.used);
    }

    /** Reads the fresh part of each domain, and returns how many domains have no other part. */
    private int readOpen(State state, Memory work) {
        Arrays.fill(work.fresh, 0);
        work.open.clear();
        int whollyFresh = 0;
        for (int i = 0; i < variables.length; i++) {
            long[] domain = work.matching.domains[i];
            windows.read(state, variables[i], domain);
            if (Words.isSubset(domain, work.used)) {
                continue;
            }
            if (!Words.meet(domain, work.used)) {
                work.bySize[whollyFresh++] = (long) Words.count(domain) << Integer.SIZE | i;
            }
            Words.removeAll(domain, work.used);
            Words.addAll(work.fresh, domain);
            work.open.add(i);
        }
        return whollyFresh;
    }

    private static int claimDisjoint(Memory work, int candidates) {
        Arrays.sort(work.bySize, 0, candidates);
        Words.copy(work.used, work.claimed);
        int disjoint = 0;
        for (int i = 0; i < candidates; i++) {
            long[] domain = work.matching.domains[(int) work.bySize[i]];
            if (!Words.meet(domain, work.claimed)) {
                Words.addAll(work.claimed, domain);
                disjoint++;
            }
        }
        return disjoint;
    }
}
