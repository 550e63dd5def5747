package dev.whittle.api;

import static dev.whittle.api.Expressions.element;
import static dev.whittle.api.Expressions.ifThenElse;
import static dev.whittle.api.Expressions.longs;
import static dev.whittle.api.Expressions.max;
import static dev.whittle.api.Expressions.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
    private final Model model = new Model();
    private final IntVar x = model.intVar("x", 1, 9);
    private final IntVar y = model.intVar("y", 0, 9);
    private final BoolVar b = model.boolVar("b");

    @Test
    void expressionsPrintAsJavaWouldWriteThem() {
        assertEquals("x + 2 * y <= 14", x.plus(y.times(2)).le(14).toString());
        assertEquals("x - (y - 1) > 0", x.minus(y.minus(1)).gt(0).toString());
        assertEquals("(x + y) * x", x.plus(y).times(x).toString());
        assertEquals("y / x", y.div(x).toString());
        assertEquals("!b || x != y && y < 3", b.implies(x.ne(y).and(y.lt(3))).toString());
        assertEquals(
                "ifThenElse(b, x, max(x, -y))",
                ifThenElse(b, x, max(x, y.negate())).toString());
        assertEquals("x not in {2,4}", x.notIn(new int[] {2, 4}).toString());
        assertEquals(
                "allDifferent(x, y)", Constraints.allDifferent(List.of(x, y)).toString());
    }

    @Test
    void longAndDeepExpressionsAreCutShort() {
        IntExpr doubled = x;
        for (int i = 0; i < 40; i++) {
            doubled = max(doubled, doubled);
        }
        assertTrue(doubled.toString().length() < 500, doubled::toString);
        assertTrue(sum(model.intVars("v", 999, 0, 1)).toString().matches("v\\[0] \\+ v\\[1] .{150,250} \\+ \\.\\.\\."));
    }

    @Test
    void variablesAreFoundByName() {
        IntVar[][] grid = model.intGrid("grid", 2, 2, 0, 3);
        model.post(List.of(x.eq(4), y.eq(element(new int[] {5, 6}, b)), b));
        model.post(Constraints.strictlyIncreasing(model.variables("grid")));
        Solution solution = Models.best(model);
        assertEquals("{x=4, y=6, b=true, grid[0][0]=0, grid[0][1]=1, grid[1][0]=2, grid[1][1]=3}", solution.toString());
        assertEquals(grid[1][0], model.variable("grid[1][0]"));
        assertArrayEquals(new long[] {2, 3}, solution.values("grid[1]"));
        assertArrayEquals(new int[] {4, 6}, solution.intValues(x, y));

        model.intVar("x", 0, 1);
        assertEquals(
                "the model has 2 variables called 'x'",
                assertThrows(IllegalArgumentException.class, () -> model.variable("x"))
                        .getMessage());
        assertEquals(4, solution.value("x"));
        assertThrows(IllegalArgumentException.class, () -> model.variables("y"));
    }

    @Test
    void collectionsOfNumbersAreNeverRounded() {
        assertArrayEquals(new long[] {1, Long.MAX_VALUE, 3}, longs(List.<Number>of(1, Long.MAX_VALUE, 3.0)));
        assertThrows(ArithmeticException.class, () -> longs(List.of(0.5)));
    }
}
