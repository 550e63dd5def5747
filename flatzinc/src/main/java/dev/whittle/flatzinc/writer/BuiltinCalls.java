package dev.whittle.flatzinc.writer;

import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Power;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.arithmetic.Quotient;
import dev.whittle.engine.constraint.arithmetic.Remainder;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.element.MatrixElement;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.constraint.ordering.ArgMaximum;
import dev.whittle.engine.constraint.ordering.ArgMinimum;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Reification;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Sums, logic, arithmetic and array access. */
final class BuiltinCalls extends ConstraintCalls {
    /** FlatZinc can only list a set with holes, so a larger one is written range by range. */
    private static final long MOST_LISTED = 10_000;

    BuiltinCalls(Declarations declarations) {
        super(declarations);
        addLogic();
        addFunctions();
    }

    private void addLogic() {
        on(
                Linear.class,
                c -> linear(c.coefficients(), c.variables(), c.relation(), c.constant(), "", List.of())
                        + strength(c.consistency()));
        on(ReifiedLinear.class, c -> {
            boolean plain = isTrue(c.control());
            String ending = plain ? "" : ending(c.reification());
            List<Object> control = plain ? List.of() : List.of(bool(c.control()));
            return linear(c.coefficients(), c.variables(), c.relation(), c.constant(), ending, control);
        });
        on(Clause.class, c -> call("bool_clause", bools(c.positive()), bools(c.negative())));
        on(
                Disjunction.class,
                c -> call(
                        "bool_clause" + ending(c.reification()),
                        bools(c.positive()),
                        bools(c.negative()),
                        bool(c.control())));
        on(Conjunction.class, c -> {
            List<String> literals = Stream.concat(
                            IntStream.of(c.positive()).mapToObj(declarations::bool),
                            IntStream.of(c.negative()).mapToObj(declarations::negation))
                    .toList();
            return call(gate("array_bool_and", c.reification()), literals, bool(c.control()));
        });
        on(
                Parity.class,
                c -> call(
                        "array_bool_xor",
                        Stream.concat(
                                        IntStream.of(c.variables()).mapToObj(declarations::bool),
                                        Stream.of(Boolean.toString(!c.odd())))
                                .toList()));
        on(Membership.class, this::membership);
    }

    private void addFunctions() {
        on(Product.class, c -> call("int_times", c.x(), c.y(), c.product()));
        on(Quotient.class, c -> call("int_div", c.dividend(), c.divisor(), c.quotient()));
        on(Remainder.class, c -> call("int_mod", c.dividend(), c.divisor(), c.remainder()));
        on(Power.class, c -> call("int_pow", c.base(), c.exponent(), c.power()));
        on(Absolute.class, c -> call("int_abs", c.signed(), c.magnitude(), c.consistency()));
        on(Maximum.class, c -> call("array_int_maximum", c.result(), c.arguments()));
        on(Minimum.class, c -> call("array_int_minimum", c.result(), c.arguments()));
        on(ArgMaximum.class, c -> call("whittle_arg_max_int", c.arguments(), c.firstIndex(), c.index()));
        on(ArgMinimum.class, c -> call("whittle_arg_min_int", c.arguments(), c.firstIndex(), c.index()));
        on(
                ConstantElement.class,
                c -> c.firstIndex() == 1
                        ? call("array_int_element", c.index(), c.entries(), c.result())
                        : call("whittle_int_element", c.index(), c.entries(), c.result(), c.firstIndex()));
        on(
                Element.class,
                c -> call("whittle_int_element", c.index(), c.entries(), c.result(), c.firstIndex(), c.consistency()));
        on(
                MatrixElement.class,
                c -> call(
                        "whittle_int_element2d",
                        c.row(),
                        c.column(),
                        c.entries(),
                        c.result(),
                        c.columnCount(),
                        c.firstRow(),
                        c.firstColumn(),
                        c.consistency()));
    }

    /** The standard has no {@code int_lin_ge}. */
    private String linear(
            long[] coefficients,
            int[] variables,
            Relation relation,
            long constant,
            String ending,
            List<Object> control) {
        long sign = relation == Relation.AT_LEAST ? -1 : 1;
        String name = relation == Relation.EQUAL ? "eq" : relation == Relation.NOT_EQUAL ? "ne" : "le";
        long[] signed = LongStream.of(coefficients)
                .map(factor -> Math.multiplyExact(sign, factor))
                .toArray();
        Stream<Object> sum = Stream.of(signed, variables, Math.multiplyExact(sign, constant));
        return call(
                "int_lin_" + name + ending, Stream.concat(sum, control.stream()).toArray());
    }

    private String membership(Membership member) {
        IntSet values = member.values().intersect(declarations.domain(member.variable()));
        if (values.size() <= MOST_LISTED || values.isRange()) {
            return call("set_in" + ending(member.reification()), member.variable(), values, bool(member.control()));
        }
        String test = "set_in_reif(" + declarations.integer(member.variable()) + ", ";
        List<String> ranges = IntStream.range(0, values.rangeCount())
                .mapToObj(range -> declarations.define(test + values.rangeMin(range) + ".." + values.rangeMax(range)))
                .toList();
        return call(gate("array_bool_or", member.reification()), ranges, bool(member.control()));
    }

    private boolean isTrue(int variable) {
        return declarations.domain(variable).equals(IntSet.of(1));
    }

    private static String ending(Reification reification) {
        return reification == Reification.EQUIVALENT ? "_reif" : "_imp";
    }

    private static String gate(String name, Reification reification) {
        return reification == Reification.EQUIVALENT ? name : name + "_imp";
    }
}
