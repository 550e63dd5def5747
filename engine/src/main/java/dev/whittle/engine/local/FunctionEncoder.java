package dev.whittle.engine.local;

import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.arithmetic.Quotient;
import dev.whittle.engine.constraint.arithmetic.Remainder;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.element.MatrixElement;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.constraint.ordering.ArgMaximum;
import dev.whittle.engine.constraint.ordering.ArgMinimum;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.local.Invariants.ArrayEntry;
import dev.whittle.engine.local.Invariants.BinaryOperation;
import dev.whittle.engine.local.Invariants.FirstGreatest;
import dev.whittle.engine.local.Invariants.Magnitude;
import dev.whittle.engine.local.Invariants.Times;
import dev.whittle.engine.model.Constraint;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/** Writes the arithmetic and element constraints as equations for their results. */
final class FunctionEncoder {
    private final GraphDraft draft;
    private final InvariantGraphBuilder builder;

    FunctionEncoder(GraphDraft draft) {
        this.draft = draft;
        builder = draft.builder;
    }

    /** Says whether the constraint is one of them. */
    boolean encode(Constraint constraint) {
        if (constraint instanceof Maximum c && c.arguments().length > 0) {
            draft.equate(c.result(), c.arguments(), c, () -> greatest(c.arguments(), 1));
        } else if (constraint instanceof Minimum c && c.arguments().length > 0) {
            draft.equate(c.result(), c.arguments(), c, () -> greatest(c.arguments(), -1));
        } else if (constraint instanceof ArgMaximum c && c.arguments().length > 0) {
            draft.equate(c.index(), c.arguments(), c, () -> firstGreatest(c.arguments(), 1, c.firstIndex()));
        } else if (constraint instanceof ArgMinimum c && c.arguments().length > 0) {
            draft.equate(c.index(), c.arguments(), c, () -> firstGreatest(c.arguments(), -1, c.firstIndex()));
        } else if (constraint instanceof Product c) {
            draft.equate(c.product(), new int[] {c.x(), c.y()}, c, () -> product(c.x(), c.y()));
        } else if (constraint instanceof Absolute c) {
            draft.equate(c.magnitude(), new int[] {c.signed()}, c, () -> absolute(c.signed()));
        } else if (constraint instanceof Quotient c) {
            int[] inputs = {c.dividend(), c.divisor()};
            draft.equate(c.quotient(), inputs, c, () -> divide(c.dividend(), c.divisor(), false));
        } else if (constraint instanceof Remainder c) {
            int[] inputs = {c.dividend(), c.divisor()};
            draft.equate(c.remainder(), inputs, c, () -> divide(c.dividend(), c.divisor(), true));
        } else if (constraint instanceof ConstantElement c && c.entries().length > 0) {
            draft.equate(c.result(), new int[] {c.index()}, c, () -> constantEntry(c));
        } else if (constraint instanceof Element c && c.entries().length > 0) {
            draft.equate(c.result(), GraphDraft.join(c.entries(), c.index()), c, () -> entry(c));
        } else if (constraint instanceof MatrixElement c && c.entries().length > 0) {
            draft.equate(c.result(), GraphDraft.join(c.entries(), c.row(), c.column()), c, () -> entry(c));
        } else if (constraint instanceof Parity c && c.variables().length > 0) {
            parity(c);
        } else {
            return false;
        }
        return true;
    }

    private NodeSum greatest(int[] arguments, int sign) {
        return draft.greatest(IntStream.of(arguments).mapToObj(draft::view).toList(), sign);
    }

    private NodeSum firstGreatest(int[] arguments, int sign, long firstIndex) {
        return builder.function(new FirstGreatest(draft.nodes(arguments), sign), 0, arguments.length - 1)
                .add(firstIndex);
    }

    private NodeSum product(int x, int y) {
        if (draft.view(x).size() == 0 || draft.view(y).size() == 0) {
            int fixed = draft.view(x).size() == 0 ? x : y;
            return new NodeSum().add(draft.view(fixed).constant(), draft.view(fixed == x ? y : x));
        }
        long[] corners = {
            Values.saturatedProduct(draft.min(x), draft.min(y)), Values.saturatedProduct(draft.min(x), draft.max(y)),
            Values.saturatedProduct(draft.max(x), draft.min(y)), Values.saturatedProduct(draft.max(x), draft.max(y))
        };
        Arrays.sort(corners);
        return builder.function(new Times(draft.node(x), draft.node(y)), corners[0], corners[3]);
    }

    private NodeSum absolute(int signed) {
        return builder.function(new Magnitude(draft.node(signed)), 0, magnitude(signed));
    }

    private NodeSum divide(int dividend, int divisor, boolean remainder) {
        builder.require(builder.equalTo(draft.view(divisor), 0), 0, 0);
        LongBinaryOperator operator = remainder ? (x, y) -> y == 0 ? 0 : x % y : (x, y) -> y == 0 ? 0 : x / y;
        long most = remainder ? magnitude(divisor) : magnitude(dividend) / Math.max(1, draft.min(divisor));
        boolean signed = draft.min(dividend) < 0 || draft.min(divisor) < 0;
        return builder.function(
                new BinaryOperation(draft.node(dividend), draft.node(divisor), operator), signed ? -most : 0, most);
    }

    private long magnitude(int variable) {
        return Math.max(-draft.min(variable), draft.max(variable));
    }

    private NodeSum constantEntry(ConstantElement c) {
        long first = c.firstIndex();
        int position = draft.confined(c.index(), first, first + c.entries().length - 1);
        NodeSum index = NodeSum.of(position);
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (long at = builder.min(index); at <= builder.max(index); at++) {
            min = Math.min(min, c.entries()[(int) (at - first)]);
            max = Math.max(max, c.entries()[(int) (at - first)]);
        }
        return builder.function(new ArrayEntry(c.entries(), position, first), min, max);
    }

    private NodeSum entry(Element c) {
        long first = c.firstIndex();
        return entry(c.entries(), draft.confined(c.index(), first, first + c.entries().length - 1), first);
    }

    private NodeSum entry(MatrixElement c) {
        long rows = c.entries().length / c.columnCount();
        NodeSum row = NodeSum.of(draft.confined(c.row(), c.firstRow(), c.firstRow() + rows - 1));
        NodeSum position = NodeSum.of(
                        draft.confined(c.column(), c.firstColumn(), c.firstColumn() + c.columnCount() - 1))
                .add(-c.firstColumn())
                .add(c.columnCount(), row.add(-c.firstRow()));
        return entry(c.entries(), builder.node(position), 0);
    }

    private NodeSum entry(int[] entries, int position, long first) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int entry : entries) {
            min = Math.min(min, draft.min(entry));
            max = Math.max(max, draft.max(entry));
        }
        return builder.function(new ArrayEntry(draft.nodes(entries), position, first), min, max);
    }

    /** The newest variable is taken for the result, since flattening introduces results after their arguments. */
    private void parity(Parity c) {
        int[] sorted = IntStream.of(c.variables()).sorted().toArray();
        int[] others = Arrays.copyOf(sorted, sorted.length - 1);
        draft.equate(sorted[others.length], others, c, () -> {
            NodeSum count = NodeSum.constant(c.odd() ? 1 : 0);
            for (int other : others) {
                count.add(1, draft.view(other));
            }
            int two = builder.node(NodeSum.constant(2));
            return builder.function(new BinaryOperation(builder.node(count), two, Math::floorMod), 0, 1);
        });
    }
}
