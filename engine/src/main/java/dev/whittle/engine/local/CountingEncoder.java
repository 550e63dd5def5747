package dev.whittle.engine.local;

import dev.whittle.engine.constraint.counting.Among;
import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.local.Invariants.DistinctCount;
import dev.whittle.engine.model.Constraint;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Writes the constraints that count values as sums of indicators. Each value is then a constraint with a weight of its
 * own, and a change of one variable reaches two of them.
 */
final class CountingEncoder {
    /** The most indicators that all counting constraints together may read. Those beyond are computed from scratch. */
    private static final long MOST_INDICATORS = 1_500_000;

    /** An {@code all_different} is counted by value if it has at most this many values for each variable. */
    private static final int MOST_VALUES_PER_VARIABLE = 16;

    private final GraphDraft draft;
    private final InvariantGraphBuilder builder;
    private long indicatorsLeft = MOST_INDICATORS;

    CountingEncoder(GraphDraft draft) {
        this.draft = draft;
        builder = draft.builder;
    }

    /** Says whether the constraint is one of them. */
    boolean encode(Constraint constraint) {
        if (constraint instanceof AllDifferent c) {
            draft.later(c, () -> requireDistinct(c.variables()));
        } else if (constraint instanceof AllDifferentExcept c) {
            IntSet values = valuesOf(c.variables()).minus(c.excepted());
            if (!affords(c.variables(), values)) {
                return false;
            }
            draft.later(c, () -> requireAtMostOnce(c.variables(), values, false));
        } else if (constraint instanceof Inverse c && c.forward().length == c.backward().length) {
            return inverse(c);
        } else if (constraint instanceof Count c) {
            count(c);
        } else if (constraint instanceof Among c) {
            draft.equate(c.count(), c.variables(), c, () -> among(c.variables(), c.values()));
        } else if (constraint instanceof NValue c) {
            draft.equate(c.count(), c.variables(), c, () -> distinctCount(c.variables()));
        } else if (constraint instanceof GlobalCardinality c && affords(c.variables(), c.cover())) {
            for (int i = 0; i < c.cover().length; i++) {
                long value = c.cover()[i];
                draft.equate(c.counts()[i], c.variables(), c, () -> occurrences(c.variables(), value));
            }
            draft.later(c, () -> requireCovered(c.variables(), c.cover(), c.closed()));
        } else if (constraint instanceof BoundedCardinality c && affords(c.variables(), c.cover())) {
            draft.later(c, () -> boundedCardinality(c));
        } else if (constraint instanceof BinPacking c && affords(c.bins().length, c.loads().length)) {
            for (int bin = 0; bin < c.loads().length; bin++) {
                long value = c.firstBin() + bin;
                draft.equate(c.loads()[bin], c.bins(), c, () -> load(c.bins(), c.weights(), value));
            }
            draft.later(
                    c, () -> requireWithin(c.bins(), IntSet.range(c.firstBin(), c.firstBin() + c.loads().length - 1)));
        } else {
            return false;
        }
        return true;
    }

    /** Requires the variables to differ, once they have their nodes. */
    void requireDistinct(int[] variables) {
        IntSet values = valuesOf(variables);
        if (affords(variables, values)) {
            requireAtMostOnce(variables, values, values.size() == variables.length);
        } else {
            builder.require(distinctCount(variables), variables.length, variables.length);
        }
    }

    void requireWithin(int[] variables, IntSet values) {
        for (int variable : variables) {
            if (!draft.domains[variable].minus(values).isEmpty()) {
                draft.require(draft.view(variable), values);
            }
        }
    }

    /** In a permutation a missing value is a violation too, which tells the search where to go. */
    private void requireAtMostOnce(int[] variables, IntSet values, boolean exactly) {
        for (long value : values.toArray()) {
            builder.require(occurrences(variables, value), exactly ? 1 : 0, 1);
        }
    }

