package dev.whittle.engine.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first decision of each choice, as MiniZinc defines it. */
class BrancherTest {
    private static final List<IntSet> DOMAINS = List.of(
            IntSet.of(2, 3, 4, 9, 20), IntSet.of(5, 6), IntSet.range(3, 12), IntSet.of(1, 2, 3), IntSet.of(4, 15, 30));

    @ParameterizedTest
    @CsvSource({
        "INPUT_ORDER, 0",
        "FIRST_FAIL, 1",
        "ANTI_FIRST_FAIL, 2",
        "SMALLEST, 3",
        "LARGEST, 4",
        "MAX_REGRET, 4",
        "OCCURRENCE, 2",
        "MOST_CONSTRAINED, 1",
        "DOM_W_DEG, 3"
    })
    void choosesTheVariable(VariableChoice choice, int expected) {
        assertEquals(expected, firstDecision(choice, ValueChoice.MIN).variable());
    }

    @ParameterizedTest
    @CsvSource({
        "MIN, x0 <= 2",
        "MAX, x0 >= 20",
        "MIDDLE, x0 = 9",
        "MEDIAN, x0 = 4",
        "SPLIT, x0 <= 11",
        "REVERSE_SPLIT, x0 >= 12",
        "INTERVAL, x0 <= 4",
        "EXCLUDE_MIN, x0 != 2",
        "EXCLUDE_MAX, x0 != 20",
        "EXCLUDE_MEDIAN, x0 != 4"
    })
    void choosesTheValue(ValueChoice choice, String expected) {
        assertEquals(expected, firstDecision(VariableChoice.INPUT_ORDER, choice).toString());
    }

    @Test
    void triesAWarmStartFirstAndSkipsItsInfeasibleValues() {
        List<Atom> hints = List.of(new Atom(0, Relation.EQUAL, 7), new Atom(2, Relation.EQUAL, 8));
        assertEquals(hints.get(1), firstDecision(new SearchPlan(List.of(), Restarts.NONE, hints, new int[0], 0)));
    }

    private static Atom firstDecision(VariableChoice variableChoice, ValueChoice valueChoice) {
        return firstDecision(SearchPlan.of(List.of(new Phase(new int[] {0, 1, 2, 3, 4}, variableChoice, valueChoice))));
    }

    private static Atom firstDecision(SearchPlan plan) {
        List<Constraint> constraints =
                List.of(Linear.compare(2, Relation.NOT_EQUAL, 3, 0), Linear.compare(2, Relation.NOT_EQUAL, 4, 0));
        BitSet kept = new BitSet();
        kept.set(0, DOMAINS.size());
        Compiled compiled = ModelCompiler.compile(new Model(DOMAINS, constraints, new int[0], null, plan), kept, false);
        AtomList decisions = new AtomList();
        new Brancher(compiled.network(), SearchOrder.annotated(compiled, null), 0)
                .decide(new State(compiled.network()), Brancher.START, decisions);
        return compiled.toModel(decisions.get(0));
    }
}
