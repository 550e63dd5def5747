package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Postsolve;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.LpSolution;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.search.SolutionImporter;
import dev.whittle.engine.subproblem.Centre;
import dev.whittle.engine.subproblem.Neighbourhood;
import dev.whittle.engine.subproblem.NeighbourhoodSolver;
import dev.whittle.engine.subproblem.OpenVariables;
import dev.whittle.engine.subproblem.RoundTarget;
import dev.whittle.engine.subproblem.SolverContext;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Solution;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Improves a solution round by round. The {@link Bandit} picks a kind of neighbourhood and an effort, a solver searches it,
 * and the centre moves to what that finds. Each walk opens with a short search of the whole problem, and only that can prove
 * anything: an exhausted neighbourhood proves nothing.
 */
public final class NeighbourhoodSearch {
    /** An opening gets this part of the failures of the walk before it. One that learns nothing gets as many. */
    private static final long OPENING_PART = 12;

    private static final long LEAST_OPENING_FAILURES = 50;

    /** Each walk in a row that finds no better solution allows its rounds this part more failures. */
    private static final double FAILURES_PER_MISS = 0.3;

    // A gain counts by its ratio to the usual one, within these limits, and more if it beats the best solution.
    private static final double LEAST_GAIN = 0.3;
    private static final double MOST_GAIN = 3;
    private static final double RECORD_FACTOR = 4;
    private static final double MOVE_GAIN = 0.05;
    private static final double SMOOTHING = 0.1;

    private static final long ROUND_WORK = 200;
    private static final int MOST_TRIES = 20;

    private final SolverContext context;
    private final Objective objective;
    private final ModelStructure structure;
    private final SharedContext shared;
    private final NeighbourhoodSettings settings;
    private final Solvers solvers;
    private final SolutionImporter importer;
    private final SolutionPool pool;
    private final Bandit bandit;
    private final Annealing annealing;
    private final Neighbourhood neighbourhood;

    private @Nullable Round round;

    /** The best value that was known when it last looked. */
    private long best = Long.MIN_VALUE;

    private long bestAtWalkStart;
    private boolean centred;
    private int fruitlessWalks;
    private long walkFailures;
    private double usualGain;

    /** A round under way. The opening of a walk has no arm. */
    private record Round(
            @Nullable Arm arm,
            NeighbourhoodSolver solver,
            boolean forced,
            long valueBefore,
            long bestBefore,
            long workBefore,
            long failuresBefore) {}

    /** The learning network is asked for only if it is needed. The model must have an objective. */
    public NeighbourhoodSearch(
            SearchSpace space,
            Supplier<SearchSpace> learning,
            ModelStructure structure,
            NeighbourhoodSettings settings,
            SharedContext shared,
            long seed,
            Counters counters) {
        this.structure = structure;
        this.settings = settings;
        this.shared = shared;
        SplittableRandom random = new SplittableRandom(seed);
        Centre centre = new Centre(structure.graph);
        context = new SolverContext(space, structure.graph, centre, new State(space.network()), random, counters);
        objective = context.objective();
        solvers = new Solvers(context, learning);
        importer = new SolutionImporter(space);
        pool = new SolutionPool(
                structure.decisionSets.isEmpty() ? structure.nothingHeld : structure.decisionSets.get(0), objective);
        List<Generator> generators = Generators.of(context, structure, this::relaxedValues, () -> pool.draw(random));
        bandit = new Bandit(
                generators, structure.graph.isReadable() ? settings.efforts() : List.of(Effort.LEARNING_TRAIL));
        annealing = new Annealing(random);
        neighbourhood = new Neighbourhood(structure.nothingHeld);
        keepPoolAcrossRuns(space.compiled().postsolve());
    }

    /** The state that is charged with its work. */
    public State state() {
        return context.state();
    }

    /** Says whether it has a solution to start from, and takes the best one if it has none yet. */
    public boolean findCentre() {
        if (!centred && shared.incumbent() != null) {
            followIncumbent();
        }
        return centred;
    }

    /**
     * Searches from its centre until the work reaches the limit, or it has beaten the best solution.
     *
     * @param solutions takes such a solution, in the variables of the presolved model
     * @param bounds takes a value of the objective that no solution beats
     */
    public void run(long workLimit, Consumer<long[]> solutions, LongConsumer bounds) {
        while (state().work() < workLimit && !shared.isSettled()) {
            Round current = round == null ? beginRound() : round;
            round = current.solver().run(Math.max(1, workLimit - state().work())) ? null : current;
            Arm arm = current.arm();
            if (!objective.isBetter(shared.bounds().cutoff(), context.objectiveValue())) {
                best = context.objectiveValue();
                state().addWork(structure.graph.occurrenceCount() / 2);
                solutions.accept(context.centre().toArray());
            }
            if (round == null && arm != null) {
                endRound(current, arm);
            } else if (round == null && current.solver().wasExhausted()) {
                bounds.accept(context.objectiveValue());
            }
            if (shared.hasUrgentExports()) {
                return;
            }
        }
    }

