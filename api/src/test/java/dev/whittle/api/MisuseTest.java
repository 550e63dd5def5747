package dev.whittle.api;

import static dev.whittle.api.Constraints.allDifferent;
import static dev.whittle.api.Constraints.binPacking;
import static dev.whittle.api.Constraints.cumulative;
import static dev.whittle.api.Constraints.diffn;
import static dev.whittle.api.Constraints.disjunctive;
import static dev.whittle.api.Constraints.globalCardinality;
import static dev.whittle.api.Constraints.inverse;
import static dev.whittle.api.Constraints.lexLess;
import static dev.whittle.api.Constraints.regular;
import static dev.whittle.api.Constraints.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MisuseTest {
    private final Model model = new Model();
    private final IntVar[] two = model.intVars("x", 2, 0, 3);
    private final IntVar[] three = model.intVars("y", 3, 0, 3);
    private final IntVar stranger = new Model().intVar("stranger", 0, 3);

    static void refused(String words, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void aVariableOfAnotherModel() {
        Solution solution = model.solver().solve().solution().orElseThrow();
        refused("x[1] and stranger belong to different models", () -> two[1].plus(stranger));
        refused(
                "x[0] and stranger belong to different models",
                () -> allDifferent(Expressions.constant(1), two[0], stranger));
        refused("stranger == 1 belongs to another model", () -> model.post(two[0].eq(9), stranger.eq(1)));
        refused("stranger belongs to another model", () -> model.maximize(stranger));
        refused("stranger belongs to another model", () -> model.search(Search.on(stranger)));
        refused("stranger belongs to another model", () -> model.hint(stranger, 1));
        refused("stranger belongs to another model", () -> model.distinguishBy(stranger));
        refused("stranger belongs to another model", () -> solution.value(stranger));
        assertEquals(1024, model.solver().count().count(), "the refused calls changed nothing");
        refused("late was added to the model after", () -> solution.value(model.boolVar("late")));
    }

    @Test
    void emptyRangesAndArrays() {
        refused("age: the range 5..4 is empty", () -> model.intVar("age", 5, 4));
        refused("age: the array is empty", () -> model.intVarOf("age"));
        refused("age: the number of variables cannot be negative", () -> model.intVars("age", -1, 0, 1));
        refused("between: the range 1..0 is empty", () -> two[0].between(1, 0));
        refused("max: the array is empty", Expressions::max);
        refused("element: the array is empty", () -> Expressions.element(new long[0], two[0]));
    }

    @Test
    void arraysThatDoNotFit() {
        refused(
                "weightedSum: weights has length 3, but terms has length 2",
                () -> Expressions.weightedSum(new long[3], two));
        refused("cumulative: starts has length 2, but demands has length 3", () -> cumulative(two, two, three, two[0]));
        refused("disjunctive: starts has length 2, but durations has length 3", () -> disjunctive(two, three));
        refused("diffn: x has length 2, but heights has length 3", () -> diffn(two, two, two, three));
        refused("inverse: forward has length 2", () -> inverse(two, three));
        refused("lexLess: first has length 2", () -> lexLess(two, three));
        refused("row 1 has length 1", () -> table(two, new long[][] {{0, 0}, {0}}));
        refused("regular: there is no state 1", () -> regular(two, new int[][] {{0, 1}}, 0, 0));
        refused("the value 0 is listed twice", () -> globalCardinality(three, new long[2], two));
        refused("binPacking: a weight is negative", () -> binPacking(three, two, new long[] {1, -1}));
    }

    @Test
    void numbersThatAreTooLarge() {
        IntVar huge = model.intVar("huge", 0, Model.MAX_VALUE);
        refused("big: 9223372036854775807 lies outside", () -> model.intVar("big", 0, Long.MAX_VALUE));
        refused("huge * x[0] may exceed", () -> huge.times(two[0]));
        refused("pow(x[0], huge) may exceed", () -> two[0].pow(huge));
        refused("huge + 1 may exceed", () -> model.minimize(huge.plus(1)));
        refused("huge + 1 may exceed", () -> allDifferent(huge.plus(1), huge));
        refused("exceed 64 bits", () -> huge.times(1L << 40).times(1L << 40));
        refused("exceed 64 bits", () -> huge.times(Long.MIN_VALUE));
    }

    @Test
    void settings() {
        Solver solver = model.solver();
        refused("threads", () -> solver.threads(0));
        refused("timeLimit: the time must be positive", () -> solver.timeLimit(Duration.ZERO));
        refused("limit of solutions", () -> solver.solutionLimit(0));
        refused("there is no member 'oracle'", () -> solver.portfolio("oracle"));
        refused("HOST:PORT", () -> Cluster.at("localhost"));
    }
}
