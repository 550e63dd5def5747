package dev.whittle.engine.local;

import java.util.List;

/**
 * The parameters of one batch of local search. No one setting is best on most problems, so batches take these in turn.
 *
 * @param samples the most moves that are tried for one constraint
 * @param depth the most changes in a compound move; with 1, the best change is made even if it does harm
 * @param decay the part of every weight that is kept at a local minimum
 * @param interest the part by which the weight of a violated constraint grows there, besides its increment
 */
record JumpStyle(int samples, int depth, double decay, double interest) {
    private static final List<JumpStyle> ALL = List.of(
            new JumpStyle(16, 4, 1, 0.02),
            new JumpStyle(8, 8, 0.995, 0),
            new JumpStyle(24, 2, 1, 0),
            new JumpStyle(16, 4, 0.95, 0),
            new JumpStyle(16, 1, 1, 0));

    static int count() {
        return ALL.size();
    }

    static JumpStyle of(long batch) {
        return ALL.get((int) (batch % ALL.size()));
    }
}
