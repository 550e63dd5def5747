package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.learn.RestartingSearch;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.search.Blackboard;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.Tally;
import dev.whittle.engine.work.Counter;
import org.jspecify.annotations.Nullable;

/** A member's place in a thread: its claim on the thread's time, and the member itself once it is first needed. */
final class Seat {
    /** A member whose every turn finds a better solution gets this many times its share more. */
    private static final double MOST_BONUS = 6;

    private static final double SMOOTHING = 0.15;

    final MemberSpec spec;
    final Tally tally = new Tally();
    /** The work that it has done, over its weight at the time. The seat with the least is next. */
    double spent;

    private final double weight;
    private final Spaces spaces;
    private final Blackboard board;
    private final long seed;
    private @Nullable Member member;
    private double progress;
    private long solutionsSeen;

    Seat(Mixes.Share share, Spaces spaces, Blackboard board, long seed) {
        spec = share.member();
        weight = share.weight();
        this.spaces = spaces;
        this.board = board;
        this.seed = seed;
    }

    /** Whether it would be of use now. */
    boolean isReady() {
        return isAble() && (!spec.kind().improves() || board.incumbent() != null);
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
        long solutions = tally.get(Counter.SOLUTIONS);
        progress += SMOOTHING * ((solutions > solutionsSeen ? 1 : 0) - progress);
        solutionsSeen = solutions;
        spent += (double) work / (weight * (1 + MOST_BONUS * progress));
    }

    private Member create() {
        SearchSpace space = spec.kind().learns() ? spaces.learning() : spaces.copying();
        return switch (spec.kind()) {
            case TREE -> new TreeMember(spec, space, board, seed, tally);
            case LEARNING_TREE ->
                new LearningTreeMember(
                        spec.name(), learning(space, board), space.settings().goal(), board, tally);
            case RESTARTS, LEARNING -> new WholeProblemMember(spec.name(), trailed(space, board), board, tally);
            case BOUND -> new BoundMember(spec.name(), trailed(space, board), board, tally);
            case NEIGHBOURHOODS, LEARNING_NEIGHBOURHOODS, MODEL_NEIGHBOURHOODS ->
                new NeighbourhoodMember(spec, space, trailed(space, board), board, seed, tally);
            case WALK, LEARNING_WALK -> {
                Blackboard apart = new Blackboard(space);
                yield new WalkMember(spec.name(), space, trailed(space, apart), apart, board, seed, tally);
            }
        };
    }

    private TrailedSearch trailed(SearchSpace space, Blackboard heard) {
        return spec.kind().learns()
                ? learning(space, heard)
                : new RestartingSearch(space, heard, spec.tactics(), seed, tally);
    }

    private LearningSearch learning(SearchSpace space, Blackboard heard) {
        return new LearningSearch(space, heard, spec.tactics(), seed, tally);
    }
}
