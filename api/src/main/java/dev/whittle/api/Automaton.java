package dev.whittle.api;

import dev.whittle.engine.constraint.extension.Regular;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** An automaton in the engine's form: states count from 1, and state 0 rejects. */
record Automaton(int symbols, long[] transitions, long start, IntSet accepting) {
    static Automaton of(int[][] next, int start, int[] accepting) {
        Checks.notEmpty("regular", next.length);
        Checks.notEmpty("regular", next[0].length);
        for (int state = 1; state < next.length; state++) {
            Checks.sameLength("regular", "next[0]", next[0].length, "next[" + state + "]", next[state].length);
        }
        long[] transitions = Stream.of(next)
                .flatMapToInt(IntStream::of)
                .mapToLong(state -> state == -1 ? 0 : renumber(state, next.length))
                .toArray();
        long[] goals = IntStream.of(accepting)
                .mapToLong(state -> renumber(state, next.length))
                .toArray();
        return new Automaton(next[0].length, transitions, renumber(start, next.length), IntSet.of(goals));
    }

    private static long renumber(int state, int states) {
        if (state < 0 || state >= states) {
            throw new IllegalArgumentException("regular: there is no state " + state + " among 0.." + (states - 1));
        }
        return state + 1L;
    }

    Constraint constraintOn(int[] word) {
        return new Regular(word, 0, symbols, transitions, start, accepting);
    }

    /** After the rejecting state the index is out of range, so the condition is false. */
    BoolExpr accepts(IntExpr[] word) {
        long[] alphabet = LongStream.range(0, symbols).toArray();
        IntExpr state = Expressions.constant(start);
        for (IntExpr symbol : word) {
            state = Expressions.element(
                    transitions, state.minus(1).times(symbols).plus(Expressions.element(alphabet, symbol)));
        }
        return Logic.member(state, accepting);
    }
}
