package dev.whittle.serialization;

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
import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.constraint.graph.Subcircuit;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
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
import dev.whittle.engine.constraint.scheduling.SetupDisjunctive;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.RandomGraphs;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** For every constraint record, a way to draw a small instance. */
public final class ConstraintSamples {
    public static final List<Function<Draw, Constraint>> ALL = List.of(
            draw -> new Linear(draw.numbers(4, -2, 2), some(draw, 4), relation(draw), 2, consistency(draw)),
            draw -> new ReifiedLinear(
                    draw.numbers(3, -2, 2), some(draw, 3), relation(draw), 1, draw.bool(), reification(draw)),
            draw -> new Clause(draw.bools(5), draw.bools(4)),
            draw -> new Conjunction(draw.bools(3), draw.bools(2), draw.bool(), reification(draw)),
            draw -> new Disjunction(draw.bools(5), draw.bools(4), draw.bool(), reification(draw)),
            draw -> new Membership(wide(draw), draw.set(-4, 4), draw.bool(), reification(draw)),
            draw -> new Parity(draw.bools(6), draw.chance(50)),
            draw -> new Absolute(wide(draw), wide(draw), consistency(draw)),
            draw -> new Maximum(some(draw, 4), one(draw)),
            draw -> new Minimum(some(draw, 4), one(draw)),
            draw -> new Power(wide(draw), one(draw), wide(draw)),
            draw -> new Product(wide(draw), wide(draw), wide(draw)),
            draw -> new Quotient(wide(draw), wide(draw), wide(draw)),
            draw -> new Remainder(wide(draw), wide(draw), wide(draw)),
            draw -> new ConstantElement(draw.numbers(9, -4, 4), -3, wide(draw), wide(draw)),
            draw -> new Element(some(draw, 3), 1, one(draw), one(draw), consistency(draw)),
            draw -> new ArgMaximum(some(draw, 4), 0, one(draw)),
            draw -> new ArgMinimum(some(draw, 4), 0, one(draw)),
            draw -> new Increasing(draw.integers(3, 0, 7), draw.chance(50)),
            draw -> new Lex(some(draw, 3), some(draw, 3), draw.chance(50)),
            draw -> new SeqPrecedeChain(some(draw, 5)),
            draw -> new ValuePrecedeChain(new long[] {2, 0, 3}, some(draw, 5)),
            draw -> new AllDifferent(draw.integers(4, 0, 5), consistency(draw)),
            draw -> new AllDifferentExcept(some(draw, 5), draw.set(0, 1), consistency(draw)),
            draw -> new Inverse(whole(draw, 0, 2), 1, whole(draw, 1, 3), 0, consistency(draw)),
            draw -> new Among(some(draw, 4), draw.set(0, 3), one(draw)),
            draw -> new Count(some(draw, 4), one(draw), relation(draw), one(draw), draw.between(0, 1)),
            draw -> new NValue(some(draw, 4), one(draw)),
            draw -> new GlobalCardinality(
                    some(draw, 4), new long[] {1, 2}, some(draw, 2), draw.chance(25), consistency(draw)),
            draw -> new BoundedCardinality(
                    some(draw, 5),
                    new long[] {0, 1, 3},
                    draw.numbers(3, 0, 1),
                    draw.numbers(3, 1, 3),
                    draw.chance(25),
                    consistency(draw)),
            draw -> new Table(some(draw, 3), draw.numbers(3 * 70, 0, 3)),
            draw -> new Regular(some(draw, 5), 0, 4, draw.numbers(3 * 4, 0, 3), 1, IntSet.range(2, 3)),
            draw -> new Cumulative(
                    some(draw, 3), sizes(draw, 3), sizes(draw, 3), draw.integer(2, 3), consistency(draw)),
            draw -> new Disjunctive(draw.integers(3, 0, 5), sizes(draw, 3), draw.chance(50), consistency(draw)),
            draw -> new Diffn(draw.bools(3), draw.integers(3, 0, 2), sizes(draw, 3), sizes(draw, 3), draw.chance(50)),
            draw -> new BinPacking(draw.integers(2, 0, 6), draw.bools(5), draw.numbers(5, 0, 3), 0),
            draw -> new Circuit(draw.integers(5, 1, 5), 1, consistency(draw)),
            draw -> new Subcircuit(draw.integers(5, 1, 5), 1, consistency(draw)),
            draw -> new MatrixElement(some(draw, 4), 2, 1, 0, one(draw), one(draw), one(draw), consistency(draw)),
            draw -> new OptionalDisjunctive(
                    some(draw, 3), sizes(draw, 3), draw.bools(3), draw.chance(50), consistency(draw)),
            draw -> new SetupDisjunctive(
                    some(draw, 3),
                    sizes(draw, 3),
                    draw.bools(3),
                    draw.numbers(3, 0, 1),
                    draw.numbers(4, 0, 1),
                    draw.numbers(4, 0, 2)),
            draw -> new PathCumul(
                    draw.integers(2, 0, 2),
                    some(draw, 3),
                    draw.numbers(3, 0, 1),
                    draw.numbers(6, -1, 1),
                    draw.chance(30)),
            draw -> new Cumulatives(
                    some(draw, 2),
                    sizes(draw, 2),
                    sizes(draw, 2),
                    draw.bools(2),
                    draw.bools(2),
                    0,
                    sizes(draw, 2),
                    draw.chance(50),
                    consistency(draw)),
            draw -> RandomGraphs.flow(draw, 3, some(draw, 5), 2, wide(draw)),
            draw -> RandomGraphs.reachable(draw, 4, 6),
            draw -> RandomGraphs.tree(draw, 4, 6),
            draw -> RandomGraphs.path(draw, 4, 6));

    private ConstraintSamples() {}

    private static int one(Draw draw) {
        return draw.integer(0, 3);
    }

    private static int wide(Draw draw) {
        return draw.integer(-8, 8);
    }

    private static int[] some(Draw draw, int count) {
        return draw.integers(count, 0, 3);
    }

    /** As many variables as the range has values, each with all of them. */
    private static int[] whole(Draw draw, int min, int max) {
        return IntStream.rangeClosed(min, max)
                .map(unused -> draw.exactly(IntSet.range(min, max)))
                .toArray();
    }

    private static int[] sizes(Draw draw, int count) {
        return draw.integers(count, 1, 2);
    }

    private static Relation relation(Draw draw) {
        return draw.oneOf(Relation.values());
    }

    private static Consistency consistency(Draw draw) {
        return draw.oneOf(Consistency.values());
    }

    private static Reification reification(Draw draw) {
        return draw.oneOf(Reification.values());
    }
}
