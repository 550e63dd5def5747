package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Neighbourhood search that also moves to equal and worse solutions, by simulated annealing (Ropke and Pisinger, 2006),
 * and so gets across plateaus and out of local optima. Its search must not hear of what others find, since all of that
 * rules out solutions which are no better than the best.
 */
final class WalkMember extends TrailedMember {
    private static final long FAILURES = 20;
    /** The steps from the first temperature down to none. Each walk is longer than the last. */
    private static final int FIRST_LENGTH = 200;

    private static final int LENGTHENING_PART = 5;
    /** The opening of a walk gets this part of the failures that its steps may have. */
    private static final int OPENING_PART = 20;
    // Each walk draws its first temperature from between these parts of the gap to the bound.
    private static final double COLDEST = 1e-3;
    private static final double HOTTEST = 2e-2;
    /** The share of steps that force a change and may get worse. The others only seek better. */
    private static final double KICKS = 0.25;

    /** The context of its search, which nobody else uses. */
    private final SharedContext apart;

    private final Neighbourhoods neighbourhoods;
    private final SplittableRandom random;
    private final Repair repair;
    private final List<Arm> arms = new ArrayList<>();
    private final int objectiveVariable;
    private boolean begun;
    /** None during the opening of a walk. */
    private @Nullable Arm current;
    /** The objective where the walk stands, and where it stood before this neighbourhood. */
    private long value;

    private long valueBefore;
    /** The best value that was known when the walk last looked. */
    private long best;

    private long length = FIRST_LENGTH;
    private long stepsLeft;
    private double firstTemperature;

    WalkMember(
            String name,
            SearchSpace space,
            TrailedSearch search,
            SharedContext apart,
            SharedContext shared,
            long seed,
            Counters counters) {
        super(name, search, shared, counters);
        this.apart = apart;
        random = new SplittableRandom(seed);
        repair = new Repair(search, random);
        neighbourhoods = new Neighbourhoods(space, false, random);
        objectiveVariable = space.objectiveVariable();
        boolean wide = neighbourhoods.areWide();
        for (Neighbourhoods.Shape shape : Neighbourhoods.Shape.values()) {
            arms.add(new Arm(shape, Arm.Hold.EXACT, 0.15));
            if (wide) {
                arms.add(new Arm(shape, Arm.Hold.NEAR, 0.1));
            }
        }
    }

    @Override
    boolean wantsSolution() {
        Objective objective = search.objective();
        return objective == null || !objective.isBetter(shared.bounds().cutoff(), state().min(objectiveVariable));
    }

    @Override
    void react(Outcome outcome) {
        apart.drain();
        Objective objective = search.objective();
        Solution incumbent = shared.incumbent();
        if (objective == null || incumbent == null) {
            return;
        }
        if (begun && outcome == Outcome.SOLUTION) {
            neighbourhoods.centreOn(state());
            value = state().min(objectiveVariable);
            assumptions.truncate(assumptions.size() - 1);
            askWithin(objective, objective.improve(value));
        } else if (!begun || outcome == Outcome.EXHAUSTED || failuresSinceAsked() >= failureLimit()) {
            endStep(objective, outcome == Outcome.EXHAUSTED);
            follow(objective, incumbent);
            if (stepsLeft-- == 0) {
                beginWalk(objective);
            } else {
                step(objective, Arm.pick(arms, random));
            }
        }
    }

    private long failureLimit() {
        return current == null ? length * FAILURES / OPENING_PART : FAILURES;
    }

    private void endStep(Objective objective, boolean exhausted) {
        if (current != null) {
            current.reward.note(value != valueBefore);
            current.resize(exhausted, neighbourhoods.variables.length);
            repair.reward(objective.isBetter(value, valueBefore));
        } else if (exhausted && begun) {
            offerBound(value);
        }
    }

    /** Goes to the best solution when that is new or the walk has cooled down, unless it stands on an equal one. */
    private void follow(Objective objective, Solution incumbent) {
        long bestNow = incumbent.values()[objective.variable()];
        if (!begun || (value != bestNow && (bestNow != best || stepsLeft == 0))) {
            neighbourhoods.centreOn(incumbent);
            value = bestNow;
        }
        best = bestNow;
        begun = true;
    }

    /** A walk opens with a short search of the whole problem, so that this member, too, can end an easy one. */
    private void beginWalk(Objective objective) {
        length += length / LENGTHENING_PART;
        stepsLeft = length;
        double gap = Math.min(Math.abs((double) best - (double) shared.bounds().bound()), Math.abs((double) best) + 1);
        firstTemperature = gap * COLDEST * Math.pow(HOTTEST / COLDEST, random.nextDouble());
        current = null;
        assumptions.clear();
        repair.choose();
        askWithin(objective, objective.improve(value));
    }

    private void step(Objective objective, Arm arm) {
        current = arm;
        state().addWork(neighbourhoods.choose(arm.shape, arm.freeCount(neighbourhoods.variables.length, random)));
        assumptions.clear();
        neighbourhoods.holdRest(arm.hold, assumptions);
        valueBefore = value;
        repair.choose();
        if (random.nextDouble() >= KICKS) {
            askWithin(objective, objective.improve(value));
            return;
        }
        neighbourhoods.changeOne(assumptions);
        long slack = (long) (firstTemperature * (double) stepsLeft / (double) length * random.nextExponential());
        askWithin(objective, objective.maximize() ? value - slack : value + slack);
    }

    /** The limit comes last, so that the search keeps the other assumptions when it is tightened. */
    private void askWithin(Objective objective, long limit) {
        assumptions.add(objectiveVariable, objective.asGoodAs(), limit);
        ask(0);
    }
}
