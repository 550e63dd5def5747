package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.DepthFirstSearch;
import dev.whittle.engine.search.GlobalBounds;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.Neighbourhood;
import dev.whittle.engine.subproblem.SolverContext;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Region;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves a {@link Plan} by simulated annealing, in runs of growing length. Propagation completes each better plan to a
 * solution, which becomes the centre if the model agrees, so the neighbourhood that is left to search is empty. Where the
 * model keeps disagreeing, because of constraints that the plan does not know, it asks for ever less of the work.
 */
final class PlanGenerator implements Generator {
    private static final long ROUND_WORK = 500_000;
    private static final long COMPLETION_WORK_PER_OCCURRENCE = 2000;
    private static final double COOLING = 0.01;
    private static final double LENGTHENING = 1.6;

    /** It stands for about as much as all other generators together. */
    private static final double FULL_WEIGHT = 60;

    private static final double LEAST_WEIGHT = 0.1;

    private final SolverContext context;
    private final DecisionSet nothingHeld;
    private final Plan plan;
    private @Nullable DepthFirstSearch completion;
    private double weight = FULL_WEIGHT;
    private double runWork = ROUND_WORK;
    private double workLeft;
    private double firstTemperature;
    private long cost;
    private long best;
    private long valueAtStart;

    PlanGenerator(SolverContext context, DecisionSet nothingHeld, Plan plan) {
        this.context = context;
        this.nothingHeld = nothingHeld;
        this.plan = plan;
    }

    @Override
    public int capacity() {
        return 2;
    }

    @Override
    public Solvers solvers() {
        return Solvers.COMPACT;
    }

    @Override
    public double weight() {
        return weight;
    }

    @Override
    public boolean generate(Neighbourhood neighbourhood, int count) {
        neighbourhood.reset(nothingHeld);
        if (workLeft <= 0 && !beginRun()) {
            return true;
        }
        List<Atom> found = anneal();
        if (!found.isEmpty()) {
            offer(found);
        }
        return true;
    }

    private boolean beginRun() {
        cost = plan.load(context.centre());
        context.state().addWork(plan.takeWork());
        if (cost == Plan.INFEASIBLE) {
            weight = LEAST_WEIGHT;
            return false;
        }
        best = plan.objective();
        valueAtStart = context.objectiveValue();
        firstTemperature = plan.temperature();
        runWork *= LENGTHENING;
        workLeft = runWork;
        return true;
    }

    /** Goes on with the run for one round, and returns the values of its best plan if that is new. */
    private List<Atom> anneal() {
        SplittableRandom random = context.random();
        List<Atom> found = List.of();
        double temperature = firstTemperature * Math.pow(COOLING, 1 - workLeft / runWork);
        double coolingPerWork = Math.log(COOLING) / runWork;
        long work = 0;
        while (work < ROUND_WORK && (double) work < workLeft) {
            long moved = plan.move(random);
            if (moved != Plan.INFEASIBLE && (double) (moved - cost) <= temperature * random.nextExponential()) {
                plan.accept();
                cost = moved;
                if (plan.objective() < best) {
                    best = plan.objective();
                    found = plan.values();
                }
            } else {
                plan.undo();
            }
            long step = 1 + plan.takeWork();
            temperature *= 1 + coolingPerWork * (double) step;
            work += step;
        }
        workLeft -= (double) work;
        context.state().addWork(work);
        return found;
    }

    private void offer(List<Atom> values) {
        Objective objective = context.objective();
        long[] solution = complete(values);
        if (solution == null || !objective.isBetter(solution[objective.variable()], valueAtStart)) {
            weight = Math.max(LEAST_WEIGHT, weight / 2);
            workLeft = 0;
            runWork = ROUND_WORK;
            plan.noteRejection();
        } else if (objective.isBetter(solution[objective.variable()], context.objectiveValue())) {
            weight = Math.min(FULL_WEIGHT, 2 * weight);
            context.centre().moveTo(solution);
        }
    }

    /** A solution of the model with these values, if a short search finds one. */
    private long @Nullable [] complete(List<Atom> values) {
        SearchSpace space = context.space();
        Compiled compiled = space.compiled();
        if (completion == null) {
            SearchSpace plain = new SearchSpace(compiled, space.hidden(), null, space.settings());
            SearchOrder order = SearchOrder.witnessOnly(compiled);
            completion = new DepthFirstSearch(plain, order, Elimination.OFF, new GlobalBounds(null), 0, new Counters());
        }
        State state = completion.state();
        long before = state.work();
        completion.open(new Region(values, null));
        long allowed = COMPLETION_WORK_PER_OCCURRENCE * context.graph().occurrenceCount();
        Outcome outcome = completion.run(before + allowed);
        context.state().addWork(state.work() - before + 2L * context.graph().occurrenceCount());
        if (outcome != Outcome.SOLUTION) {
            return null;
        }
        long[] solution = new long[compiled.model().variableCount()];
        Arrays.setAll(solution, variable -> state.min(compiled.networkVariable(variable)));
        return compiled.model().violation(solution).isEmpty() ? solution : null;
    }
}
