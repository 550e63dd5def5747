package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.learn.RestartingSearch;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;
import org.jspecify.annotations.Nullable;

/** A member's place in a thread: its claim on the thread's time, and the member itself once it is first needed. */
final class MemberSlot {
    /** A member whose every turn finds a better solution gets this many times its share more. */
    private static final double MOST_BONUS = 6;

    private static final double SMOOTHING = 0.15;

    final MemberSpec spec;
    final Counters counters = new Counters();
    /** The work that it has done, over its weight at the time. The slot with the least is next. */
    double spent;

    private final double weight;
    private final SearchSpaces spaces;
    private final SharedContext shared;
    private final long seed;
    private @Nullable Member member;
    private double progress;
    private long solutionsSeen;

    MemberSlot(Mixes.Share share, SearchSpaces spaces, SharedContext shared, long seed) {
        spec = share.member();
        weight = share.weight();
        this.spaces = spaces;
        this.shared = shared;
        this.seed = seed;
    }

    /** Whether it would be of use now. */
    boolean isReady() {
        return isAble() && (!spec.kind().improves() || shared.incumbent() != null);
    }

    boolean isAble() {
        return member == null ? !spec.kind().searchesRegions() : member.canSearch();
    }

    boolean hasStarted() {
        return member != null;
    }

    Member member() {
        if (member == null) {
            member = create();
        }
        return member;
    }

    void endTurn(long work) {
        long solutions = counters.get(Counter.SOLUTIONS);
        progress += SMOOTHING * ((solutions > solutionsSeen ? 1 : 0) - progress);
        solutionsSeen = solutions;
        spent += (double) work / (weight * (1 + MOST_BONUS * progress));
    }

    private Member create() {
        SearchSpace space = spec.kind().learns() ? spaces.learning() : spaces.copying();
        return switch (spec.kind()) {
            case TREE -> new TreeMember(spec, space, shared, seed, counters);
            case LEARNING_TREE ->
                new LearningTreeMember(
                        spec.name(), learning(space, shared), space.settings().goal(), shared, counters);
            case RESTARTS, LEARNING -> new WholeProblemMember(spec.name(), trailed(space, shared), shared, counters);
            case BOUND -> new BoundMember(spec.name(), trailed(space, shared), shared, counters);
            case NEIGHBOURHOODS, LEARNING_NEIGHBOURHOODS, MODEL_NEIGHBOURHOODS ->
                new NeighbourhoodMember(spec, space, trailed(space, shared), shared, seed, counters);
            case WALK, LEARNING_WALK -> {
                SharedContext apart = new SharedContext(space);
                yield new WalkMember(spec.name(), space, trailed(space, apart), apart, shared, seed, counters);
            }
        };
    }

    private TrailedSearch trailed(SearchSpace space, SharedContext heard) {
        return spec.kind().learns()
                ? learning(space, heard)
                : new RestartingSearch(space, heard, spec.strategy(), seed, counters);
    }

    private LearningSearch learning(SearchSpace space, SharedContext heard) {
        return new LearningSearch(space, heard, spec.strategy(), seed, counters);
    }
}
