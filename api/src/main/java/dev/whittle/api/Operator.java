package dev.whittle.api;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** What an expression does with its operands. Each is total: what may be undefined is guarded when it is built. */
sealed interface Operator {
    /** A variable, which has the same number in the engine's model. */
    record Variable(int index, String name, IntSet domain, Lineage lineage) implements Operator {}

    /** The operands, each times its coefficient, plus a constant. */
    record Sum(long[] coefficients, long constant) implements Operator {}

    /** The one operand stands in the relation to zero. */
    record Comparison(Relation relation) implements Operator {}

    /** The one operand is among the values. */
    record Member(IntSet values) implements Operator {}

    /** Every operand is true. */
    record All() implements Operator {}

    /** A function, which the engine computes by a constraint on the operands' variables and the result's. */
    record Call(String name, ToLongFunction<long[]> value, BiFunction<int[], Integer, Constraint> definition)
            implements Operator {}

    /** A global constraint, and what stands for it where it need not hold. */
    record Global(String name, Function<int[], Constraint> constraint, Supplier<BoolExpr> decomposition)
            implements Operator {}

    /** The constraints of a file, on the model's first variables. It is only ever posted. */
    record Imported(List<Constraint> constraints) implements Operator {}
}
