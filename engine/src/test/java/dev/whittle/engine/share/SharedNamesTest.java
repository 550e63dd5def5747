package dev.whittle.engine.share;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.testkit.PlanningModels;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Nogood;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharedNamesTest {
    private final Model model = PlanningModels.jobShop(4, 3, 1);
    private final BitSet kept = SearchSpace.keptVariables(model, Goal.BEST);
    private final Compiled learning = ModelCompiler.compile(model, kept, true);
    private final SharedNames names = new SharedNames(learning);
    private final int order = IntStream.range(0, learning.network().variableCount())
            .filter(variable -> learning.modelVariable(variable) < 0
                    && learning.network().domain(variable).size() == 2)
            .findFirst()
            .orElseThrow();
    private final Nogood onOrder = names.nogoodOf(List.of(new Atom(order, Relation.AT_LEAST, 1)), 1);

    @Test
    void anOrderOfTasksKeepsItsNameWhereBooleansAreNumberedDifferently() {
        SharedNames withSpares = new SharedNames(ModelCompiler.compileWithSpares(model, kept, 10));
        assertEquals(List.of(new Atom(order + 10, Relation.AT_LEAST, 1)), withSpares.clauseOf(onOrder));
    }

    @Test
    void anotherNetworkTakesOnlyWhatIsOnTheUsersVariables() {
        Compiled copying = ModelCompiler.compile(model, kept, false);
        Nogood onStart = names.nogoodOf(List.of(new Atom(learning.networkVariable(0), Relation.AT_MOST, 3)), 1);
        assertEquals(
                List.of(new Atom(copying.networkVariable(0), Relation.AT_MOST, 3)),
                new SharedNames(copying).clauseOf(onStart));
        assertNull(new SharedNames(copying).clauseOf(onOrder));
        assertNull(
                new SharedNames(ModelCompiler.compile(PlanningModels.jobShop(4, 3, 2), kept, true)).clauseOf(onOrder));
    }

    @Test
    void aSpareVariableIsNamedOnlyUnderAFingerprintOfItsOwn() {
        Compiled compiled = ModelCompiler.compileWithSpares(model, kept, 10);
        List<Atom> onSpare = List.of(new Atom(compiled.firstSpare() + 3, Relation.AT_LEAST, 1));
        assertNull(new SharedNames(compiled).nogoodOf(onSpare, 1));
        Nogood saved = SharedNames.withSpares(compiled).nogoodOf(onSpare, 1);
        assertEquals(onSpare, SharedNames.withSpares(compiled).clauseOf(saved));
        assertNull(new SharedNames(compiled).clauseOf(saved));
    }
}
