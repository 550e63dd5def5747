package dev.whittle.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** Draws expressions together with their meanings in plain Java, where null stands for undefined. */
final class RandomTerms {
    record Term(IntExpr expression, Function<long[], Long> value) {}

    record Condition(BoolExpr expression, Predicate<long[]> holds) {}

    private interface Partial {
        Long apply(long a, long b);
    }

    private final Random random;
    private final IntVar[] variables;
    private final List<Condition> drawn = new ArrayList<>();

    RandomTerms(Random random, IntVar[] variables) {
        this.random = random;
        this.variables = variables;
    }

    Term term(int depth) {
        if (depth <= 0) {
            int i = random.nextInt(variables.length);
            long constant = random.nextInt(6) - 2L;
            return random.nextInt(4) == 0
                    ? new Term(Expressions.constant(constant), v -> constant)
                    : new Term(variables[i], v -> v[i]);
        }
        Term a = term(depth - 1);
        Term b = term(random.nextInt(depth));
        IntExpr x = a.expression;
        IntExpr y = b.expression;
        return switch (random.nextInt(17)) {
            case 0 -> strict(x.plus(y), a, b, Long::sum);
            case 1 -> strict(x.minus(y.times(3)).negate(), a, b, (p, q) -> 3 * q - p);
            case 2 -> strict(x.times(y), a, b, (p, q) -> p * q);
            case 3 -> strict(x.div(y), a, b, (p, q) -> q == 0 ? null : p / q);
            case 4 -> strict(x.mod(y), a, b, (p, q) -> q == 0 ? null : p % q);
            case 5 ->
                strict(
                        x.mod(4).pow(y.mod(4)),
                        a,
                        b,
                        (p, q) -> p % 4 == 0 && q % 4 < 0 ? null : (long) Math.pow((double) (p % 4), (double) (q % 4)));
            case 6 -> strict(x.abs(), a, a, (p, q) -> Math.abs(p));
            case 7 -> strict(Expressions.min(x, y), a, b, Math::min);
            case 8 -> strict(Expressions.max(x, y), a, b, Math::max);
            case 9 ->
                strict(Expressions.argMin(x, y).minus(Expressions.argMax(x, y)), a, b, (p, q) ->
                        (long) Long.compare(p, q));
            case 10 ->
                strict(
                        Expressions.element(new long[] {4, 1, -2}, x),
                        a,
                        a,
                        (p, q) -> p < 0 || p > 2 ? null : 4 - 3 * p);
            case 11 ->
                strict(
                        Expressions.element(new IntExpr[] {x, x.plus(1)}, y),
                        a,
                        b,
                        (p, q) -> q == 0 || q == 1 ? p + q : null);
            case 12 ->
                strict(
                        Expressions.count(new IntExpr[] {x, y}, y)
                                .times(Expressions.nValue(x, y).plus(1)),
                        a,
                        b,
                        (p, q) -> p == q ? 4L : 3L);
            case 13 ->
                strict(
                        Expressions.among(new IntExpr[] {x, y}, 1, -1),
                        a,
                        b,
                        (p, q) -> (Math.abs(p) == 1 ? 1L : 0) + (Math.abs(q) == 1 ? 1 : 0));
            case 14 -> strict(x.times(0).plus(y), a, b, (p, q) -> q);
            case 15 -> choice(condition(depth - 1), a, b);
            default -> asInteger(condition(depth - 1));
        };
    }

    Condition condition(int depth) {
        if (!drawn.isEmpty() && random.nextInt(5) == 0) {
            return drawn.get(random.nextInt(drawn.size()));
        }
        Condition condition = depth > 0 && random.nextBoolean()
                ? connective(condition(depth - 1), condition(depth - 1))
                : comparison(term(depth), term(depth - 1));
        drawn.add(condition);
        return condition;
    }

    private Condition connective(Condition a, Condition b) {
        BoolExpr x = a.expression;
        BoolExpr y = b.expression;
        return switch (random.nextInt(6)) {
            case 0 -> new Condition(x.and(y), a.holds.and(b.holds));
            case 1 -> new Condition(x.or(y), a.holds.or(b.holds));
            case 2 -> new Condition(x.implies(y), a.holds.negate().or(b.holds));
            case 3 -> new Condition(x.iff(y), v -> a.holds.test(v) == b.holds.test(v));
            case 4 -> new Condition(x.xor(y), v -> a.holds.test(v) != b.holds.test(v));
            default -> new Condition(x.not(), a.holds.negate());
        };
    }

    private Condition comparison(Term a, Term b) {
        IntExpr x = a.expression;
        IntExpr y = b.expression;
        return switch (random.nextInt(9)) {
            case 0 -> test(x.eq(y), a, b, (p, q) -> p.equals(q));
            case 1 -> test(x.ne(y), a, b, (p, q) -> !p.equals(q));
            case 2 -> test(x.lt(y), a, b, (p, q) -> p < q);
            case 3 -> test(x.le(y), a, b, (p, q) -> p <= q);
            case 4 -> test(x.gt(y), a, b, (p, q) -> p > q);
            case 5 -> test(x.ge(y), a, b, (p, q) -> p >= q);
            case 6 -> test(x.in(-2, 2), a, a, (p, q) -> Math.abs(p) == 2);
            case 7 -> test(x.between(0, 2), a, a, (p, q) -> p >= 0 && p <= 2);
            default -> test(Constraints.allDifferent(x, y), a, b, (p, q) -> !p.equals(q));
        };
    }

    private static Condition test(BoolExpr expression, Term a, Term b, BiFunction<Long, Long, Boolean> holds) {
        Term truth = strict(expression, a, b, (p, q) -> holds.apply(p, q) ? 1L : null);
        return new Condition(expression, v -> truth.value.apply(v) != null);
    }

    private static Term strict(IntExpr expression, Term a, Term b, Partial function) {
        return new Term(expression, v -> {
            Long p = a.value.apply(v);
            Long q = b.value.apply(v);
            return p == null || q == null ? null : function.apply(p, q);
        });
    }

    private static Term choice(Condition condition, Term then, Term otherwise) {
        return new Term(
                Expressions.ifThenElse(condition.expression, then.expression, otherwise.expression),
                v -> (condition.holds.test(v) ? then : otherwise).value.apply(v));
    }

    private static Term asInteger(Condition condition) {
        return new Term(condition.expression, v -> condition.holds.test(v) ? 1L : 0L);
    }
}
