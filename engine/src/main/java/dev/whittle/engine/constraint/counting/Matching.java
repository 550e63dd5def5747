package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.values.ValueWindows;
import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import java.util.Arrays;

/**
 * Gives variables values from their domains, with a least and a most number of holders for each value. Variables are
 * indices, and values are positions of {@link ValueWindows}. Each run starts from what is still valid of the last matching.
 */
final class Matching {
    static final int NONE = -1;

    final long[][] domains;
    final int[] least;
    final int[] most;

    /** The values that could have another holder, those that could do with one less, and those that have any. */
    final long[] spare;

    final long[] surplus;
    final long[] held;

    /** The holders of each value, as linked lists. */
    final int[] firstHolder;

    final int[] nextHolder;

    /** The values that the last search came to. */
    final long[] reached;

    private final int[] valueOf;
    private final int[] load;
    private final long[] lacking;
    private final int[] queue;

    /** For each reached value, the variable that would move to it. */
    private final int[] mover;

    private int queued;

    Matching(int variableCount, ValueWindows windows) {
        domains = new long[variableCount][windows.count()];
        valueOf = new int[variableCount];
        nextHolder = new int[variableCount];
        least = new int[windows.width()];
        most = new int[windows.width()];
        load = new int[windows.width()];
        firstHolder = new int[windows.width()];
        queue = new int[windows.width()];
        mover = new int[windows.width()];
        spare = new long[windows.count()];
        surplus = new long[windows.count()];
        held = new long[windows.count()];
        lacking = new long[windows.count()];
        reached = new long[windows.count()];
        Arrays.fill(valueOf, NONE);
    }

    /**
     * Matches as many of the variables as {@link #most} allows, and returns their number.
     *
     * @param values all values that the variables' domains hold, or that need holders
     */
    int match(IntList variables, long[] values) {
        release(values);
        int matched = 0;
        for (int i = 0; i < variables.size(); i++) {
            int variable = variables.get(i);
            int value = valueOf[variable];
            valueOf[variable] = NONE;
            if (value != NONE && Words.get(domains[variable], value) && Words.get(spare, value)) {
                move(variable, value);
                matched++;
            }
        }
        for (int i = 0; matched < variables.size() && i < variables.size(); i++) {
            int variable = variables.get(i);
            if (valueOf[variable] == NONE && augment(domains[variable], variable, spare)) {
                matched++;
            }
        }
        return matched;
    }

    /** Moves matched variables until every value has its {@link #least} holders, and says whether that worked. */
    boolean satisfyLeast() {
        while (!Words.isEmpty(lacking)) {
            if (!augment(surplus, NONE, lacking)) {
                return false;
            }
        }
        return true;
    }

    /**
     * After a {@link #match} that left a variable out, makes {@link #reached} a Hall set: values that are full, and whose
     * holders can take no others. Returns that variable, which can take no others either.
     */
    int findHallSet(IntList variables) {
        int i = 0;
        while (valueOf[variables.get(i)] != NONE) {
            i++;
        }
        augment(domains[variables.get(i)], variables.get(i), spare);
        return variables.get(i);
    }

    private void release(long[] values) {
        for (int word = 0; word < values.length; word++) {
            long roomy = 0;
            long wanting = 0;
            for (long rest = values[word]; rest != 0; rest &= rest - 1) {
                int value = Words.lowest(word, rest);
                load[value] = 0;
                firstHolder[value] = NONE;
                roomy |= most[value] > 0 ? rest & -rest : 0;
                wanting |= least[value] > 0 ? rest & -rest : 0;
            }
            spare[word] = roomy;
            lacking[word] = wanting;
            surplus[word] = 0;
            held[word] = 0;
        }
    }

    /** Searches breadth first for a chain of moves from a start to a goal, and makes them. */
    private boolean augment(long[] starts, int entering, long[] goals) {
        Arrays.fill(reached, 0);
        queued = 0;
        int goal = reach(starts, entering, goals);
        for (int next = 0; goal == NONE && next < queued; next++) {
            int holder = firstHolder[queue[next]];
            for (; goal == NONE && holder != NONE; holder = nextHolder[holder]) {
                goal = reach(domains[holder], holder, goals);
            }
        }
        for (int value = goal; value != NONE && mover[value] != NONE; ) {
            int vacated = valueOf[mover[value]];
            move(mover[value], value);
            value = vacated;
        }
        return goal != NONE;
    }

    /** Returns a goal among the values, or else queues those that are new. */
    private int reach(long[] values, int variable, long[] goals) {
        int goal = Words.firstCommon(values, goals);
        if (goal >= 0) {
            mover[goal] = variable;
            return goal;
        }
        for (int word = 0; word < values.length; word++) {
            for (long rest = values[word] & ~reached[word]; rest != 0; rest &= rest - 1) {
                int value = Words.lowest(word, rest);
                mover[value] = variable;
                queue[queued++] = value;
            }
            reached[word] |= values[word];
        }
        return NONE;
    }

    private void move(int variable, int value) {
        if (valueOf[variable] != NONE) {
            unlink(variable, valueOf[variable]);
        }
        valueOf[variable] = value;
        nextHolder[variable] = firstHolder[value];
        firstHolder[value] = variable;
        setLoad(value, load[value] + 1);
    }

    private void unlink(int variable, int value) {
        int before = firstHolder[value];
        if (before == variable) {
            firstHolder[value] = nextHolder[variable];
        } else {
            while (nextHolder[before] != variable) {
                before = nextHolder[before];
            }
            nextHolder[before] = nextHolder[variable];
        }
        setLoad(value, load[value] - 1);
    }

    private void setLoad(int value, int holders) {
        load[value] = holders;
        put(spare, value, holders < most[value]);
        put(surplus, value, holders > least[value]);
        put(lacking, value, holders < least[value]);
        put(held, value, holders > 0);
    }

    private static void put(long[] set, int value, boolean member) {
        set[value >> 6] = (set[value >> 6] & ~(1L << value)) | (member ? 1L << value : 0);
    }
}