    /** One side is a permutation, and defines the other. */
    private boolean inverse(Inverse c) {
        int size = c.forward().length;
        if (size == 0 || !affords(size, size)) {
            return false;
        }
        boolean flips = draft.searched.get(c.backward()[0]) && !draft.searched.get(c.forward()[0]);
        int[] chosen = flips ? c.backward() : c.forward();
        int[] defined = flips ? c.forward() : c.backward();
        long firstValue = flips ? c.forwardOffset() : c.backwardOffset();
        long firstPosition = flips ? c.backwardOffset() : c.forwardOffset();
        long[] positions = LongStream.range(0, size).toArray();
        for (int i = 0; i < size; i++) {
            long value = firstValue + i;
            draft.equate(
                    defined[i], chosen, c, () -> load(chosen, positions, value).add(firstPosition));
        }
        draft.later(c, () -> requireAtMostOnce(chosen, IntSet.range(firstValue, firstValue + size - 1), true));
        return true;
    }

    private void count(Count c) {
        Supplier<NodeSum> count = () -> {
            NodeSum sum = new NodeSum().add(-1, NodeSum.constant(c.offset()));
            for (int variable : c.variables()) {
                sum.add(1, builder.equalTo(draft.view(variable).minus(draft.view(c.value())), 0));
            }
            return sum;
        };
        if (c.relation() == Relation.EQUAL) {
            draft.equate(c.limit(), GraphDraft.join(c.variables(), c.value()), c, count);
        } else {
            IntSet allowed = new Atom(0, c.relation(), 0).values();
            draft.later(c, () -> draft.require(count.get().minus(draft.view(c.limit())), allowed));
        }
    }

    private void boundedCardinality(BoundedCardinality c) {
        for (int i = 0; i < c.cover().length; i++) {
            draft.require(occurrences(c.variables(), c.cover()[i]), IntSet.range(c.least()[i], c.most()[i]));
        }
        requireCovered(c.variables(), c.cover(), c.closed());
    }

    private void requireCovered(int[] variables, long[] cover, boolean closed) {
        if (closed) {
            requireWithin(variables, IntSet.of(cover));
        }
    }

    private NodeSum occurrences(int[] variables, long value) {
        NodeSum sum = new NodeSum();
        for (int variable : variables) {
            if (draft.domains[variable].contains(value)) {
                sum.add(1, builder.equalTo(draft.view(variable), value));
            }
        }
        return sum;
    }

    private NodeSum load(int[] variables, long[] weights, long value) {
        NodeSum sum = new NodeSum();
        for (int i = 0; i < variables.length; i++) {
            sum.add(weights[i], builder.equalTo(draft.view(variables[i]), value));
        }
        return sum;
    }

    private NodeSum among(int[] variables, IntSet values) {
        NodeSum sum = new NodeSum();
        for (int variable : variables) {
            sum.add(1, draft.test(draft.view(variable), values));
        }
        return sum;
    }

    private NodeSum distinctCount(int[] variables) {
        return builder.function(
                new DistinctCount(draft.nodes(variables)), Math.min(1, variables.length), variables.length);
    }

    /** The range from the least to the greatest value of the variables. */
    private IntSet valuesOf(int[] variables) {
        long min = Values.MAX;
        long max = Values.MIN;
        for (int variable : variables) {
            min = Math.min(min, draft.domains[variable].min());
            max = Math.max(max, draft.domains[variable].max());
        }
        return IntSet.range(min, max);
    }

    private boolean affords(int[] variables, IntSet values) {
        return values.size() <= (long) MOST_VALUES_PER_VARIABLE * variables.length
                && affords(variables.length, values.size());
    }

    /** A cover with repeats has rules of its own, which are left to the checker. */
    private boolean affords(int[] variables, long[] cover) {
        return IntSet.of(cover).size() == cover.length && affords(variables.length, cover.length);
    }

    private boolean affords(long variables, long values) {
        boolean affordable = variables * values <= indicatorsLeft;
        indicatorsLeft -= affordable ? variables * values : 0;
        return affordable;
    }
}
