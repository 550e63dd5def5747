package dev.whittle.flatzinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.flatzinc.syntax.FlatZincException;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order and meaning of the arguments that the manual gives for Whittle's own predicates. */
class NativePredicatesTest {
    /** Each call has two variables over 0..3, and its solutions are listed as pairs of digits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            whittle_int_element2d(x, y, [7, 8, 7, 8, 8, 7], 7, 3, 2, 0)                          | 20 22 32
            whittle_bool_element2d(x, y, [true, false, false, true], false, 2, 0, 1)             | 02 11
            whittle_disjunctive_opt([0, x, y], [3, 0, 9], [true, true, false], true)             | 00 01 02 03 30 31 32 33
            whittle_disjunctive_opt([0, x, y], [3, 1, 0], [true, true, true], false)             | 30 31 32 33
            whittle_cumulatives([0, x], [3, 1], [2, 1], [1, y], [true, true], 1, [2, 0], true)   | 31
            whittle_cumulatives([0, x], [1, 1], [1, 1], [1, y], [true, true], 1, [2, 0], false)  | 01
            whittle_network_flow([5, 5], [6, 6], 5, [3, -3], [x, y], [1, 4], 6)                  | 21
            whittle_reachable([1, 2], [2, 1], 1, true, [true, true], [true, true], y)            | 01 02 11 12 21 22 31 32
            whittle_tree([1, 2], [2, 1], 1, true, [true, true], [false, true], y)                | 02 12 22 32
            whittle_path([0, 1], [1, 2], 0, true, [true, true, true], [true, true], x, y, [1, 2], 3)  | 02
            whittle_path([0, 1], [1, 2], 0, false, [true, true, true], [true, true], x, y, [1, 2], 3) | 02 20
            """)
    void meansWhatTheManualSays(String call, String solutions) {
        assertEquals(
                solutions,
                BruteForce.solutions(model(call)).stream()
                        .map(values -> values[0] + "" + values[1])
                        .sorted()
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            whittle_int_element2d(x, y, [1, 2, 3], 1, 2, 1, 1)                 | do not fill rows of 2
            whittle_disjunctive_opt([x, y], [1, 1], [true], true)              | 1 presences
            whittle_network_flow([1], [3], 1, [0, 0], [x], [0], 0)             | leaves the nodes 1..2
            whittle_tree([1, 2], [2], 1, true, [true, true], [true, true], x)  | 1 heads for 2 edges
            """)
    void refusesArgumentsThatDoNotFit(String call, String message) {
        String said = assertThrows(FlatZincException.class, () -> model(call)).getMessage();
        assertTrue(said.contains(message), said);
    }

    private static Model model(String call) {
        return FlatZinc.parse("var 0..3: x; var 0..3: y; constraint " + call + "; solve satisfy;")
                .model();
    }
}
