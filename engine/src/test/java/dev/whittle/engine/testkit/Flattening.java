package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Reification;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Writes seeded expressions as a flattener does: each becomes a hidden variable, after its arguments, and a constraint. */
final class Flattening {
    static final int[] NONE = {};

    final Draw draw;
    final ModelBuilder builder;

    Flattening(Draw draw) {
        this.draw = draw;
        builder = draw.builder();
    }

    /** New output variables. */
    int[] decisions(int count, IntSet domain) {
        int[] variables =
                IntStream.range(0, count).map(i -> builder.variable(domain)).toArray();
        builder.output(variables);
        return variables;
    }

    int bool() {
        return builder.variable(IntSet.BOOLEAN);
    }

    void require(long[] coefficients, int[] variables, Relation relation, long constant) {
        builder.add(new Linear(coefficients, variables, relation, constant, Consistency.DEFAULT));
    }

    void count(int[] variables, Relation relation, long constant) {
        require(ones(variables.length), variables, relation, constant);
    }

    int holds(long[] coefficients, int[] variables, Relation relation, long constant, Reification reification) {
        int control = bool();
        builder.add(new ReifiedLinear(coefficients, variables, relation, constant, control, reification));
        return control;
    }

    int takes(int variable, long value) {
        return holds(ones(1), new int[] {variable}, Relation.EQUAL, value, Reification.EQUIVALENT);
    }

    int sum(long[] coefficients, int[] variables, long offset) {
        long min = offset;
        long max = offset;
        for (int i = 0; i < variables.length; i++) {
            IntSet domain = builder.domain(variables[i]);
            min += Math.min(coefficients[i] * domain.min(), coefficients[i] * domain.max());
            max += Math.max(coefficients[i] * domain.min(), coefficients[i] * domain.max());
        }
        int total = builder.variable(IntSet.range(min, max));
        require(
                LongStream.concat(LongStream.of(coefficients), LongStream.of(-1))
                        .toArray(),
                IntStream.concat(IntStream.of(variables), IntStream.of(total)).toArray(),
                Relation.EQUAL,
                -offset);
        return total;
    }

    /** A random integer expression. The same choices on other variables give the same shape. */
    int integer(Random choices, int[] integers, int[] bools, int depth) {
        int kind = depth == 0 ? 0 : choices.nextInt(10);
        if (kind <= 1) {
            return integers[choices.nextInt(integers.length)];
        }
        int x = integer(choices, integers, bools, depth - 1);
        if (kind == 2) {
            return sum(
                    new long[] {choices.nextBoolean() ? 1 : choices.nextInt(-2, 4)},
                    new int[] {x},
                    choices.nextInt(-2, 3));
        }
        int y = kind == 3
                ? condition(choices, integers, bools, depth - 1)
                : integer(choices, integers, bools, depth - 1);
        if (kind <= 5) {
            return sum(choices.longs(2, -2, 4).toArray(), new int[] {x, y}, 0);
        }
        IntSet both = builder.domain(x).union(builder.domain(y));
        int result = builder.variable(IntSet.range(both.min() - (kind == 9 ? 2 : 0), both.max() + (kind == 9 ? 3 : 0)));
        int index = integers[choices.nextInt(integers.length)];
        builder.add(
                switch (kind) {
                    case 6 -> new Maximum(new int[] {x, y}, result);
                    case 7 -> new Minimum(new int[] {x, y}, result);
                    case 8 -> new Element(new int[] {y, index, y, index, y}, -1, x, result, Consistency.DEFAULT);
                    default ->
                        choices.nextBoolean()
                                ? new Product(x, y, result)
                                : new ConstantElement(choices.longs(8, -1, 4).toArray(), -2, x, result);
                });
        return result;
    }

    /** A random Boolean expression. */
    int condition(Random choices, int[] integers, int[] bools, int depth) {
        int kind = choices.nextInt(depth == 0 ? 3 : 9);
        Relation relation = Relation.values()[choices.nextInt(Relation.values().length)];
        Reification reification = choices.nextInt(8) == 0 ? Reification.IMPLIES : Reification.EQUIVALENT;
        if (kind == 0) {
            return bools[choices.nextInt(bools.length)];
        }
        if (kind <= 4) {
            int[] compared = IntStream.range(0, 1 + kind / 2 % 2)
                    .map(i -> integer(choices, integers, bools, Math.max(0, depth - 1)))
                    .toArray();
            long[] coefficients = Arrays.copyOf(new long[] {1, -1}, compared.length);
            return holds(coefficients, compared, relation, choices.nextInt(-1, 3), reification);
        }
        int[] first = {condition(choices, integers, bools, depth - 1)};
        int[] second = kind == 5 ? NONE : new int[] {condition(choices, integers, bools, depth - 1)};
        int control = bool();
        builder.add(
                switch (kind) {
                    case 5 -> new Parity(new int[] {first[0], control}, true);
                    case 6 -> new Parity(new int[] {first[0], second[0], control}, choices.nextBoolean());
                    case 7 -> new Disjunction(first, second, control, reification);
                    default -> new Conjunction(new int[] {first[0], second[0]}, NONE, control, reification);
                });
        return control;
    }

    /** Mostly with the sum of the costs as its objective. Now and then a variable loses a value, or becomes an output. */
    Model finish(int... costs) {
        if (draw.chance(80)) {
            builder.objective(new Objective(sum(ones(costs.length), costs, 0), draw.chance(50)));
        }
        int variable = draw.between(0, builder.variableCount() - 1);
        IntSet domain = builder.domain(variable);
        if (draw.chance(25) && !domain.isSingleton()) {
            builder.restrict(
                    variable,
                    IntSet.of(draw.oneOf(domain.min(), domain.min() + 1, domain.max()))
                            .complement());
        }
        if (draw.chance(25)) {
            builder.output(draw.between(0, builder.variableCount() - 1));
        }
        return builder.build();
    }

    static long[] ones(int count) {
        return LongStream.generate(() -> 1).limit(count).toArray();
    }
}
