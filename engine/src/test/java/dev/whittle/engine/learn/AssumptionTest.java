package dev.whittle.engine.learn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.RandomModels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One learning search answers many questions under assumptions as brute force does. */
class AssumptionTest {
    private static final int MODELS = 120 * Integer.getInteger("whittle.effort", 1);

    @Test
    void answersAndCoresAgreeWithBruteForce() {
        int properCores = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            Model model = RandomModels.satisfaction(seed);
            List<long[]> solutions = BruteForce.solutions(model);
            LearningSearch search = searchOf(model);
            Draw draw = new Draw(seed, 0);
            List<Atom> assumed = new ArrayList<>();
            for (int question = 0; question < 30; question++) {
                assumed.subList(draw.between(0, assumed.size()), assumed.size()).clear();
                for (int more = draw.between(1, 3); more > 0; more--) {
                    int variable = draw.between(0, model.variableCount() - 1);
                    assumed.add(new Atom(variable, draw.oneOf(Relation.values()), draw.between(-1, 2)));
                }
                Outcome outcome = search.solve(inNetwork(search, assumed), draw.between(1, 20));
                while (outcome == Outcome.PAUSED) {
                    outcome = search.run(search.state().work() + 20);
                }
                assertEquals(allows(solutions, assumed), outcome == Outcome.SOLUTION, "seed " + seed);
                if (outcome == Outcome.EXHAUSTED) {
                    List<Atom> core =
                            IntStream.of(search.core()).mapToObj(assumed::get).toList();
                    assertFalse(allows(solutions, core), "seed " + seed + ": " + core);
                    properCores += core.size() > 1 && core.size() < assumed.size() ? 1 : 0;
                }
            }
        }
        assertTrue(properCores > MODELS / 4, properCores + " cores of several assumptions left any out");
    }

    @Test
    void aCoreLeavesOutWhatTheRefutationDidNotUse() {
        LearningSearch search = searchOf(pigeons(3, 4));
        List<Atom> assumed = List.of(
                new Atom(0, Relation.AT_MOST, 2),
                new Atom(3, Relation.AT_LEAST, 1),
                new Atom(1, Relation.AT_MOST, 2),
                new Atom(2, Relation.AT_MOST, 2));
        assertEquals(Outcome.EXHAUSTED, search.solve(inNetwork(search, assumed), Long.MAX_VALUE));
        assertArrayEquals(new int[] {0, 2, 3}, search.core());
    }

    @Test
    void withoutFailuresToSpendItOnlyPropagates() {
        LearningSearch search = searchOf(pigeons(3, 3));
        search.assume(inNetwork(search, List.of(new Atom(0, Relation.EQUAL, 1))), 0);
        search.limitBranching(0, 0);
        assertEquals(Outcome.PAUSED, search.run(Long.MAX_VALUE));
        assertTrue(search.isAtLimit());
        assertEquals(IntSet.range(2, 3), search.state().domain(search.compiled().networkVariable(1)));
    }

    /** Distinct variables from 1 on, and one more that is free. */
    private static Model pigeons(int count, int holes) {
        ModelBuilder builder = new ModelBuilder();
        for (int pigeon = 0; pigeon < count; pigeon++) {
            builder.variable(IntSet.range(1, holes));
            for (int other = 0; other < pigeon; other++) {
                builder.add(Linear.compare(pigeon, Relation.NOT_EQUAL, other, 0));
            }
        }
        builder.variable(IntSet.range(0, holes));
        return builder.build();
    }

    private static LearningSearch searchOf(Model model) {
        return LearningSearchTest.searchOf(model, new SearchStrategy(null, Restarts.luby(2), 0.5, false, 0.95), 0);
    }

    private static AtomList inNetwork(LearningSearch search, List<Atom> atoms) {
        AtomList list = new AtomList();
        atoms.forEach(atom -> list.add(search.compiled().toNetwork(atom)));
        return list;
    }

    private static boolean allows(List<long[]> solutions, List<Atom> atoms) {
        return solutions.stream().anyMatch(values -> atoms.stream().allMatch(atom -> atom.isSatisfiedBy(values)));
    }
}
