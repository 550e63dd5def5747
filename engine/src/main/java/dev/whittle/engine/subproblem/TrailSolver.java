package dev.whittle.engine.subproblem;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.learn.RestartingSearch;
import dev.whittle.engine.learn.SearchStrategy;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Elimination;

/**
 * Searches a neighbourhood under assumptions in a network of the whole model. A round builds nothing and may use what
 * earlier ones learnt, but it has to take a decision for every variable that is held. It knows no precedences, and of a
 * limited variable only the bounds.
 */
public final class TrailSolver implements NeighbourhoodSolver {
    private static final long ROUND_WORK = 100_000;
    private static final long ROUND_WORK_PER_OCCURRENCE = 20;

    private final SolverContext context;
    private final Compiled compiled;

    /** Others' bounds and clauses rule out the equal and worse solutions that a walk passes through. */
    private final SharedContext apart;

    private final TrailedSearch search;
    private final RegretChoice regret;
    private final AtomList holds = new AtomList();
    private final AtomList assumptions = new AtomList();
    private int mayDrop;
    private RoundBudget budget;
    private long valueBefore;
    private long asked;
    private boolean exhausted;

    public TrailSolver(SolverContext context, SearchSpace whole, SearchStrategy strategy, boolean learns) {
        this.context = context;
        compiled = whole.compiled();
        // Without elimination, every leaf is a whole assignment, and can become the centre as it is.
        SearchSpace space = new SearchSpace(
                compiled, whole.hidden(), whole.objective(), whole.settings().withElimination(Elimination.OFF));
        apart = new SharedContext(space);
        long seed = context.random().nextLong();
        search = learns
                ? new LearningSearch(space, apart, strategy, seed, context.counters())
                : new RestartingSearch(space, apart, strategy, seed, context.counters());
        budget = new RoundBudget(context, 0, 0);
        regret = new RegretChoice(search, context.random());
    }

    @Override
    public void begin(Neighbourhood neighbourhood, RoundTarget target) {
        holds.clear();
        OpenVariables freed = neighbourhood.freed();
        if (target.forcesChange()) {
            hold(target.changed(), Relation.NOT_EQUAL, context.centre().value(target.changed()));
        }
        for (int index = 0; index < freed.size(); index++) {
            limit(freed.variable(index), freed.domain(index));
        }
        DecisionSet decisions = neighbourhood.decisions();
        for (int position = 0; position < decisions.size(); position++) {
            int variable = decisions.variable(position);
            if (!freed.contains(variable)) {
                hold(variable, Relation.EQUAL, context.centre().value(variable));
            }
        }
        context.state().addWork(decisions.size() + freed.size());
        mayDrop = neighbourhood.mayDrop();
        long work = ROUND_WORK + ROUND_WORK_PER_OCCURRENCE * context.graph().occurrenceCount();
        budget = new RoundBudget(context, target.failures(), (long) (target.patience() * (double) work));
        valueBefore = context.objectiveValue();
        regret.choose();
        ask(target.limit());
    }

    @Override
    public boolean run(long work) {
        Outcome outcome = context.run(search, budget.allow(work));
        apart.drain();
        if (outcome == Outcome.SOLUTION && meetsLimit()) {
            for (int variable = 0; variable < compiled.model().variableCount(); variable++) {
                context.centre().set(variable, search.state().min(compiled.networkVariable(variable)));
            }
            context.state().addWork(compiled.model().variableCount() / 2);
            budget.noteSolution();
            ask(budget.nextLimit());
            return false;
        }
        if (outcome != Outcome.PAUSED && budget.retreat()) {
            ask(budget.nextLimit());
            return false;
        }
        exhausted = outcome != Outcome.PAUSED;
        boolean ended = exhausted || budget.isSpent();
        if (ended) {
            regret.reward(context.objective().isBetter(context.objectiveValue(), valueBefore));
        }
        return ended;
    }

    @Override
    public boolean wasExhausted() {
        return exhausted;
    }

    /** Where assumptions may be dropped, so may the limit, if the root refutes it. */
    private boolean meetsLimit() {
        Objective objective = context.objective();
        return !objective.isBetter(asked, search.state().min(compiled.networkVariable(objective.variable())));
    }

    /** Holds can only give way to a limit that comes first. If it comes last, tightening it keeps their propagation. */
    private void ask(long limit) {
        Objective objective = context.objective();
        int variable = compiled.networkVariable(objective.variable());
        asked = limit;
        assumptions.clear();
        if (mayDrop > 0) {
            assumptions.add(variable, objective.asGoodAs(), limit);
        }
        assumptions.addAll(holds);
        if (mayDrop == 0) {
            assumptions.add(variable, objective.asGoodAs(), limit);
        }
        search.assume(assumptions, mayDrop);
        search.limitBranching(Math.max(1, budget.failuresLeft()), Long.MAX_VALUE);
    }

    private void limit(int variable, IntSet values) {
        IntSet whole = compiled.model().domain(variable);
        if (values.isSingleton()) {
            hold(variable, Relation.EQUAL, values.min());
            return;
        }
        if (values.min() > whole.min()) {
            hold(variable, Relation.AT_LEAST, values.min());
        }
        if (values.max() < whole.max()) {
            hold(variable, Relation.AT_MOST, values.max());
        }
    }

    private void hold(int variable, Relation relation, long value) {
        holds.add(compiled.networkVariable(variable), relation, value);
    }
}
