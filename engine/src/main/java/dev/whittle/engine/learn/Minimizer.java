package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Trail;
import java.util.Arrays;

/** Drops from a conflict the entries that the others imply: through their reasons, or as weaker atoms on one variable. */
final class Minimizer {
    private static final int MOST_DEPTH = 12;
    /** A propagator with more variables takes longer to ask than a shorter clause saves. */
    private static final int WIDEST_SCOPE = 24;

    private static final byte UNKNOWN = 0;
    private static final byte IMPLIED = 1;
    private static final byte NEEDED = 2;

    private final Network network;
    private final Trail trail;
    private final Antecedents antecedents;
    private final ConflictSet conflict;
    private final IntList judged = new IntList();
    private final IntList narrowed = new IntList();
    private final long[] lows;
    private final long[] highs;
    private byte[] verdicts = new byte[0];
    /** A bit for each level of the conflict, modulo 64. What reaches another level cannot be implied. */
    private long levels;

    Minimizer(Network network, Trail trail, Antecedents antecedents, ConflictSet conflict) {
        this.network = network;
        this.trail = trail;
        this.antecedents = antecedents;
        this.conflict = conflict;
        lows = new long[network.integerCount()];
        highs = new long[network.integerCount()];
        Arrays.fill(lows, Long.MIN_VALUE);
        Arrays.fill(highs, Long.MAX_VALUE);
    }

    /** Lists those of the entries, latest first, that must stay. The first always does. */
    void minimize(int[] entries, int count, IntList kept) {
        if (verdicts.length < trail.size()) {
            verdicts = new byte[2 * trail.size()];
        }
        levels = 0;
        for (int i = 1; i < count; i++) {
            levels |= 1L << trail.levelOf(entries[i]);
        }
        for (int i = 0; i < count; i++) {
            int entry = entries[i];
            if (i == 0 || !(isWeaker(entry) || isImplied(entry, conflict.needed(entry), 0))) {
                kept.add(entry);
                noteKept(entry);
            }
        }
        while (!judged.isEmpty()) {
            verdicts[judged.removeLast()] = UNKNOWN;
        }
        while (!narrowed.isEmpty()) {
            int variable = narrowed.removeLast();
            lows[variable] = Long.MIN_VALUE;
            highs[variable] = Long.MAX_VALUE;
        }
    }

    /** Whether an atom that is already kept, and stays so, implies this one outright. */
    private boolean isWeaker(int entry) {
        int variable = trail.variable(entry);
        if (variable >= lows.length) {
            return false;
        }
        long value = conflict.value(entry);
        return switch (conflict.relation(entry)) {
            case AT_LEAST -> lows[variable] >= value;
            case AT_MOST -> highs[variable] <= value;
            case NOT_EQUAL -> value < lows[variable] || value > highs[variable];
            case EQUAL -> false;
        };
    }

    private void noteKept(int entry) {
        int variable = trail.variable(entry);
        Relation relation = conflict.relation(entry);
        if (variable < lows.length && relation != Relation.NOT_EQUAL) {
            narrowed.add(variable);
            lows[variable] =
                    relation == Relation.AT_MOST ? lows[variable] : Math.max(lows[variable], conflict.value(entry));
            highs[variable] =
                    relation == Relation.AT_LEAST ? highs[variable] : Math.min(highs[variable], conflict.value(entry));
        }
    }

    private boolean isImplied(int entry, long needed, int depth) {
        int cause = trail.cause(entry);
        if (cause == Trail.DECISION
                || cause == Trail.ATTACHED
                || (cause >= 0 && network.scopeEnd(cause) - network.scopeStart(cause) > WIDEST_SCOPE)) {
            return false;
        }
        int first = antecedents.size();
        antecedents.pushReasons(entry, needed);
        boolean implied = true;
        for (int index = first, end = antecedents.size(); implied && index < end; index++) {
            implied = conflict.covers(antecedents, index) || isWhollyImplied(antecedents.entry(index), depth + 1);
        }
        antecedents.truncate(first);
        return implied;
    }

    private boolean isWhollyImplied(int entry, int depth) {
        if (verdicts[entry] == UNKNOWN) {
            boolean hopeful = depth <= MOST_DEPTH && (levels >>> trail.levelOf(entry) & 1) != 0;
            verdicts[entry] = hopeful && isImplied(entry, trail.value(entry), depth) ? IMPLIED : NEEDED;
            judged.add(entry);
        }
        return verdicts[entry] == IMPLIED;
    }
}
