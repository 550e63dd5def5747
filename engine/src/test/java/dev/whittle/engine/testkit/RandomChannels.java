package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.distinct.AllDifferentExcept;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reification;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Three integers, chains of affine images of them, and Booleans that reify conditions on those. In a relaxation, such
 * variables share their columns, and some of their values get indicators.
 */
final class RandomChannels {
    private static final int STEPS = 12;

    private final Draw draw;
    private final Consumer<Constraint> add;
    private final boolean far;
    private final IntList integers = new IntList();
    private final IntList controls = new IntList();

    /** If far, offsets and factors reach the limits of a column, and those of a value. */
    RandomChannels(Draw draw, Consumer<Constraint> add, boolean far) {
        this.draw = draw;
        this.add = add;
        this.far = far;
    }

    /** Adds each constraint right after its last variable, and returns the Booleans. */
    int[] write() {
        for (int width : new int[] {3, 3, 13}) {
            long origin = offset();
            integers.add(
                    variable(LongStream.range(origin, origin + width).filter(v -> v == origin || draw.chance(90))));
        }
        for (int step = 0; step < STEPS; step++) {
            switch (draw.between(0, 9)) {
                case 0, 1, 2 -> image();
                case 3, 4, 5 -> condition(1);
                case 6, 7 -> condition(2);
                case 8 -> membership();
                default -> distinct();
            }
        }
        return controls.toArray();
    }

    /** Its domain also has values that the equation rules out, and that propagation of bounds leaves there. */
    private void image() {
        int base = anyInteger();
        long factor = draw.oneOf(-2L, -1L, 1L, 1L, 3L) << (far && draw.chance(30) ? draw.between(10, 45) : 0);
        long shift = Values.saturatedSum(offset(), Values.saturatedProduct(-factor, anyValue(base)));
        int image = variable(LongStream.of(values(base))
                .map(value -> Values.saturatedSum(Values.saturatedProduct(factor, value), shift))
                .flatMap(value -> LongStream.of(value, Values.saturatedSum(value, draw.between(0, 1)))));
        if (Math.abs(shift) <= Values.MAX) {
            add.accept(equation(factor, base, image, shift));
            integers.add(image);
        }
    }

    private void condition(int size) {
        int[] variables = IntStream.generate(this::anyInteger).limit(size).toArray();
        long[] weights = IntStream.range(0, size)
                .mapToLong(i -> draw.oneOf(-3, -1, -1, 1, 1, 2))
                .toArray();
        long constant = draw.chance(30) ? draw.between(-1, 1) : 0;
        for (int i = 0; i < size; i++) {
            constant = Values.saturatedSum(constant, Values.saturatedProduct(weights[i], anyValue(variables[i])));
        }
        Relation relation = draw.chance(30) ? Relation.EQUAL : draw.oneOf(Relation.values());
        add.accept(new ReifiedLinear(weights, variables, relation, constant, control(), reification()));
    }

    private void membership() {
        int variable = anyInteger();
        IntSet some = IntSet.of(
                LongStream.of(values(variable)).filter(value -> draw.chance(40)).toArray());
        add.accept(new Membership(variable, some, control(), reification()));
    }

    private void distinct() {
        int[] variables =
                IntStream.generate(this::anyInteger).distinct().limit(2).toArray();
        add.accept(new AllDifferentExcept(variables, IntSet.of(anyValue(variables[0])), Consistency.DEFAULT));
    }

    /** A new Boolean, which may be the negation of another. */
    private int control() {
        int first = draw.exactly(IntSet.BOOLEAN);
        controls.add(first);
        if (draw.chance(60)) {
            return first;
        }
        int negation = draw.exactly(IntSet.BOOLEAN);
        add.accept(draw.chance(50) ? new Parity(new int[] {first, negation}, true) : equation(-1, first, negation, 1));
        return negation;
    }

    /** {@code image = factor * base + shift}, with its terms in either order. */
    private Linear equation(long factor, int base, int image, long shift) {
        return draw.chance(50)
                ? new Linear(
                        new long[] {-factor, 1}, new int[] {base, image}, Relation.EQUAL, shift, Consistency.DEFAULT)
                : new Linear(
                        new long[] {-1, factor}, new int[] {image, base}, Relation.EQUAL, -shift, Consistency.DEFAULT);
    }

    private Reification reification() {
        return draw.chance(80) ? Reification.EQUIVALENT : Reification.IMPLIES;
    }

    private long offset() {
        long near = draw.between(-4, 2);
        return far && draw.chance(60) ? near + (draw.oneOf(-1L, 1L) << draw.oneOf(20, 31, 39, 39, 40, 53, 61)) : near;
    }

    private int variable(LongStream values) {
        return draw.exactly(IntSet.of(values.map(value -> Math.max(Values.MIN, Math.min(Values.MAX, value)))
                .toArray()));
    }

    private int anyInteger() {
        return integers.get(draw.between(0, integers.size() - 1));
    }

    private long anyValue(int variable) {
        long[] values = values(variable);
        return values[draw.between(0, values.length - 1)];
    }

    private long[] values(int variable) {
        return draw.builder().domain(variable).toArray();
    }
}
