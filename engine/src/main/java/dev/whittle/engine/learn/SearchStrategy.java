package dev.whittle.engine.learn;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.search.SearchSpace;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * How a trailed search branches and restarts.
 *
 * @param heuristic the choice among kept variables; none for the model's own search
 * @param activityShare for a learning search, the part of its runs in which it branches on the most active atoms
 * @param followsIncumbent whether it tries the values of the best solution first
 * @param decay how much a conflict counts against the next
 * @param dynamicRestarts whether a learning search also restarts as soon as its clauses get worse than usual
 * @param phaseNoise the part of the decisions on active atoms that go against the usual phase
 * @param shuffled whether the seed orders the variables that the model's search does not, and so breaks their ties
 * @param optimistic whether decisions on the objective's terms take their better side, whatever the best solution has
 */
public record SearchStrategy(
        @Nullable VariableChoice heuristic,
        Restarts restarts,
        double activityShare,
        boolean followsIncumbent,
        double decay,
        boolean dynamicRestarts,
        double phaseNoise,
        boolean shuffled,
        boolean optimistic) {
    private static final List<VariableChoice> HEURISTICS =
            List.of(VariableChoice.DOM_W_DEG, VariableChoice.CONFLICT_HISTORY, VariableChoice.FIRST_FAIL);

    /** A strategy with no dynamic restarts, noise, shuffling or optimism. */
    public SearchStrategy(
            @Nullable VariableChoice heuristic,
            Restarts restarts,
            double activityShare,
            boolean followsIncumbent,
            double decay) {
        this(heuristic, restarts, activityShare, followsIncumbent, decay, false, 0, false, false);
    }

    /** A strategy for a learning search with every part drawn from its useful range, so that no two workers are alike. */
    public static SearchStrategy drawn(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long firstRun = (long) (30 * Math.pow(15, random.nextDouble()));
        return new SearchStrategy(
                random.nextBoolean() ? null : HEURISTICS.get(random.nextInt(HEURISTICS.size())),
                random.nextInt(4) > 0
                        ? Restarts.luby(firstRun)
                        : Restarts.geometric(random.nextDouble(1.02, 1.2), firstRun),
                Math.min(1, random.nextDouble(0.5, 1.2)),
                random.nextInt(3) > 0,
                1 - 0.01 * Math.pow(15, random.nextDouble()),
                random.nextBoolean(),
                Math.max(0, random.nextDouble(-0.02, 0.02)),
                true,
                random.nextBoolean());
    }

    public SearchStrategy withRestarts(Restarts other) {
        return new SearchStrategy(
                heuristic,
                other,
                activityShare,
                followsIncumbent,
                decay,
                dynamicRestarts,
                phaseNoise,
                shuffled,
                optimistic);
    }

    public SearchStrategy withDynamicRestarts() {
        return new SearchStrategy(
                heuristic, restarts, activityShare, followsIncumbent, decay, true, phaseNoise, shuffled, optimistic);
    }

    public SearchStrategy withOptimism() {
        return new SearchStrategy(
                heuristic,
                restarts,
                activityShare,
                followsIncumbent,
                decay,
                dynamicRestarts,
                phaseNoise,
                shuffled,
                true);
    }

    public SearchOrder order(SearchSpace space) {
        if (heuristic == null) {
            return SearchOrder.annotated(space.compiled(), space.objective());
        }
        // Restarts gain most when each run looks somewhere else, and so do threads that differ only in their seeds.
        ValueChoice values = restarts.kind() == Restarts.Kind.NONE ? ValueChoice.MIN : ValueChoice.SPLIT_RANDOM;
        return SearchOrder.free(space.compiled(), space.objective(), heuristic, values);
    }
}
