package dev.whittle.flatzinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.model.Model;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each condition in its plain, reified and half-reified form, against its definition. */
class ReifiedBuiltinsTest {
    private interface Condition {
        boolean holds(long x, long y);
    }

    private record Builtin(String name, String arguments, Condition condition) {}

    static Stream<Builtin> builtins() {
        return Stream.of(
                new Builtin("int_eq", "x, y", (x, y) -> x == y),
                new Builtin("int_ne", "x, y", (x, y) -> x != y),
                new Builtin("int_le", "x, y", (x, y) -> x <= y),
                new Builtin("int_lt", "x, y", (x, y) -> x < y),
                new Builtin("int_ge", "x, y", (x, y) -> x >= y),
                new Builtin("int_gt", "x, y", (x, y) -> x > y),
                new Builtin("int_negate", "x, y", (x, y) -> -x == y),
                new Builtin("int_plus", "x, 1, y", (x, y) -> x + 1 == y),
                new Builtin("int_minus", "x, 1, y", (x, y) -> x - 1 == y),
                new Builtin("int_lin_eq", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y == 1),
                new Builtin("int_lin_ne", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y != 1),
                new Builtin("int_lin_le", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y <= 1),
                new Builtin("int_lin_lt", "[2], [x], y", (x, y) -> 2 * x < y),
                new Builtin("int_lin_ge", "[2], [x], y", (x, y) -> 2 * x >= y),
                new Builtin("int_lin_gt", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y > 1),
                new Builtin("set_in", "x, {-2, 1}", (x, y) -> x == -2 || x == 1),
                new Builtin("bool_lin_eq", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y == 1),
                new Builtin("bool_lin_ne", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y != 1),
                new Builtin("bool_lin_le", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y <= 1),
                new Builtin("bool_lin_lt", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y < 1),
                new Builtin("bool_lin_ge", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y >= 1),
                new Builtin("bool_lin_gt", "[2, -1], [x, y], 1", (x, y) -> 2 * x - y > 1),
                new Builtin("bool_eq", "x, y", (x, y) -> x == y),
                new Builtin("bool_ne", "x, y", (x, y) -> x != y),
                new Builtin("bool_not", "x, y", (x, y) -> x != y),
                new Builtin("bool_xor", "x, y", (x, y) -> x != y),
                new Builtin("bool_le", "x, y", (x, y) -> x <= y),
                new Builtin("bool_lt", "x, y", (x, y) -> x < y),
                new Builtin("bool_ge", "x, y", (x, y) -> x >= y),
                new Builtin("bool_gt", "x, y", (x, y) -> x > y),
                new Builtin("bool_and", "x, y", (x, y) -> x + y == 2),
                new Builtin("bool_or", "x, y", (x, y) -> x + y > 0),
                new Builtin("bool_clause", "[x], [y]", (x, y) -> x == 1 || y == 0),
                new Builtin("array_bool_and", "[x, y]", (x, y) -> x + y == 2),
                new Builtin("array_bool_or", "[x, y]", (x, y) -> x + y > 0),
                new Builtin("array_bool_xor", "[x, true, y]", (x, y) -> x == y));
    }

    @ParameterizedTest
    @MethodSource("builtins")
    void meansWhatItsNameSays(Builtin builtin) {
        Model plain = model(builtin, "", "");
        Model reified = model(builtin, "_reif", ", b");
        Model implied = model(builtin, "_imp", ", b");
        for (long x : plain.domain(0).toArray()) {
            for (long y : plain.domain(1).toArray()) {
                boolean holds = builtin.condition().holds(x, y);
                String at = builtin.name() + " at " + x + ", " + y;
                assertEquals(holds, allows(plain, x, y, 0), at);
                assertEquals(holds, allows(reified, x, y, 1), at);
                assertEquals(!holds, allows(reified, x, y, 0), at);
                assertEquals(holds, allows(implied, x, y, 1), at);
                assertTrue(allows(implied, x, y, 0), at);
            }
        }
    }

    private static Model model(Builtin builtin, String suffix, String control) {
        String type = builtin.name().contains("bool") ? "bool" : "-2..2";
        return FlatZinc.parse("var %s: x; var %s: y; var bool: b; constraint %s%s(%s%s); solve satisfy;"
                        .formatted(type, type, builtin.name(), suffix, builtin.arguments(), control))
                .model();
    }

    /** Whether these first values extend to a solution. */
    private static boolean allows(Model model, long... values) {
        if (values.length == model.variableCount()) {
            return model.violation(values).isEmpty();
        }
        long[] longer = Arrays.copyOf(values, values.length + 1);
        for (long value : model.domain(values.length).toArray()) {
            longer[values.length] = value;
            if (allows(model, longer)) {
                return true;
            }
        }
        return false;
    }
}
