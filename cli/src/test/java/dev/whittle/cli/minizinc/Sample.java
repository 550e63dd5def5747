package dev.whittle.cli.minizinc;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Draw;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One random use of a global, as a line of MiniZinc with variables of its own. */
final class Sample {
    private static final long MOST_ASSIGNMENTS = 2000;

    /** The degenerate arguments that every global is tried with. Other samples have them here and there. */
    enum Shape {
        EMPTY,
        FIXED,
        ABSENT,
        MIXED
    }

    /** Where the call stands. In a reified context, the sample's last Boolean is on the left. */
    enum Context {
        ROOT(""),
        EQUIVALENCE(" <-> "),
        POSITIVE(" -> "),
        NEGATIVE(" <- ");

        private final String operator;

        Context(String operator) {
            this.operator = operator;
        }

        private boolean allows(boolean control, boolean holds) {
            return control == holds || this == (holds ? POSITIVE : NEGATIVE);
        }
    }

    private final Global global;
    private final Draw draw;
    private final int number;
    private final Shape shape;
    private final Context context;

    /** The drawn variables in the order of their places in this sample's array. */
    private final List<Integer> integers = new ArrayList<>();

    private final List<String> items = new ArrayList<>();
    private int booleans;

    private Sample(Global global, long seed, int number, Shape shape, Context context) {
        draw = new Draw(seed, seed % 3 == 0 ? 25 : 0);
        this.global = global;
        this.number = number;
        this.shape = shape;
        this.context = context;
    }

    /**
     * The first sample from this seed on that is small enough to enumerate. The context does not change the call.
     *
     * @param number tells it from the other samples of a batch
     */
    static Sample of(Global global, long seed, int number, Shape shape, Context context) {
        for (long attempt = seed << 16; ; attempt++) {
            Sample sample = new Sample(global, attempt, number, shape, context);
            String call = global.call().apply(sample);
            if (BruteForce.assignments(sample.draw.builder().build().domains())
                    <= MOST_ASSIGNMENTS >> sample.booleans) {
                sample.post(context == Context.ROOT ? call : sample.newBoolean() + context.operator + "(" + call + ")");
                return sample;
            }
        }
    }

    /** The solutions that this reified sample must have, given those of its call at the root. */
    Set<List<Long>> reify(Set<List<Long>> solutionsAtRoot) {
        int control = domains().size() - 1;
        return assignments()
                .filter(values ->
                        context.allows(values.get(control) == 1, solutionsAtRoot.contains(values.subList(0, control))))
                .collect(Collectors.toSet());
    }

    Stream<List<Long>> assignments() {
        Stream<List<Long>> assignments = Stream.of(List.of());
        for (IntSet domain : domains()) {
            assignments = assignments.flatMap(start -> LongStream.of(domain.toArray())
                    .mapToObj(value ->
                            Stream.concat(start.stream(), Stream.of(value)).toList()));
        }
        return assignments;
    }

    private List<IntSet> domains() {
        return Stream.concat(
                        integers.stream().map(draw.builder()::domain),
                        Collections.nCopies(booleans, IntSet.range(0, 1)).stream())
                .toList();
    }

    /** The name of its constraints. */
    String label() {
        return "sample" + number;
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
        return line + String.join(" ", items);
    }

    Global global() {
        return global;
    }

    Draw draw() {
        return draw;
    }

    /** A length up to the given one, and now and then zero. */
    int length(int most) {
        if (shape == Shape.EMPTY || draw.chance(3)) {
            return 0;
        }
        return draw.between(draw.chance(80) ? Math.min(2, most) : 1, most);
    }

    /** For a call whose standard decomposition is undefined without elements. {@link EmptyCallsTest} has those. */
    int positiveLength(int most) {
        return Math.max(1, length(most));
    }

    int offset() {
        return draw.oneOf(1, 1, 0, -2, 3);
    }

