package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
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
 * Large neighbourhood search (Shaw, 1998): keeps most of the best solution, as assumptions, and searches the rest for a
 * few failures. A neighbourhood grows when it is exhausted, which proves nothing, and shrinks when it is not. Those
 * that have lately paid are tried more often.
 */
final class NeighbourhoodMember extends TrailedMember {

    private static final long LEAST_FAILURES = 60;
    /** Each neighbourhood in a row that finds nothing allows this much of a failure more. */
    private static final double FAILURES_PER_MISS = 0.3;

    private final Neighbourhoods neighbourhoods;
    private final SplittableRandom random;
    private final Repair repair;
    private final List<Arm> arms = new ArrayList<>();
    /** The model's own restarts and share of kept values, where it has asked for them. */
    private final @Nullable Restarts modelRestarts;

    private @Nullable Arm current;
    private boolean improved;
    private long rounds;
    private long misses;
    private int mayDrop;

    NeighbourhoodMember(
            MemberSpec spec,
            SearchSpace space,
            TrailedSearch search,
            SharedContext shared,
            long seed,
            Counters counters) {
        super(spec.name(), search, shared, counters);
        random = new SplittableRandom(seed);
        repair = new Repair(search, random);
        SearchPlan plan = space.compiled().model().search();
        boolean asModelSays = spec.kind() == MemberSpec.Kind.MODEL_NEIGHBOURHOODS && plan.relaxed().length > 0;
        modelRestarts = asModelSays ? spec.strategy().restarts() : null;
        neighbourhoods = new Neighbourhoods(space, asModelSays, random);
        if (asModelSays) {
            arms.add(new Arm(Neighbourhoods.Shape.RANDOM, Arm.Hold.EXACT, 1 - plan.keepPercent() / 100.0));
            return;
        }
        for (Neighbourhoods.Shape shape : Neighbourhoods.Shape.values()) {
            arms.add(new Arm(shape, Arm.Hold.EXACT, 0.15));
            arms.add(new Arm(shape, Arm.Hold.LENIENT, 0.1));
        }
    }

    @Override
    void react(Outcome outcome) {
        Solution incumbent = shared.incumbent();
        if (incumbent == null) {
            return;
        }
        if (current != null && outcome == Outcome.SOLUTION) {
            improved = true;
            ask(mayDrop);
        } else if (current == null || outcome == Outcome.EXHAUSTED || failuresSinceAsked() >= failureLimit()) {
            if (current != null) {
                adapt(current, outcome == Outcome.EXHAUSTED);
            }
            current = Arm.pick(arms, random);
            begin(current, incumbent);
        }
    }

    private long failureLimit() {
        return modelRestarts != null
                ? modelRestarts.limit(rounds)
                : LEAST_FAILURES + (long) (FAILURES_PER_MISS * (double) misses);
    }

    private void adapt(Arm arm, boolean exhausted) {
        misses = improved ? 0 : misses + 1;
        arm.reward.note(improved);
        repair.reward(improved);
        if (modelRestarts == null) {
            arm.resize(exhausted, neighbourhoods.variables.length);
        }
    }

    private void begin(Arm arm, Solution incumbent) {
        int freed = arm.freeCount(neighbourhoods.variables.length, random);
        neighbourhoods.centreOn(incumbent);
        state().addWork(neighbourhoods.choose(arm.shape, freed));
        assumptions.clear();
        neighbourhoods.holdRest(arm.hold, assumptions);
        if (modelRestarts == null) {
            repair.choose();
        }
        mayDrop = arm.hold == Arm.Hold.LENIENT ? 2 * freed : 0;
        improved = false;
        rounds++;
        ask(mayDrop);
    }
}
