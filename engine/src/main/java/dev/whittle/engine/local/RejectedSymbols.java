package dev.whittle.engine.local;

import dev.whittle.engine.constraint.extension.Regular;
import java.util.BitSet;

/**
 * The violation of {@link Regular}: how many symbols one pass over the word must replace to stay on a path to an
 * accepting state. That bounds the Hamming distance from above, at a cost that does not grow with the automaton.
 */
final class RejectedSymbols extends Invariant {
    /** A rejection is blamed on its own symbol, or on one of this many before it. */
    private static final int BLAMED = 4;

    private final Regular automaton;
    private final int symbols;

    /** For each number of symbols read, the states from which the rest of some word is accepted. */
    private final BitSet[] alive;

    private final int[] rejected;

    /** The inputs take only symbols of the alphabet. */
    RejectedSymbols(int[] inputs, Regular automaton) {
        super(inputs);
        this.automaton = automaton;
        symbols = (int) automaton.symbolCount();
        rejected = new int[inputs.length];
        alive = new BitSet[inputs.length + 1];
        int states = automaton.transitions().length / symbols;
        for (int read = inputs.length; read >= 0; read--) {
            alive[read] = new BitSet();
            for (int state = 1; state <= states; state++) {
                boolean accepts = read == inputs.length && automaton.accepting().contains(state);
                for (int symbol = 0; symbol < symbols && read < inputs.length && !accepts; symbol++) {
                    accepts = alive[read + 1].get(next(state, symbol));
                }
                alive[read].set(state, accepts);
            }
        }
    }

    boolean acceptsAnyWord() {
        return alive[0].get((int) automaton.start());
    }

    @Override
    long evaluate(long[] values) {
        int count = 0;
        int state = (int) automaton.start();
        for (int at = 0; at < inputs.length; at++) {
            int next = next(state, symbol(values, at));
            if (!alive[at + 1].get(next)) {
                rejected[count++] = at;
                next = recover(values, state, at);
            }
            state = next;
        }
        return count;
    }

    @Override
    int cost() {
        return 4 * inputs.length;
    }

    @Override
    void steer(long[] values, long target, Steering steering) {
        int at = rejected[steering.below(Math.max(1, (int) evaluate(values)))];
        steering.change(inputs[Math.max(0, at - steering.below(1 + steering.below(BLAMED + 1)))]);
    }

    /** A live state after another symbol, if possible one that takes the symbol that follows. */
    private int recover(long[] values, int state, int at) {
        int fallback = 0;
        for (int symbol = 0; symbol < symbols; symbol++) {
            int next = next(state, symbol);
            if (alive[at + 1].get(next)) {
                if (at + 1 == inputs.length || alive[at + 2].get(next(next, symbol(values, at + 1)))) {
                    return next;
                }
                fallback = next;
            }
        }
        return fallback;
    }

    private int symbol(long[] values, int at) {
        return (int) (values[inputs[at]] - automaton.firstSymbol());
    }

    private int next(int state, int symbol) {
        return (int) automaton.transitions()[(state - 1) * symbols + symbol];
    }
}
