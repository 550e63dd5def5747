package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlatZincFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFileIsReadChangedAndAskedByName() throws IOException {
        Model model = read("""
                var 1..5: a; var 1..5: b; var bool: big :: output_var; var 1..9: hidden;
                array [1..4] of var int: grid :: output_array([1..2, 0..1]) = [a, 7, b, a];
                constraint int_lt(a, b);
                constraint int_le_reif(3, a, big);
                solve maximize a;
                """);
        assertEquals("{big=true, grid=[[4, 7], [5, 4]]}", Models.best(model).toString());
        assertEquals(10, model.solver().threads(1).count().count());
        model.post(
                ((BoolExpr) model.variable("big")).not(),
                model.variable("hidden").eq(8),
                model.variable("grid[2, 0]").eq(3));
        Solution solution = Models.best(model);
        assertArrayEquals(new long[] {2, 7, 3, 2}, solution.values("grid"));
        assertEquals(8, solution.value("hidden"));
        assertEquals(
                "the model has no variable called 'grid', but an array",
                assertThrows(IllegalArgumentException.class, () -> solution.value("grid"))
                        .getMessage());
    }

    @Test
    void aFloatIsReadAsADecimalAndNeverAsItsSteps() throws IOException {
        Model model = read("""
                var 1..5: n; var 1.0..5.0: f; var 0.0..9.0: half :: output_var;
                constraint int2float(n, f);
                constraint float_lin_eq([0.5, -1.0], [f, half], 0.0);
                solve maximize n;
                """);
        assertEquals(0, new BigDecimal("2.5").compareTo(Models.best(model).decimalValue("half")));
        assertThrows(IllegalArgumentException.class, () -> model.variable("half"));
        assertThrows(IllegalStateException.class, () -> written(model));
    }

    @Test
    void aBadFileIsRefusedWithItsLine() {
        String message = assertThrows(IOException.class, () -> read("var 1..2: x;\nconstraint int_lt(x, y);"))
                .getMessage();
        assertTrue(message.contains("model.fzn:2"), message);
        assertThrows(IOException.class, () -> Model.readFlatZinc(folder.resolve("missing.fzn")));
    }

    @Test
    void aWrittenModelKeepsItsNamesObjectiveAndSearch() throws IOException {
        Model model = new Model();
        IntVar[][] grid = model.intGrid("grid", 2, 2, 0, 3);
        IntVar keyword = model.intVar("var", 0, 1);
        IntVar spaced = model.intVar("2nd shift", 0, 3);
        BoolVar[] open = model.boolVars("open", 1);
        model.post("say \"all\"\nof them", Constraints.allDifferent(model.variables("grid")), open[0]);
        model.post(spaced.le(grid[0][1].plus(open[0])), keyword.lt(spaced));
        model.maximize(Expressions.weightedSum(new int[] {8, 4, 2, 1}, model.variables("grid")));
        model.thenMaximize(spaced.plus(keyword));
        model.search(Search.on(grid[1]).choosing(Search.Variable.FIRST_FAIL).trying(Search.Value.REVERSE_SPLIT));
        model.restarts(Restarts.geometric(10, 1.5));
        model.hint(spaced, 2);

        String text = written(model);
        assertTrue(
                text.contains(
                        "constraint fzn_all_different_int([grid_0_0, grid_0_1, grid_1_0, grid_1_1]) :: mzn_constraint_name(\"say \\\"all\\\"\\nof them\");"),
                text);
        assertTrue(
                text.contains(
                        "first_fail, indomain_reverse_split, complete)]) :: restart_geometric(1.5, 10) :: warm_start([v2nd_shift], [2]) maximize"),
                text);
        assertEquals(
                "{var_1=1, v2nd_shift=3, grid=[[3, 2], [1, 0]], open=[true]}",
                Models.best(read(text)).toString());
    }

    @Test
    void setsThatCannotBeListedAndPlanningConstraintsAreWritten() throws IOException {
        Model model = new Model();
        IntVar wide = model.intVar("wide", 0, Model.MAX_VALUE);
        model.post(wide.notIn(1, 3), wide.le(4));
        model.routes("van", Routing.of(3, 1).capacity(new int[] {0, 1, 1}, 2));
        List<Interval> tasks = List.of(model.interval("a", 0, 3, 1), model.optionalInterval("b", 0, 3, 1));
        model.post(Scheduling.noOverlap(tasks, new int[2], new int[][] {{1}}));
        assertEquals(
                3 * 2 * (3 + 2),
                read(written(model)).solver().threads(1).count().count());
    }

    private Model read(String text) throws IOException {
        return Model.readFlatZinc(Files.writeString(folder.resolve("model.fzn"), text));
    }

    private String written(Model model) throws IOException {
        model.writeFlatZinc(folder.resolve("written.fzn"));
        return Files.readString(folder.resolve("written.fzn"));
    }
}
