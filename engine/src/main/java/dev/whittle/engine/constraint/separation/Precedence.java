package dev.whittle.engine.constraint.separation;

import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The condition {@code position + size <= next} on three variables of the model, which decompositions choose among. */
public record Precedence(int position, int size, int next) {
    private static final long[] COEFFICIENTS = {1, 1, -1};

    /** Requires that one of the precedences holds, or one of the Booleans is true. Each new Boolean is determined. */
    public static void requireAny(Rewriter rewriter, List<Precedence> precedences, int[]... booleans) {
        int[] excuses = Stream.of(booleans).flatMapToInt(IntStream::of).toArray();
        List<Precedence> open =
                precedences.stream().filter(each -> each.isPossible(rewriter)).toList();
        if (open.size() == 2 && excuses.length == 0) {
            int firstNeeded = rewriter.newVariable(IntSet.BOOLEAN);
            rewriter.add(open.get(0).controlled(Relation.AT_MOST, 0, firstNeeded, Reification.IMPLIES));
            rewriter.add(open.get(1).controlled(Relation.AT_LEAST, 1, firstNeeded, Reification.EQUIVALENT));
            return;
        }
        int[] literals = Arrays.copyOf(excuses, excuses.length + open.size());
        for (int at = 0; at < open.size(); at++) {
            int holds = rewriter.newVariable(IntSet.BOOLEAN);
            rewriter.add(open.get(at).controlled(Relation.AT_MOST, 0, holds, Reification.EQUIVALENT));
            literals[excuses.length + at] = holds;
        }
        rewriter.add(new Clause(literals, new int[0]));
    }

    /** For each of the variables that can be zero, a new Boolean that says whether it is. */
    public static int[] zeroTests(Rewriter rewriter, int... variables) {
        IntList tests = new IntList();
        for (int variable : variables) {
            if (rewriter.domain(variable).contains(0)) {
                int isZero = rewriter.newVariable(IntSet.BOOLEAN);
                rewriter.add(new Membership(variable, IntSet.of(0), isZero, Reification.EQUIVALENT));
                tests.add(isZero);
            }
        }
        return tests.toArray();
    }

    public boolean isCertain(Rewriter rewriter) {
        return rewriter.domain(position).max() + rewriter.domain(size).max()
                <= rewriter.domain(next).min();
    }

    private boolean isPossible(Rewriter rewriter) {
        return rewriter.domain(position).min() + rewriter.domain(size).min()
                <= rewriter.domain(next).max();
    }

    private ReifiedLinear controlled(Relation relation, long constant, int control, Reification reification) {
        return new ReifiedLinear(
                COEFFICIENTS, new int[] {position, size, next}, relation, constant, control, reification);
    }
}
