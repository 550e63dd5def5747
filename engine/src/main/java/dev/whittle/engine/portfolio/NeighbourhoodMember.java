package dev.whittle.engine.portfolio;

import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.search.Blackboard;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.Tally;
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
    private static final double GROWTH = 1.12;
    private static final long LEAST_FAILURES = 60;
    /** Each neighbourhood in a row that finds nothing allows this much of a failure more. */
    private static final double FAILURES_PER_MISS = 0.3;

    private static final double REWARD_SMOOTHING = 0.1;
    private static final double LEAST_REWARD = 0.02;

    private final Neighbourhoods neighbourhoods;
    private final SplittableRandom random;
    private final List<Arm> arms = new ArrayList<>();
    /** The model's own restarts and share of kept values, where it has asked for them. */
    private final @Nullable Restarts modelRestarts;

    private @Nullable Arm current;
    private boolean improved;
    private long rounds;
    private long misses;
    private int mayDrop;

    /** A kind of neighbourhood. A lenient one passes over kept values that the better objective rules out. */
    private static final class Arm {
        final Neighbourhoods.Shape shape;
        final boolean lenient;
        double freeShare;
        double reward = 0.3;

        Arm(Neighbourhoods.Shape shape, boolean lenient, double freeShare) {
            this.shape = shape;
            this.lenient = lenient;
            this.freeShare = freeShare;
        }
    }

    NeighbourhoodMember(
            MemberSpec spec, SearchSpace space, TrailedSearch search, Blackboard board, long seed, Tally tally) {
        super(spec.name(), search, board, tally);
        random = new SplittableRandom(seed);
        SearchPlan plan = space.compiled().model().search();
        boolean asModelSays = spec.kind() == MemberSpec.Kind.MODEL_NEIGHBOURHOODS && plan.relaxed().length > 0;
        modelRestarts = asModelSays ? spec.tactics().restarts() : null;
        neighbourhoods = new Neighbourhoods(space, asModelSays, random);
        if (asModelSays) {
            arms.add(new Arm(Neighbourhoods.Shape.RANDOM, false, 1 - plan.keepPercent() / 100.0));
            return;
        }
        for (Neighbourhoods.Shape shape : Neighbourhoods.Shape.values()) {
            arms.add(new Arm(shape, false, 0.15));
            arms.add(new Arm(shape, true, 0.1));
        }
    }

    @Override
    void react(Outcome outcome) {
        Solution incumbent = board.incumbent();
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
            current = pickArm();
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
        arm.reward += REWARD_SMOOTHING * ((improved ? 1 : 0) - arm.reward);
        if (modelRestarts == null) {
            double least = 2.0 / (neighbourhoods.variables.length + 2);
            arm.freeShare = Math.max(least, Math.min(1, exhausted ? arm.freeShare * GROWTH : arm.freeShare / GROWTH));
        }
    }

    private Arm pickArm() {
        Arm picked = arms.get(0);
        double total = 0;
        for (Arm arm : arms) {
            total += arm.reward + LEAST_REWARD;
            picked = random.nextDouble(total) < arm.reward + LEAST_REWARD ? arm : picked;
        }
        return picked;
    }

    private void begin(Arm arm, Solution incumbent) {
        int size = neighbourhoods.variables.length;
        int freed = (int) (arm.freeShare * size + random.nextDouble());
        state().addWork(neighbourhoods.choose(arm.shape, freed, incumbent));
        assumptions.clear();
        int start = arm.lenient && size > 0 ? random.nextInt(size) : 0;
        for (int i = 0; i < size; i++) {
            int position = (start + i) % size;
            if (!neighbourhoods.free.get(position)) {
                long value = neighbourhoods.valueAt(position, incumbent);
                assumptions.add(neighbourhoods.variables[position], Relation.EQUAL, value);
            }
        }
        mayDrop = arm.lenient ? 2 * freed : 0;
        improved = false;
        rounds++;
        ask(mayDrop);
    }
}
