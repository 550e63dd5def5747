package dev.whittle.engine.portfolio;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.learn.RestartingSearch;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.lp.RelaxationReasoner;
import dev.whittle.engine.neighbourhood.NeighbourhoodSearch;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Goal;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A member's place in a thread: its claim on the thread's time, and the member itself once it is first needed. */
final class MemberSlot {
    // What the kinds of start wait for.
    private static final long LATE_WORK = 7_000_000;
    private static final long VERY_LATE_WORK = 60_000_000;
    private static final double TIGHT_GAP = 0.05;

    /** A dive gets this many times its thread's shares. The rest is for local search, which may need no dive at all. */
    private static final double DIVE_WEIGHT = 6;

    final MemberSpec spec;
    final Counters counters = new Counters();
    /** The work that it has done, over its weight at the time. The slot with the least is next. */
    double spent;

    private final TimeClaim claim;
    private final SearchSpaces spaces;
    private final SharedContext shared;
    private final long seed;
    private final Start start;
    private @Nullable Member member;
    private @Nullable RelaxationReasoner relaxation;
    private boolean hasHadTurn;
    private boolean hasSplitRequest;
    private double weight;
    private double gapClosed;
    private double gain;

    MemberSlot(Mixes.Share share, SearchSpaces spaces, SharedContext shared, long seed) {
        spec = share.member();
        claim = new TimeClaim(share.weight(), share.lastingWeight(), share.wideGapFactor());
        start = share.start();
        weight = share.weight();
        this.spaces = spaces;
        this.shared = shared;
        this.seed = seed;
    }

    /** Whether it would be of use now that its thread has done so much work. */
    boolean isReady(long threadWork) {
        return isAble()
                && isDue(threadWork)
                && (spec.relaxation() == null || threadWork >= spaces.shape().workBeforeRelaxing())
                && (!spec.kind().improves() || shared.incumbent() != null);
    }

    private boolean isDue(long threadWork) {
        return switch (start) {
            case AT_ONCE -> true;
            case LATE -> threadWork >= LATE_WORK;
            case WHEN_SPLIT -> hasSplitRequest;
            case WHEN_BOUND_IS_TIGHT -> threadWork >= VERY_LATE_WORK || isBoundTight();
        };
    }

    private boolean isBoundTight() {
        return shared.incumbent() != null && spaces.shape().isAdditive() && relativeGap() < TIGHT_GAP;
    }

    boolean hasHadTurn() {
        return hasHadTurn;
    }

    void noteSplitRequest() {
        hasSplitRequest = true;
    }

    /** Hears whether it was the first to exhaust a region that others searched too. */
    void noteRegionFinished(boolean wasFirst) {
        claim.noteRegionFinished(wasFirst);
    }

    /** Its weight as of its last turn. */
    double weight() {
        return weight;
    }

