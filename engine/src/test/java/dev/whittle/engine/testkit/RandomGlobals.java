package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Power;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.arithmetic.Quotient;
import dev.whittle.engine.constraint.arithmetic.Remainder;
import dev.whittle.engine.constraint.counting.Among;
import dev.whittle.engine.constraint.counting.BoundedCardinality;
import dev.whittle.engine.constraint.counting.Count;
import dev.whittle.engine.constraint.counting.GlobalCardinality;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.constraint.distinct.Inverse;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.element.MatrixElement;
import dev.whittle.engine.constraint.extension.Regular;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.constraint.graph.Circuit;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.ordering.ArgMaximum;
import dev.whittle.engine.constraint.ordering.ArgMinimum;
import dev.whittle.engine.constraint.ordering.Increasing;
import dev.whittle.engine.constraint.ordering.Lex;
import dev.whittle.engine.constraint.ordering.SeqPrecedeChain;
import dev.whittle.engine.constraint.ordering.ValuePrecedeChain;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.constraint.packing.Diffn;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.constraint.scheduling.Cumulatives;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Functions and global constraints for {@link RandomModels}, drawn loosely enough that most have solutions. */
final class RandomGlobals {
    static final List<Function<Draw, Constraint>> FUNCTIONS = List.of(
            draw -> new Product(draw.chance(30) ? draw.bool() : value(draw), value(draw), result(draw)),
            draw -> new Quotient(value(draw), value(draw), result(draw)),
            draw -> new Remainder(value(draw), value(draw), result(draw)),
            draw -> new Power(value(draw), value(draw), result(draw)),
            draw -> new Absolute(value(draw), result(draw), consistency(draw)),
            draw -> new Maximum(values(draw), result(draw)),
            draw -> new Minimum(values(draw), result(draw)),
            draw -> new ConstantElement(draw.numbers(4, -1, 3), draw.between(-1, 1), value(draw), result(draw)),
            draw -> new Element(values(draw), draw.between(-1, 1), value(draw), result(draw), consistency(draw)),
            draw -> new MatrixElement(
                    draw.integers(4, 0, 2), 2, 0, 1, value(draw), value(draw), result(draw), consistency(draw)),
            draw -> RandomGraphs.flow(draw, 2, values(draw), 1, result(draw)),
            draw -> new ArgMaximum(values(draw), draw.between(-1, 1), result(draw)),
            draw -> new ArgMinimum(values(draw), draw.between(-1, 1), result(draw)),
            draw -> new Count(values(draw), value(draw), draw.oneOf(Relation.values()), result(draw), 0),
            draw -> new Among(values(draw), draw.set(-1, 3), result(draw)),
            draw -> new NValue(values(draw), result(draw)));

    static final List<Function<Draw, Constraint>> GLOBALS = List.of(
            draw -> new Lex(values(draw), values(draw), draw.chance(50)),
            draw -> new Increasing(values(draw), draw.chance(25)),
            draw -> new ValuePrecedeChain(new long[] {draw.between(-1, 0), 3, 1}, values(draw)),
            draw -> new SeqPrecedeChain(values(draw)),
            draw -> new AllDifferent(apart(draw, 3), consistency(draw)),
            draw -> new AllDifferentExcept(values(draw), draw.set(-1, 1), consistency(draw)),
            draw -> new Inverse(apart(draw, 2), 0, draw.bools(2), draw.between(-1, 1), consistency(draw)),
            draw -> new GlobalCardinality(values(draw), new long[] {0, 2}, draw.bools(2), false, consistency(draw)),
            draw -> new BoundedCardinality(
                    values(draw),
                    new long[] {1, 2, 3},
                    new long[3],
                    draw.numbers(3, 1, 2),
                    draw.chance(30),
                    consistency(draw)),
            draw -> new Table(apart(draw, 2), draw.numbers(24, -1, 3)),
            draw -> new Regular(values(draw), -1, 5, draw.numbers(15, 0, 3), 1, IntSet.of(1, draw.between(2, 3))),
            draw -> new Cumulative(
                    apart(draw, 3), sizes(draw, 3), sizes(draw, 3), draw.integer(2, 3), consistency(draw)),
            draw -> new Disjunctive(apart(draw, 3), sizes(draw, 3), draw.chance(50), consistency(draw)),
            draw -> new OptionalDisjunctive(
                    apart(draw, 3), sizes(draw, 3), draw.bools(3), draw.chance(50), consistency(draw)),
            draw -> new Cumulatives(
                    apart(draw, 2),
                    sizes(draw, 2),
                    draw.integers(2, draw.between(-1, 0), 2),
                    draw.bools(2),
                    draw.bools(2),
                    0,
                    sizes(draw, 2),
                    draw.chance(70),
                    consistency(draw)),
            draw -> RandomGraphs.reachable(draw, 3, 3),
            draw -> RandomGraphs.tree(draw, 3, 3),
            draw -> RandomGraphs.path(draw, 2, 3),
            draw -> new Diffn(apart(draw, 2), draw.bools(2), sizes(draw, 2), sizes(draw, 2), draw.chance(50)),
            draw -> new BinPacking(apart(draw, 2), draw.bools(3), draw.numbers(3, 0, 2), 0),
            draw -> new Circuit(apart(draw, 3), draw.between(-1, 1), consistency(draw)),
            draw -> new Subcircuit(apart(draw, 3), draw.between(-1, 1), consistency(draw)));

    private RandomGlobals() {}

    static int value(Draw draw) {
        return draw.integer(-1, 3);
    }

    /** Often a new variable that is wide enough for elimination to remove it. */
    private static int result(Draw draw) {
        return draw.chance(50) ? draw.exactly(IntSet.range(-1, 3)) : value(draw);
    }

    private static int[] values(Draw draw) {
        return draw.integers(draw.between(2, 3), -1, 3);
    }

    /** Variables of which none is repeated. */
    private static int[] apart(Draw draw, int count) {
        return IntStream.generate(() -> value(draw)).distinct().limit(count).toArray();
    }

    private static int[] sizes(Draw draw, int count) {
        return IntStream.generate(() -> draw.chance(25) ? draw.integer(0, 2) : draw.constant(draw.between(1, 2)))
                .limit(count)
                .toArray();
    }

    private static Consistency consistency(Draw draw) {
        return draw.oneOf(Consistency.values());
    }
}
