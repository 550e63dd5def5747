package dev.whittle.flatzinc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnnotationsTest {
    private static final String VARIABLES = "var 1..5: x; var 1..5: y; var bool: p;\n";

    @Test
    void readsNestedSearchWithItsHints() {
        FlatZinc flat = FlatZinc.parse(VARIABLES + """
                solve :: seq_search([
                        warm_start_array([warm_start([y], [4]), warm_start([p], [true])]),
                        seq_search([int_search([y, x], dom_w_deg, outdomain_median, complete)]),
                        bool_search([p], input_order, indomain_max, complete)])
                    :: restart_geometric(1.5, 100) :: relax_and_reconstruct([x, y], 85) maximize y;
                """);
        SearchPlan plan = flat.model().search();
        assertEquals(List.of(), flat.warnings());
        assertEquals(List.of("[1, 0] DOM_W_DEG EXCLUDE_MEDIAN", "[2] INPUT_ORDER MAX"), phases(plan));
        assertEquals(List.of(new Atom(1, Relation.EQUAL, 4), new Atom(2, Relation.EQUAL, 1)), plan.warmStart());
        assertEquals(Restarts.geometric(1.5, 100), plan.restarts());
        assertArrayEquals(new int[] {0, 1}, plan.relaxed());
        assertEquals(85, plan.keepPercent());
    }

    @Test
    void warnsOfWhatItIgnoresAndKeepsTheRest() {
        FlatZinc flat = FlatZinc.parse(VARIABLES + "solve :: shiny :: shiny :: restart_luby(0) "
                + ":: seq_search([int_search(x), int_search([x], cleverest, indomain_max, complete)]) satisfy;");
        assertEquals(
                List.of(
                        "<text>:2: ignoring the unknown annotation shiny",
                        "<text>:2: ignoring the annotation restart_luby: restarts need a scale and a base of at least 1",
                        "<text>:2: ignoring the annotation int_search: expected an array, but found an integer variable",
                        "<text>:2: using input_order for the unknown variable choice cleverest"),
                flat.warnings());
        assertEquals(List.of("[0] INPUT_ORDER MAX"), phases(flat.model().search()));
    }

    @Test
    void passesConsistencyOn() {
        FlatZinc flat = FlatZinc.parse(VARIABLES + """
                constraint int_eq(x, y) :: defines_var(x) :: domain;
                constraint int_eq(x, y) :: bounds_propagation;
                constraint int_eq(x, y) :: about(domain);
                solve satisfy;
                """);
        assertEquals(
                List.of(Consistency.DOMAIN, Consistency.BOUNDS, Consistency.DEFAULT),
                flat.model().constraints().stream()
                        .map(linear -> ((Linear) linear).consistency())
                        .toList());
    }

    @Test
    void prefersTheModellersNames() {
        FlatZinc flat = FlatZinc.parse("""
                var bool: X_INTRODUCED_0_; var bool: X_INTRODUCED_1_; var bool: X_INTRODUCED_2_; var bool: own;
                array [1..2] of var bool: X_INTRODUCED_3_ = [X_INTRODUCED_0_, X_INTRODUCED_2_];
                array [1..4] of var bool: grid :: output_array([0..1, 5..6]) = [own, own, X_INTRODUCED_0_, own];
                array [1..2] of var bool: row = [own, X_INTRODUCED_1_];
                solve satisfy;
                """);
        assertEquals(
                List.of("grid[1,5]", "row[2]", "X_INTRODUCED_2_", "own"),
                IntStream.range(0, 4).mapToObj(flat.names()::of).toList());
    }

    private static List<String> phases(SearchPlan plan) {
        return plan.phases().stream()
                .map(phase ->
                        Arrays.toString(phase.variables()) + " " + phase.variableChoice() + " " + phase.valueChoice())
                .toList();
    }
}