    boolean isAble() {
        return member == null ? !needsRegion() : member.canSearch();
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

    /** Lets the member search for about the given work, and returns how much it did. */
    long run(long work) {
        long boundsBefore = counters.get(Counter.BOUNDS);
        long boundBefore = member().boundAlone().orElse(shared.bounds().bound());
        OptionalLong valueBefore = shared.incumbentValue();
        long done = member().run(work);
        gain += gainSince(valueBefore, shared);
        OptionalLong alone = member().boundAlone();
        if ((alone.isPresent() || counters.get(Counter.BOUNDS) > boundsBefore) && shared.incumbent() != null) {
            double closed = 1 - gap(alone.orElse(shared.bounds().bound())) / gap(boundBefore);
            gapClosed += member().trustInPace() * Math.max(0, closed);
        }
        return done;
    }

    double share() {
        return claim.share();
    }

    /** By how much the best solution has improved on an earlier value; nothing if it is the first. */
    static double gainSince(OptionalLong earlier, SharedContext shared) {
        OptionalLong now = shared.incumbentValue();
        return earlier.isEmpty() ? 0 : Math.abs((double) (now.getAsLong() - earlier.getAsLong()));
    }

    /** Whether it is to keep the thread, or take it back, since a relaxation that looks tight often ends the proof soon. */
    boolean isOpening() {
        return spec.kind() == MemberSpec.Kind.BEST_BOUND
                && relaxation != null
                && (!hasHadTurn || RelaxationPromise.isJudged(relaxation, shared))
                && spaces.shape().isAdditive()
                && RelaxationPromise.deservesLongerTurn(relaxation, shared, counters);
    }

    void endTurn(long work, double threadShares, GainScale gains) {
        double promise = relaxation == null ? member().promise() : RelaxationPromise.of(relaxation, shared, counters);
        // Depth-first search improves on a solution only just above its leaf, by steps that never grow.
        claim.noteTurn(spec.kind() == MemberSpec.Kind.TREE ? 0 : gains.judge(gain), gapClosed, promise);
        if (shared.incumbent() != null) {
            claim.noteGap(relativeGap());
        }
        if (relaxation != null && relaxation.hasSolvedRoot()) {
            shared.publishLpSolutions(relaxation::solution);
        }
        gain = 0;
        gapClosed = 0;
        hasHadTurn = true;
        weight = member().isDiving() ? DIVE_WEIGHT * threadShares : claim.weight(threadShares);
        spent += (double) work / weight;
    }

    boolean needsRegion() {
        return spec.kind() == MemberSpec.Kind.TREE
                || (spec.kind() == MemberSpec.Kind.LEARNING_TREE
                        && spaces.copying().settings().goal() != Goal.BEST);
    }

    private double relativeGap() {
        return gap(shared.bounds().bound())
                / (1 + Math.abs((double) shared.bounds().cutoff()));
    }

    private double gap(long bound) {
        return 1 + Math.abs((double) shared.bounds().cutoff() - (double) bound);
    }

    private Member create() {
        SearchSpace space = spec.kind().learns() ? spaces.learning() : spaces.copying();
        return switch (spec.kind()) {
            case TREE -> new TreeMember(spec, space, shared, seed, counters);
            case LEARNING_TREE ->
                new LearningTreeMember(
                        spec.name(), learning(space, shared), space.settings().goal(), shared, counters);
            case RESTARTS, LEARNING -> new WholeProblemMember(spec.name(), trailed(space, shared), shared, counters);
            case JUMP -> new JumpMember(spec.name(), space, shared, seed, counters);
            case BEST_BOUND -> bestBound(space);
            case CORES -> CoreMember.of(spec, spaces, shared, seed, counters);
            case SHAVING -> new ShavingMember(spec.name(), learning(space, shared), shared, seed, counters);
            case BOUND -> new BoundMember(spec.name(), trailed(space, shared), shared, counters);
            case NEIGHBOURHOODS, MODEL_NEIGHBOURHOODS -> neighbourhoods(space);
        };
    }

    private Member neighbourhoods(SearchSpace space) {
        Supplier<Member> wholeProblem =
                () -> new WholeProblemMember(spec.name(), trailed(space, shared), shared, counters);
        if (space.objective() == null || space.compiled().model().domains().contains(IntSet.EMPTY)) {
            return wholeProblem.get();
        }
        if (spec.kind() == MemberSpec.Kind.MODEL_NEIGHBOURHOODS
                && space.compiled().model().search().relaxed().length > 0) {
            return new RelaxMember(spec, trailed(space, shared), shared, seed, counters);
        }
        NeighbourhoodSearch search = new NeighbourhoodSearch(
                space,
                spaces::learning,
                spaces.structure(),
                Objects.requireNonNull(spec.neighbourhoods()),
                shared,
                seed,
                counters);
        return new NeighbourhoodMember(spec.name(), search, wholeProblem, shared, counters);
    }

    private TrailedSearch trailed(SearchSpace space, SharedContext heard) {
        return spec.kind().learns()
                ? learning(space, heard)
                : new RestartingSearch(space, heard, spec.strategy(), seed, counters);
    }

    private LearningSearch learning(SearchSpace space, SharedContext heard) {
        LearningSearch search = new LearningSearch(space, heard, spec.strategy(), seed, counters);
        if (spec.relaxation() != null) {
            search.attach(trail -> relax(space, search, trail));
        }
        return search;
    }

    private Member bestBound(SearchSpace space) {
        LearningSearch search = new LearningSearch(space, shared, spec.strategy(), seed, counters);
        BestBoundMember created = new BestBoundMember(spec.name(), search, shared, counters);
        search.attach(trail -> created.observing(relax(space, search, trail)));
        return created;
    }

    private RelaxationReasoner relax(SearchSpace space, TrailedSearch search, Trail trail) {
        relaxation = new RelaxationReasoner(
                space, Objects.requireNonNull(spec.relaxation()), search.state(), trail, counters);
        return relaxation;
    }
}
