package dev.whittle.flatzinc;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.work.Solution;
import dev.whittle.flatzinc.floats.Fraction;
import dev.whittle.flatzinc.syntax.FlatZincException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatsTest {
    private static final int MODELS = 400 * Integer.getInteger("whittle.effort", 1);

    /** The floats f and g are the integers x and y. */
    private static final String FIRST_LINES = """
            var 0..10: x :: output_var; var 0..10: y; var float: f; var float: g;
            constraint int2float(x, f); constraint int2float(y, g);
            """;

    @Test
    void randomModelsHaveTheSolutionsOfExactArithmetic() {
        int satisfiable = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            RandomFloatModel model = new RandomFloatModel(seed);
            String text = model.text("satisfy");
            List<String> expected =
                    model.solutions().mapToObj(model::printed).sorted().toList();
            assertEquals(expected, printedSolutions(text), "seed " + seed + ":\n" + text);
            satisfiable += expected.isEmpty() ? 0 : 1;
        }
        assertTrue(satisfiable > MODELS / 2, satisfiable + " of " + MODELS);
    }

    @Test
    void randomModelsHaveTheOptimumOfExactArithmetic() {
        for (int seed = MODELS; seed < MODELS + MODELS / 2; seed++) {
            RandomFloatModel model = new RandomFloatModel(seed);
            boolean maximize = seed % 2 == 0;
            String text = model.text(
                    (maximize ? "maximize " : "minimize ") + model.lastFloat().text());
            Comparator<Fraction> order = maximize ? Comparator.naturalOrder() : Comparator.reverseOrder();
            Optional<Fraction> expected =
                    model.solutions().mapToObj(model.lastFloat()::at).max(order);
            assertEquals(expected, optimum(text), "seed " + seed + ":\n" + text);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            constraint float_lin_eq([0.3333333333333333], [f], 1.0);                                | 3
            constraint float_lin_eq([1.1], [f], 3.299999999999955);                                 | 3
            constraint float_lin_le([0.1], [f], 0.299999999);                                       | 0 1 2
            constraint float_lin_lt([0.7], [f], 2.1);                                               | 0 1 2
            constraint float_lin_le([0.1], [f], -5.551115123125783e-17);                            | 0
            constraint float_lin_le([5.551115123125783e-17, 1.0], [g, f], 1.0); constraint int_eq(y, 5); | 0 1
            constraint float_lin_eq([1028.805833333333], [f], 6172.835);                            | 6
            constraint float_lin_eq([1.414213562373095, -2.82842712474619], [f, g], 0.0);           | 0 2 4 6 8 10
            constraint float_lin_ne([1.414213562373095, -2.82842712474619], [f, g], 0.0); constraint int_le(y, 0); constraint int_le(x, 2); | 1 2
            constraint float_lin_le([1.732050807568877], [f], 5.196152422706632);                   | 0 1 2 3
            constraint float_lin_lt([1.732050807568877], [f], 5.196152422706632);                   | 0 1 2
            constraint float_lin_ge([0.1], [f], 1e300);                                             |
            constraint float_lin_le([1e-300], [f], 2e-300);                                         | 0 1 2
            constraint float_lin_le([1234567890123.45], [f], 2469135780246.8);                      | 0 1
            constraint float_le(2.5, 1.5);                                                          |
            var 0.0..2.099999999999999: h; constraint float_times(0.7, f, h);                       | 0 1 2 3
            var 0.0..2.0999999: h; constraint float_times(0.7, f, h);                               | 0 1 2
            var 0.7..1.4: h :: var_is_introduced :: is_defined_var; constraint float_times(0.7, f, h); | 1 2
            var 1.5..3.5: h = f;                                                                    | 2 3
            var 1.5..3.5: h = 4.0;                                                                  |
            var 2.0..2.0: h; constraint float_lt(f, h);                                             | 0 1
            var {0.5, 1.5, 4.0}: h; constraint float_times(0.5, f, h);                              | 1 3 8
            array [1..2] of var 8.5..20.0: a = [f, 9.0];                                            | 9 10
            constraint float_div(f, g, 2.5);                                                        | 5 10
            constraint float_pow(f, 2.0, 9.0);                                                      | 3
            constraint float_pow(f, -2.0, 0.0625);                                                  | 4
            var bool: p; constraint float_le_imp(f, 1.5, p); constraint bool_clause([p], []);       | 0 1
            """)
    void hasTheseValuesOfX(String items, String values) {
        String found = printedSolutions(FIRST_LINES + items + "solve satisfy;").stream()
                .map(line -> Integer.valueOf(line.replaceAll("\\D", "")))
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
        assertEquals(values == null ? "" : values, found);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var 0.0..9.0: h; constraint float_le(f, h);                                    | the float variable h is continuous
            var float: d :: is_defined_var; var float: h; constraint float_plus(f, h, d);  | the float variable h is continuous
            var float: X_INTRODUCED_0_; array [1..2] of var float: w :: output_array([3..4]) = [f, X_INTRODUCED_0_]; | the float variable w[4] is continuous
            var float: h; var bool: p; constraint float_eq_reif(h, 0.5, p);                | the float variable h is continuous
            var float: h; var bool: p; constraint float_ne_imp(h, 0.5, p); constraint bool_clause([], [p]); | the float variable h is continuous
            var float: h; constraint float_lin_eq([1e-12, 1e12, -1.0], [f, g, h], 0.0);    | h, in float_lin_eq: the scale overflows
            var float: h; constraint float_lin_eq([1e-9, 1e9, -1.0], [f, g, h], 0.0);      | h, in float_lin_eq: the scale overflows
            constraint float_lin_le([1e-12, 1e12], [f, g], 1.0);                           | float_lin_le: the scale overflows
            var 1..99: z; var float: d; var float: h; constraint int2float(z, d); constraint float_div(f, d, h); | h, in float_div: the scale overflows
            var int: z; var float: d; constraint int2float(z, d); constraint float_lin_le([1.414213562373095], [d], 9.0); | the rounding could change the answer
            """)
    void refuses(String items, String cause) {
        String message = requireNonNull(
                assertThrows(FlatZincException.class, () -> FlatZinc.parse(FIRST_LINES + items + "\n\nsolve satisfy;"))
                        .getMessage());
        assertTrue(message.startsWith("<text>:3: ") && message.contains(cause), message);
    }

    @Test
    void provesThatCasesOnAnIntegerAreComplete() {
        String cases = FIRST_LINES + """
                var float: h; var bool: low; var bool: high; var bool: small; var bool: large;
                constraint int_le_reif(x, 3, low); constraint int_le_reif(%d, x, high);
                constraint float_eq_reif(h, 0.25, small); constraint float_eq_reif(h, 1.75, large);
                constraint bool_clause([small], [low]); constraint bool_clause([large], [high]);
                solve maximize h;
                """;
        assertEquals(Optional.of(Fraction.parse("7/4")), optimum(cases.replace("%d", "4")));
        assertThrows(FlatZincException.class, () -> FlatZinc.parse(cases.replace("%d", "5")));
    }

    @Test
    void integersNeedNoDeclaredBounds() {
        assertEquals(Optional.of(Fraction.parse("103/10")), optimum("""
                var int: x; var int: y; var float: f; var float: g; var float: worth;
                constraint int_le(0, x); constraint int_le(0, y);
                constraint int2float(x, f); constraint int2float(y, g);
                constraint float_lin_le([2.5, 4.25], [f, g], 31.0);
                constraint float_lin_eq([0.8, 1.45, -1.0], [f, g, worth], -0.0);
                solve maximize worth;
                """));
    }

    @Test
    void printsDecimalsExactlyAndOtherFractionsAsDoubles() {
        assertEquals(
                List.of("x = 1;\na = array1d(0..4, [1.0, 0.3333333333333333, -0.00000001, 0.0, 200.0]);\n"),
                printedSolutions(FIRST_LINES + """
                var float: third; var float: tiny;
                array [1..5] of var float: a :: output_array([0..4]) = [f, third, tiny, -0.0, 2e2];
                constraint int_eq(x, 1); constraint float_div(f, 3.0, third); constraint float_times(f, -1e-8, tiny);
                solve satisfy;
                """));
    }

    @Test
    void followsAnnotationsOnFloats() {
        String model = FIRST_LINES + "var float: h; constraint float_lin_eq([-0.5, -1.0], [f, h], 0.25);\nsolve :: ";
        FlatZinc searched =
                FlatZinc.parse(model + "float_search([h], 0.1, input_order, indomain_min, complete) satisfy;");
        assertEquals(List.of(), searched.warnings());
        assertEquals(
                "h",
                searched.names().of(searched.model().search().phases().get(0).variables()[0]));
        FlatZinc hinted = FlatZinc.parse(model + "warm_start([h], [-1.75]) satisfy;");
        assertEquals(-7, hinted.model().search().warmStart().get(0).value());
    }

    private static List<String> printedSolutions(String text) {
        FlatZinc flat = FlatZinc.parse(text);
        return Solutions.of(flat).stream()
                .map(solution -> Solutions.printed(flat, solution))
                .sorted()
                .toList();
    }

    private static Optional<Fraction> optimum(String text) {
        FlatZinc flat = FlatZinc.parse(text);
        int objective = requireNonNull(flat.model().objective()).variable();
        return Solutions.of(flat).stream()
                .reduce((earlier, later) -> later)
                .map(Solution::values)
                .map(values -> requireNonNull(flat.objectiveStep()).times(values[objective]));
    }
}
