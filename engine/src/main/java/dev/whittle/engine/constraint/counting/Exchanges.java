package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.values.Words;

/**
 * Finds the values that a variable takes in some full matching, given one of them.
 *
 * <p>A value leads to those that its holders could move to. One that can pass a holder to a value with room also leads
 * to every value that can spare a holder. A variable can move just within its value's strongly connected component, as
 * Régin showed. The components come from Gabow's path-based search, on bit sets and without recursion.
 */
final class Exchanges {
    private final Matching matching;
    private final long[] unvisited;
    private final long[] stacked;
    private final long[] idle;

    /** Where each value on the search's path leads. */
    private final long[][] successors;

    /** For each tentative component, the depth of its first value, and the stacked values that came before that. */
    private final int[] rootDepths;

    private final long[][] earlier;
    private int depth;
    private int roots;

    /** The values of the component that was found last, and those that its holders may take. */
    final long[] component;

    final long[] allowed;

    Exchanges(Matching matching) {
        this.matching = matching;
        int words = matching.held.length;
        int mostHeld = Math.min(matching.domains.length, words * Long.SIZE);
        unvisited = new long[words];
        stacked = new long[words];
        idle = new long[words];
        component = new long[words];
        allowed = new long[words];
        rootDepths = new int[mostHeld];
        successors = new long[mostHeld][words];
        earlier = new long[mostHeld][words];
    }

    void start() {
        for (int word = 0; word < idle.length; word++) {
            unvisited[word] = matching.held[word];
            idle[word] = matching.spare[word] & ~matching.held[word];
            stacked[word] = 0;
        }
        depth = 0;
        roots = 0;
    }

    /** Finds another component, and says whether there was one. */
    boolean advance() {
        while (true) {
            int next = Words.firstCommon(unvisited, depth == 0 ? unvisited : successors[depth - 1]);
            if (next >= 0) {
                enter(next);
            } else if (depth == 0) {
                return false;
            } else if (rootDepths[roots - 1] == --depth) {
                closeComponent();
                return true;
            }
        }
    }

    private void enter(int value) {
        long[] leadsTo = successors[depth];
        int holder = matching.firstHolder[value];
        Words.copy(matching.domains[holder], leadsTo);
        for (holder = matching.nextHolder[holder]; holder != Matching.NONE; holder = matching.nextHolder[holder]) {
            Words.addAll(leadsTo, matching.domains[holder]);
        }
        if (Words.meet(leadsTo, matching.spare)) {
            Words.addAll(leadsTo, matching.surplus);
        }
        Words.copy(stacked, earlier[roots]);
        rootDepths[roots++] = depth++;
        Words.clear(unvisited, value);
        Words.set(stacked, value);
        while (Words.meet(leadsTo, earlier[roots - 1])) {
            roots--;
        }
    }

    private void closeComponent() {
        long[] before = earlier[--roots];
        for (int word = 0; word < stacked.length; word++) {
            component[word] = stacked[word] & ~before[word];
            allowed[word] = component[word];
            stacked[word] = before[word];
        }
        if (Words.meet(component, matching.surplus)) {
            Words.addAll(allowed, idle);
        }
    }
}
