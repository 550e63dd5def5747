package dev.whittle.engine.explain;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.learn.SearchStrategy;
import dev.whittle.engine.lp.RelaxationReasoner;
import dev.whittle.engine.lp.RelaxationSettings;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Goal;
import java.util.ArrayList;
import java.util.List;

/** One learning search that answers question after question. It is told of no incumbent, so all that it learns stays true. */
final class IncrementalSearch {
    /** About a millisecond, as for a step of the portfolio. */
    static final long STEP_WORK = 60_000;

    private static final SearchStrategy STRATEGY =
            new SearchStrategy(null, Restarts.luby(100), 0.7, true, 0.95).withDynamicRestarts();
    private static final RelaxationSettings RELAXATION = new RelaxationSettings(RelaxationLevel.FULL, 0.5, false);

    private final Compiled compiled;
    private final LearningSearch search;

    /** Completes and checks solutions. It lists them, so that none becomes an incumbent. */
    private final SharedContext solutions;

    private boolean awaitsWitness;

    /** @param relaxed whether a linear relaxation prunes too, which finds the arguments by counting that clauses miss */
    IncrementalSearch(SearchSpace space, SharedContext nogoods, boolean relaxed, Counters counters) {
        compiled = space.compiled();
        search = new LearningSearch(space, nogoods, STRATEGY, space.settings().seed(), counters);
        if (relaxed) {
            search.attach(trail -> new RelaxationReasoner(space, RELAXATION, search.state(), trail, counters));
        }
        solutions = new SharedContext(
                new SearchSpace(compiled, space.hidden(), null, space.settings().withGoal(Goal.ALL)));
    }

    void ask(List<Atom> assumptions) {
        AtomList atoms = new AtomList();
        for (Atom assumption : assumptions) {
            atoms.add(compiled.toNetwork(assumption));
        }
        awaitsWitness = false;
        search.assume(atoms, 0);
    }

    /** The bounds of the model's variables that hold without any assumption. It ends the current question. */
    List<Atom> rootBounds() {
        ask(List.of());
        List<Atom> bounds = new ArrayList<>();
        for (int variable = 0; variable < compiled.model().variableCount() && !search.isImpossible(); variable++) {
            bounds.add(new Atom(variable, Relation.AT_LEAST, search.state().min(compiled.networkVariable(variable))));
            bounds.add(new Atom(variable, Relation.AT_MOST, search.state().max(compiled.networkVariable(variable))));
        }
        return bounds;
    }

    Verdict step() {
        Outcome outcome =
                awaitsWitness ? Outcome.SOLUTION : search.run(search.state().work() + STEP_WORK);
        if (outcome == Outcome.EXHAUSTED) {
            return new Verdict.Refuted(search.core(), true);
        }
        awaitsWitness = outcome == Outcome.SOLUTION && !solutions.prepare(compiled, search.state(), "");
        if (outcome == Outcome.PAUSED || awaitsWitness) {
            return Verdict.UNDECIDED;
        }
        solutions.offer(compiled, search.state(), "");
        search.steerTowardsSolution();
        return new Verdict.Solved(solutions.drain().solutions().get(0).values());
    }
}
