package dev.whittle.cli.minizinc;

import static dev.whittle.cli.minizinc.Sample.call;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every global of the library, called as users call it. A new predicate in the library needs a call here. */
final class Globals {
    private Globals() {}

    static List<Global> all() {
        return Stream.of(
                        values(),
                        counting(),
                        extensional(),
                        scheduling(),
                        ordering("int"),
                        ordering("bool"),
                        precedence(),
                        GraphCalls.all(),
                        Stream.of(new Global("sliding_sum", "sliding_sum", Globals::slidingSum)),
                        builtins())
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<Global> values() {
        return Stream.of(
                new Global(
                        "all_different_int",
                        "all_different",
                        s -> call("all_different", s.variables(4, -1, 4)) + strength(s)),
                new Global(
                        "alldifferent_except",
                        "alldifferent_except",
                        s -> call("alldifferent_except", s.variables(4, -1, 3), s.set(-1, 1)) + strength(s)),
                new Global(
                        "all_different_opt",
                        "all_different",
                        s -> call(
                                "all_different",
                                s.optionals(s.offset(), s.length(3), s.draw().between(0, 1), 2))),
                new Global("inverse", "inverse", Globals::inverse),
                new Global("circuit", "circuit", s -> successors(s, "circuit")),
                new Global("subcircuit", "subcircuit", s -> successors(s, "subcircuit")));
    }

    private static Stream<Global> counting() {
        Stream<Global> counts = Stream.of("eq", "neq", "leq", "lt", "geq", "gt")
                .map(relation -> "count_" + relation)
                .map(name -> new Global(
                        name, name, s -> call(name, s.variables(4, 0, 2), s.variable(0, 3), s.variable(-1, 3))));
        return Stream.concat(
                counts,
                Stream.of(
                        new Global(
                                "among",
                                "among",
                                s -> call("among", s.variable(-1, 4), s.variables(4, 0, 3), s.set(0, 4))),
                        new Global("nvalue", "nvalue", s -> call("nvalue", s.variable(-1, 4), s.variables(4, -1, 2))),
                        cardinality("global_cardinality", "global_cardinality", false),
                        cardinality("global_cardinality_closed", "global_cardinality_closed", false),
                        cardinality("global_cardinality_low_up", "global_cardinality", true),
                        cardinality("global_cardinality_low_up_closed", "global_cardinality_closed", true)));
    }

    private static Stream<Global> extensional() {
        return Stream.of(
                new Global(
                        "table_int",
                        "table",
                        s -> table(
                                s,
                                s.positiveLength(3),
                                () -> s.variable(-1, 2),
                                () -> s.draw().between(-1, 2))),
                new Global(
                        "table_bool",
                        "table",
                        s -> table(
                                s, s.positiveLength(4), s::bool, () -> s.draw().chance(50))),
                new Global("regular", "regular", s -> regular(s, 1, false)),
                new Global("regular_set", "regular_set", s -> regular(s, s.offset(), true)));
    }

    private static Stream<Global> scheduling() {
        return Stream.of(
                new Global("cumulative", "cumulative", s -> cumulative(s, false)),
                new Global("cumulative_opt", "cumulative_opt", s -> cumulative(s, true)),
                cumulatives(false),
                cumulatives(true),
                tasks("disjunctive", false),
                tasks("disjunctive", true),
                tasks("disjunctive_strict", false),
                tasks("disjunctive_strict", true),
                boxes("diffn"),
                boxes("diffn_nonstrict"),
                packing("bin_packing_load", (s, first) -> s.variables(first, 2, 0, 6)),
                packing("bin_packing_capa", (s, first) -> s.numbers(first, 2, 2, 6)),
                packing("bin_packing", (s, first) -> s.draw().between(2, 6)),
                new Global("bin_packing_sparse", "bin_packing", Globals::sparsePacking));
    }

    private static Stream<Global> ordering(String type) {
        Function<Sample, String> array = s -> type.equals("int") ? s.variables(3, -1, 2) : s.bools(4);
        Function<Sample, String> nonEmpty =
                s -> s.array(s.offset(), s.positiveLength(3), () -> type.equals("int") ? s.variable(-1, 2) : s.bool());
        return Stream.of(
                        Stream.of("lex_less", "lex_lesseq")
                                .map(name -> new Global(
                                        name + "_" + type, name, s -> call(name, array.apply(s), array.apply(s)))),
                        Stream.of("increasing", "decreasing")
                                .map(name -> new Global(name + "_" + type, name, s -> call(name, array.apply(s)))),
                        Stream.of("strictly_increasing", "strictly_decreasing")
                                .map(name -> new Global(name + "_" + type, name, s -> call(name, nonEmpty.apply(s)))),
                        Stream.of("max", "min")
                                .map(end -> new Global(
                                        "arg_" + end + "_" + type,
                                        "globals", // arg_min.mzn of MiniZinc 2.6 cannot stand alone
                                        s -> call(end + "imum_arg", nonEmpty.apply(s), s.variable(-2, 4)))))
                .flatMap(Function.identity());
    }

    private static Stream<Global> precedence() {
        return Stream.of(
                new Global(
                        "value_precede_int",
                        "value_precede",
                        s -> call(
                                "value_precede",
                                s.draw().between(0, 2),
                                s.draw().between(0, 3),
                                s.variables(4, 0, 3))),
                new Global(
                        "value_precede_chain_int",
                        "value_precede_chain",
                        s -> call("value_precede_chain", chain(s), s.variables(4, 0, 3))),
                new Global(
                        "seq_precede_chain_int",
                        "seq_precede_chain",
                        s -> call("seq_precede_chain", s.variables(5, s.draw().between(0, 1), 4))));
    }

    /** Conditions that come down to builtins, some of which the library redefines. */
    private static Stream<Global> builtins() {
        return Stream.of(
                extreme("maximum"),
                extreme("minimum"),
                new Global("xorall", "stdlib", s -> call(s.draw().oneOf("xorall", "iffall"), s.bools(4))),
                new Global("clause", "stdlib", s -> call("clause", s.bools(3), s.bools(3))),
                new Global(
                        "pow",
                        "stdlib",
                        s -> "pow(%s, %d) = %s"
                                .formatted(s.variable(-2, 2), s.draw().between(0, 3), s.variable(-2, 4))),
                new Global("set_in", "stdlib", s -> s.variable(0, 3) + " in " + s.set(0, 4)),
                marker("redundant_constraint"),
                marker("symmetry_breaking_constraint"),
                element("int", s -> s.variable(0, 2)),
                element("bool", Sample::bool),
                element("set", s -> s.setVariable(1, 2)),
                matrixElement("int", s -> s.variable(0, 2)),
                matrixElement("constant", s -> s.draw().between(0, 2)),
                matrixElement("bool", Sample::bool),
                matrixElement("set", s -> s.setVariable(1, 1)),
                new Global("optional_equals_partial", "stdlib", Globals::optionalEqualsPartial));
    }

    private static Global marker(String name) {
        return new Global(name, "stdlib", s -> call(name, s.variable(0, 2) + " <= " + s.variable(0, 3)));
    }

    private static Global element(String type, Function<Sample, Object> value) {
        return new Global("element_" + type, "nosets", s -> {
            int first = s.offset();
            String array = s.array(first, s.positiveLength(3), () -> value.apply(s));
            return "%s[%s] = %s".formatted(array, s.variable(first - 1, first + 2), value.apply(s));
        });
    }

    private static Global matrixElement(String type, Function<Sample, Object> value) {
        return new Global("element2d_" + type, "nosets", s -> {
            int firstRow = s.offset();
            int firstColumn = s.offset();
            int rows = s.positiveLength(2);
            int columns = s.positiveLength(3);
            return "array2d(%d..%d, %d..%d, %s)[%s, %s] = %s"
                    .formatted(
                            firstRow,
                            firstRow + rows - 1,
                            firstColumn,
                            firstColumn + columns - 1,
                            s.array(1, rows * columns, () -> value.apply(s)),
                            s.variable(firstRow, firstRow + 2),
                            s.variable(firstColumn - 1, firstColumn + 2),
                            value.apply(s));
        });
    }

    private static String optionalEqualsPartial(Sample s) {
        return "(if %s then %s else <> endif) = %s[%s]"
                .formatted(s.bool(), s.variable(0, 2), s.variables(1, 2, 0, 2), s.variable(0, 2));
    }

    private static String slidingSum(Sample s) {
        return call(
                "sliding_sum",
                s.draw().between(-1, 2),
                s.draw().between(1, 4),
                s.draw().between(1, 3),
                s.variables(s.offset(), s.positiveLength(4), -1, 2));
    }

    private static Global extreme(String name) {
        return new Global(
                name,
                name,
                s -> call(
                        name,
                        s.variable(-1, 3),
                        s.variables(s.offset(), s.draw().between(1, 3), 0, 3)));
    }

    private static String strength(Sample s) {
        return s.draw().oneOf("", " :: domain", " :: bounds");
    }

    private static String inverse(Sample s) {
        int length = s.length(3);
        int first = s.offset();
        int otherFirst = s.offset();
        return call(
                "inverse",
                s.variables(first, length, otherFirst - 1, otherFirst + length - 1),
                s.variables(otherFirst, s.draw().chance(90) ? length : s.length(3), first, first + length));
    }

    private static String successors(Sample s, String name) {
        int length = s.positiveLength(5);
        int first = s.offset();
        return call(
                name,
                s.variables(first, length, first, first + length - s.draw().oneOf(1, 1, 0)));
    }

    private static Global cardinality(String name, String predicate, boolean bounded) {
        return new Global(name, predicate, s -> {
            int first = s.offset();
            int length = s.length(3);
            String start = s.variables(4, 0, 2) + ", " + s.numbers(first, length, 0, 3);
            String counts = bounded
                    ? s.numbers(first, length, -1, 1) + ", " + s.numbers(first, length, 1, 4)
                    : s.variables(first, length, 0, 3);
            return call(predicate, start, counts) + strength(s);
        });
    }

    private static String table(Sample s, int length, Supplier<Object> variable, Supplier<Object> cell) {
        int first = s.offset();
        return call("table", s.array(first, length, variable), s.matrix(s.positiveLength(8), first, length, cell));
    }

    private static String regular(Sample s, int firstSymbol, boolean bySet) {
        int states = s.draw().between(1, 3);
        int symbols = s.draw().between(1, 3);
        int lastSymbol = firstSymbol + symbols - 1;
        return call(
                "regular",
                s.variables(s.offset(), s.positiveLength(4), firstSymbol - 1, lastSymbol),
                states,
                bySet ? firstSymbol + ".." + lastSymbol : symbols,
                s.matrix(
                        states,
                        firstSymbol,
                        symbols,
                        () -> s.draw().between(s.draw().chance(50) ? 0 : 1, states)),
                s.draw().between(1, states),
                s.draw().chance(50) ? s.set(1, states) : s.draw().between(1, states) + ".." + states);
    }

    /** Sizes that are constants in half of the calls, since those have propagators of their own. Some are zero. */
    private static String sizes(Sample s, int first, int length) {
        return s.draw().chance(50) ? s.numbers(first, length, 0, 3) : s.variables(first, length, 0, 2);
    }

    private static String starts(Sample s, int first, int length, boolean optional) {
        return optional ? s.optionals(first, length, s.draw().oneOf(-1, 1), 2) : s.variables(first, length, -1, 3);
    }

    private static String cumulative(Sample s, boolean optional) {
        int first = s.offset();
        int length = s.length(4);
        return call(
                "cumulative",
                starts(s, first, length, optional),
                sizes(s, first, length),
                sizes(s, first, length),
                s.variable(1, 4));
    }

    private static Global cumulatives(boolean optional) {
        String file = optional ? "cumulatives_opt" : "cumulatives";
        return new Global(file, file, s -> {
                    int first = optional ? 1 : s.offset(); // the standard decomposition refuses any other
                    int length = s.length(3);
                    int firstMachine = s.offset();
                    return call(
                            "cumulatives_helper",
                            starts(s, first, length, optional),
                            sizes(s, first, length),
                            s.numbers(first, length, s.draw().oneOf(0, 0, -1), 2),
                            s.variables(first, length, firstMachine, firstMachine + 1),
                            s.variables(firstMachine, 2, 0, 2),
                            s.draw().chance(70));
                })
                .notIn26();
    }

    private static Global tasks(String name, boolean optional) {
        String file = optional ? name + "_opt" : name;
        return new Global(file, file, s -> {
            int first = s.offset();
            int length = s.length(4);
            return call(name, starts(s, first, length, optional), sizes(s, first, length));
        });
    }

    private static Global boxes(String name) {
        return new Global(name, name, s -> {
            int first = s.offset();
            int length = s.length(3);
            return call(
                    name,
                    s.variables(first, length, -1, 1),
                    s.variables(first, length, 0, 2),
                    sizes(s, first, length),
                    sizes(s, first, length));
        });
    }

    private static Global packing(String name, BiFunction<Sample, Integer, Object> limits) {
        return new Global(name, name, s -> {
            int firstBin = s.offset();
            int first = s.offset();
            int length = s.length(4);
            return call(
                    name,
                    limits.apply(s, firstBin),
                    s.variables(first, length, firstBin, firstBin + s.draw().oneOf(1, 1, 2)),
                    s.numbers(first, length, 0, 3));
        });
    }

    /** The last item lies so far from the others that the library takes the bins for units of time. */
    private static String sparsePacking(Sample s) {
        String bins = "[" + s.variable(1, 2) + ", " + s.variable(1, 3) + ", " + s.variable(1, 2) + ", 1030]";
        return call("bin_packing", s.draw().between(2, 5), bins, s.numbers(1, 4, 0, 3));
    }

    /** Distinct values: the standard decomposition adds up the places of a repeated one, which means nothing. */
    private static String chain(Sample s) {
        List<Integer> values = new ArrayList<>(List.of(1, 2, 3, 0, 4));
        if (s.draw().chance(70)) {
            Collections.shuffle(values, s.draw().random());
        }
        return s.array(s.offset(), s.length(4), values.iterator()::next);
    }
}
