package dev.whittle.cli.minizinc;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Draw;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes one random use of a global as a line of MiniZinc, with variables of its own. */
final class Sample {
    private static final long MOST_ASSIGNMENTS = 4000;

    private final Draw draw;
    private final int number;
    private final boolean reified;
    /** The drawn variables in the order of their places in this sample's two arrays. */
    private final List<Integer> integers = new ArrayList<>();

    private int booleans;
    private String constraint = "";

    private Sample(long seed, int number, boolean reifiable) {
        draw = new Draw(seed, seed % 3 == 0 ? 25 : 0);
        this.number = number;
        reified = reifiable && draw.chance(25);
    }

    /** The first sample from this seed on that is small enough to enumerate. */
    static Sample of(Global global, long seed, int number) {
        for (long attempt = seed << 16; ; attempt++) {
            Sample sample = new Sample(attempt, number, global.reifiable());
            String call = global.call().apply(sample);
            sample.constraint = sample.reified ? sample.newBoolean() + sample.draw.oneOf(" <-> ", " -> ") + call : call;
            if (BruteForce.assignments(sample.draw.builder().build().domains())
                    <= MOST_ASSIGNMENTS >> sample.booleans) {
                return sample;
            }
        }
    }

    /** A sample that is not reified yet, and its twin in which a last Boolean says whether the call holds. */
    static List<Sample> plainAndReified(Global global, long seed, int number) {
        Sample reified = of(global.unreifiable(), seed, number + 1);
        reified.constraint = reified.newBoolean() + " <-> " + reified.constraint;
        return List.of(of(global.unreifiable(), seed, number), reified);
    }

    /** How many assignments its variables have. */
    long assignments() {
        return integers.stream()
                .mapToLong(variable -> draw.builder().domain(variable).size())
                .reduce(1L << booleans, Math::multiplyExact);
    }

    /** The names of the output arrays. Each has a spare first element, so that MiniZinc never finds it constant. */
    List<String> outputs() {
        return List.of("v" + number, "b" + number);
    }

    @Override
    public String toString() {
        StringBuilder line = new StringBuilder("array [1..%d] of var -99..99: v%d; array [1..%d] of var bool: b%d; "
                .formatted(integers.size() + 1, number, booleans + 1, number));
        for (int variable : integers) {
            String values = list(
                    LongStream.of(draw.builder().domain(variable).toArray()).boxed());
            line.append("constraint %s in {%s}; ".formatted(name(variable), values));
        }
        return line + "constraint " + constraint + ";";
    }

    boolean isReified() {
        return reified;
    }

    Draw draw() {
        return draw;
    }

    /** A length up to the given one, and now and then zero. */
    int length(int most) {
        return draw.chance(6) ? 0 : draw.between(draw.chance(80) ? Math.min(2, most) : 1, most);
    }

    int offset() {
        return draw.oneOf(1, 1, 0, -2, 3);
    }

    String variable(int min, int max) {
        int variable = draw.integer(min, Math.max(min, max));
        IntSet domain = draw.builder().domain(variable);
        if (domain.isSingleton()) {
            return Long.toString(domain.min());
        }
        if (!integers.contains(variable)) {
            integers.add(variable);
        }
        return name(variable);
    }

    String bool() {
        if (draw.chance(10)) {
            return Boolean.toString(draw.chance(50));
        }
        return booleans > 0 && draw.chance(10)
                ? "b%d[%d]".formatted(number, draw.between(2, booleans + 1))
                : newBoolean();
    }

    String variables(int first, int length, int min, int max) {
        return array(first, length, () -> variable(min, max));
    }

    /** An array of any length up to the given one, at any offset. */
    String variables(int most, int min, int max) {
        return variables(offset(), length(most), min, max);
    }

    String bools(int most) {
        return array(offset(), Math.max(1, length(most)), this::bool); // an empty one would be read as integers
    }

    String numbers(int first, int length, int min, int max) {
        return array(first, length, () -> draw.between(min, max));
    }

    String set(int min, int max) {
        return "{" + list(LongStream.of(draw.set(min, max).toArray()).boxed()) + "}";
    }

    String array(int first, int length, Supplier<Object> element) {
        return "array1d(%d..%d, [%s])"
                .formatted(
                        first, first + length - 1, list(Stream.generate(element).limit(length)));
    }

    /** A table whose rows count from 1, and whose columns from the given index. */
    String matrix(int rows, int firstColumn, int columns, Supplier<Object> cell) {
        String cells = list(Stream.generate(cell).limit((long) rows * columns));
        return "array2d(1..%d, %d..%d, [%s])".formatted(rows, firstColumn, firstColumn + columns - 1, cells);
    }

    static String call(String predicate, Object... arguments) {
        return predicate + "(" + list(Stream.of(arguments)) + ")";
    }

    private String newBoolean() {
        return "b%d[%d]".formatted(number, ++booleans + 1);
    }

    private String name(int variable) {
        return "v%d[%d]".formatted(number, integers.indexOf(variable) + 2);
    }

    private static String list(Stream<?> items) {
        return items.map(String::valueOf).collect(Collectors.joining(", "));
    }
}