    private void keepPoolAcrossRuns(Postsolve postsolve) {
        for (Solution saved : shared.restored().solutions()) {
            long[] values = importer.valuesOf(saved);
            if (values != null) {
                pool.offer(values);
            }
        }
        shared.addLearner(literals -> new Knowledge(
                List.of(),
                pool.solutions().stream()
                        .map(values -> new Solution(postsolve.restore(values), "pool"))
                        .toList(),
                null));
    }

    private Round beginRound() {
        followIncumbent();
        long value = context.objectiveValue();
        long workBefore = state().work();
        Arm arm = annealing.hasCooled() ? null : nextArm();
        if (arm == null) {
            return beginWalk();
        }
        int changed = settings.anneals() && annealing.forcesChange() ? variableToChange() : RoundTarget.ANY;
        long slack = changed == RoundTarget.ANY ? -1 : annealing.drawSlack();
        long limit = Values.saturatedSum(value, objective.maximize() ? -slack : slack);
        double patience = 1 + FAILURES_PER_MISS * fruitlessWalks;
        long failures = (long) (patience * (double) arm.effort.failures);
        NeighbourhoodSolver solver = solvers.of(arm.effort);
        solver.begin(neighbourhood, new RoundTarget(limit, changed, failures, patience));
        context.counters().increment(Counter.NEIGHBOURHOODS);
        return new Round(arm, solver, changed != RoundTarget.ANY, value, best, workBefore, failures());
    }

    /** Picks an arm, and fills in its neighbourhood. */
    private @Nullable Arm nextArm() {
        Arm arm = bandit.pick(context.random());
        while (arm != null && !arm.generator.generate(neighbourhood, arm.count(context.random()))) {
            bandit.skip(arm);
            arm = bandit.pick(context.random());
        }
        state().addWork(ROUND_WORK + 3L * neighbourhood.freed().size());
        return arm;
    }

    private int variableToChange() {
        OpenVariables freed = neighbourhood.freed();
        for (int tries = 0; tries < MOST_TRIES && freed.size() > 0 && neighbourhood.mayDrop() == 0; tries++) {
            int index = context.random().nextInt(freed.size());
            if (!freed.domain(index).isSingleton()) {
                return freed.variable(index);
            }
        }
        return RoundTarget.ANY;
    }

    private Round beginWalk() {
        fruitlessWalks = best == bestAtWalkStart ? fruitlessWalks + 1 : 0;
        bestAtWalkStart = best;
        annealing.reheat(best, shared.bounds().bound(), fruitlessWalks);
        neighbourhood.reset(structure.nothingHeld);
        // Only a search on the trail sees the whole problem when nothing is held.
        boolean learns = settings.learns();
        NeighbourhoodSolver solver = solvers.of(learns ? Effort.LEARNING_TRAIL : Effort.TRAIL);
        long failures = Math.max(LEAST_OPENING_FAILURES, walkFailures / (learns ? OPENING_PART : 1));
        walkFailures = 0;
        solver.begin(
                neighbourhood,
                new RoundTarget(
                        objective.improve(context.objectiveValue()),
                        RoundTarget.ANY,
                        failures,
                        (double) failures / LEAST_OPENING_FAILURES));
        return new Round(null, solver, false, context.objectiveValue(), best, state().work(), failures());
    }

    private void endRound(Round ended, Arm arm) {
        long value = context.objectiveValue();
        walkFailures += failures() - ended.failuresBefore();
        boolean gained = objective.isBetter(value, ended.valueBefore());
        arm.resize(ended.solver().wasExhausted());
        boolean record = objective.isBetter(value, ended.bestBefore());
        annealing.noteRound(gained || ended.forced(), record);
        double gain = value == ended.valueBefore() ? 0 : MOVE_GAIN;
        if (gained) {
            double amount = Math.abs((double) value - (double) ended.valueBefore());
            usualGain = usualGain == 0 ? amount : usualGain + SMOOTHING * (amount - usualGain);
            gain = Math.max(LEAST_GAIN, Math.min(MOST_GAIN, amount / usualGain));
            gain *= record ? RECORD_FACTOR : 1;
        }
        bandit.reward(arm, gain, state().work() - ended.workBefore());
    }

    /** Goes to the best solution when that is new or the walk has cooled down, unless it stands on an equal one. */
    private void followIncumbent() {
        Solution incumbent = Objects.requireNonNull(shared.incumbent());
        long bestNow = incumbent.values()[objective.variable()];
        boolean returns = context.objectiveValue() != bestNow && (bestNow != best || annealing.hasCooled());
        if (centred && (returns || annealing.hasCooled())) {
            pool.offer(context.centre().toArray());
        }
        if (centred ? returns : bestNow != best) {
            long[] values = importer.valuesOf(incumbent);
            state().addWork(2L * structure.graph.occurrenceCount());
            if (values != null) {
                context.centre().moveTo(values);
                centred = true;
            }
        }
        best = bestNow;
    }

    private long failures() {
        return context.counters().get(Counter.FAILURES);
    }

    private double @Nullable [] relaxedValues() {
        LpSolution solution = shared.lpSolution();
        return solution == null ? null : solution.values();
    }
}
