package dev.whittle.engine.portfolio;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.search.Blackboard;
import dev.whittle.engine.search.DepthFirstSearch;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.Tally;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import org.jspecify.annotations.Nullable;

/** Searches regions depth first. */
final class TreeMember extends Member implements RegionHolder {
    /** A node whose propagation takes longer than this is handed over unfinished. */
    private static final long SPLIT_WORK = 2_000_000;

    private final SearchSpace space;
    private final DepthFirstSearch search;

    TreeMember(MemberSpec spec, SearchSpace space, Blackboard board, long seed, Tally tally) {
        super(spec.name(), board, tally);
        this.space = space;
        SearchOrder order = spec.tactics().order(space);
        search = new DepthFirstSearch(space, order, space.settings().elimination(), board.facts(), seed, tally);
    }

    @Override
    State state() {
        return search.state();
    }

    @Override
    boolean canSearch() {
        return search.hasRegion();
    }

    @Override
    void search(long workLimit) {
        while (!board.hasUrgentFindings() && search.run(workLimit) == Outcome.SOLUTION) {
            offerSolution(space.compiled());
            search.passSolution();
            if (state().work() >= workLimit) {
                break;
            }
        }
        if (search.rootBound().isPresent()) {
            offerBound(search.rootBound().getAsLong());
        }
    }

    @Override
    public boolean hasRegion() {
        return search.hasRegion();
    }

    @Override
    public void open(Region region) {
        search.open(region);
    }

    @Override
    public @Nullable Region split() {
        return search.split(SPLIT_WORK);
    }

    @Override
    public Frontier frontier() {
        return search.frontier();
    }

    @Override
    public void abandon() {
        search.abandon();
    }
}