    String variable(int min, int max) {
        if (shape == Shape.FIXED) {
            return Integer.toString(draw.between(min, Math.max(min, max)));
        }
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
        if (shape == Shape.FIXED || draw.chance(10)) {
            return Boolean.toString(draw.chance(50));
        }
        return booleans > 0 && draw.chance(10)
                ? "b%d[%d]".formatted(number, draw.between(2, booleans + 1))
                : newBoolean();
    }

    /** An optional value, in one of the ways that models come by one. */
    String optional(int min, int max) {
        if (shape == Shape.ABSENT || draw.chance(20)) {
            return switch (draw.between(0, 3)) {
                case 0 -> "if false then %d else <> endif".formatted(min);
                case 1 -> declaredOptional(min, max, "absent(%1$s)");
                default -> "<>";
            };
        }
        return switch (draw.between(shape == Shape.FIXED ? 2 : 0, 3)) {
            case 0, 1 -> {
                String occurs = bool();
                yield declaredOptional(
                        min,
                        max,
                        "occurs(%%1$s) = %s /\\ (%s -> deopt(%%1$s) = %s)"
                                .formatted(occurs, occurs, variable(min, max)));
            }
            case 2 -> variable(min, max);
            default -> "if %s then %s else <> endif".formatted(bool(), variable(min, max));
        };
    }

    /** An array that has the type of optional variables, whatever its elements are. */
    String optionals(int first, int length, int min, int max) {
        // MiniZinc 2.6 finds no type for a list of nothing but <>.
        String values = "[%s][1..%d]"
                .formatted(
                        list(Stream.concat(
                                Stream.generate(() -> optional(min, max)).limit(length), Stream.of(min))),
                        length);
        return "let { array [int] of var opt int: values = array1d(%d..%d, %s) } in values"
                .formatted(first, first + length - 1, values);
    }

    /** A set variable, as its Booleans say. */
    String setVariable(int min, int max) {
        String set = "s%d_%d".formatted(number, items.size());
        items.add("var set of %d..%d: %s;".formatted(min, max, set));
        for (int value = min; value <= max; value++) {
            post("%s <-> %d in %s".formatted(bool(), value, set));
        }
        return set;
    }

    String variables(int first, int length, int min, int max) {
        return array(first, length, () -> variable(min, max));
    }

    /** An array of any length up to the given one, at any offset. */
    String variables(int most, int min, int max) {
        return variables(offset(), length(most), min, max);
    }

    String bools(int most) {
        return array(offset(), length(most), this::bool);
    }

    String numbers(int first, int length, int min, int max) {
        return array(first, length, () -> draw.between(min, max));
    }

    String set(int min, int max) {
        return "{" + list(LongStream.of(draw.set(min, max).toArray()).boxed()) + "}";
    }

    String array(int first, int length, Supplier<Object> element) {
        return "array1d(%d..%d, %s)".formatted(first, first + length - 1, elements(length, element));
    }

    /** A table whose rows count from 1, and whose columns from the given index. */
    String matrix(int rows, int firstColumn, int columns, Supplier<Object> cell) {
        String cells = elements(rows * columns, cell);
        return "array2d(1..%d, %d..%d, %s)".formatted(rows, firstColumn, firstColumn + columns - 1, cells);
    }

    static String call(String predicate, Object... arguments) {
        return predicate + "(" + list(Stream.of(arguments)) + ")";
    }

    /** An empty list is written so that it has a type, by which MiniZinc chooses the predicate. */
    private static String elements(int count, Supplier<Object> element) {
        return count == 0
                ? "[%s | none in 1..0]".formatted(element.get())
                : "[" + list(Stream.generate(element).limit(count)) + "]";
    }

    private String declaredOptional(int min, int max, String condition) {
        String name = "o%d_%d".formatted(number, items.size());
        items.add("var opt %d..%d: %s;".formatted(min, max, name));
        post(condition.formatted(name));
        return name;
    }

    private void post(String constraint) {
        items.add("constraint :: \"%s\" %s;".formatted(label(), constraint));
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
