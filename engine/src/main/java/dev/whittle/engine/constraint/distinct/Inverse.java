package dev.whittle.engine.constraint.distinct;

import dev.whittle.engine.constraint.counting.ValueFlow;
import dev.whittle.engine.constraint.values.ClauseWriter;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;

/**
 * The arrays are inverse permutations: {@code forward[i] = j} exactly when {@code backward[j] = i}.
 *
 * @param forwardOffset the index of the first variable of {@code forward}
 * @param backwardOffset the index of the first variable of {@code backward}
 */
public record Inverse(int[] forward, long forwardOffset, int[] backward, long backwardOffset, Consistency consistency)
        implements Constraint {
    private static final int LARGEST_CLAUSAL = 128;

    public Inverse {
        requireIndicesAreValues(forwardOffset, forward.length);
        requireIndicesAreValues(backwardOffset, backward.length);
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        if (forward.length != backward.length) {
            return false;
        }
        for (int i = 0; i < forward.length; i++) {
            long j = values[forward[i]] - backwardOffset;
            if (j < 0 || j >= backward.length || values[backward[(int) j]] != forwardOffset + i) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        int size = forward.length;
        if (size != backward.length) {
            rewriter.fail();
            return true;
        }
        for (int i = 0; i < size; i++) {
            rewriter.restrict(forward[i], IntSet.range(backwardOffset, backwardOffset + size - 1));
            rewriter.restrict(backward[i], IntSet.range(forwardOffset, forwardOffset + size - 1));
        }
        return size <= 1;
    }

    @Override
    public void post(Poster poster) {
        int[] scope = poster.variables(forward);
        if (poster.isLearning() && forward.length <= LARGEST_CLAUSAL) {
            postClauses(new ClauseWriter(poster));
        } else {
            poster.add(new InverseChannel(poster, scope, forwardOffset, poster.variables(backward), backwardOffset));
        }
        if (consistency == Consistency.DOMAIN) {
            ValueFlow.postDistinct(poster, scope, IntSet.EMPTY);
        } else if (consistency == Consistency.BOUNDS) {
            poster.add(new DistinctBounds(poster, scope));
        }
    }

    private void postClauses(ClauseWriter clause) {
        for (int i = 0; i < forward.length; i++) {
            for (int j = 0; j < backward.length; j++) {
                long image = backwardOffset + j;
                long origin = forwardOffset + i;
                clause.avoids(forward[i], image).takes(backward[j], origin).end();
                clause.avoids(backward[j], origin).takes(forward[i], image).end();
            }
        }
    }

    private static void requireIndicesAreValues(long offset, int length) {
        if (offset < Values.MIN || offset > Values.MAX - Math.max(0, length - 1)) {
            throw new IllegalArgumentException("indices from " + offset + " lie outside the range of values");
        }
    }
}
