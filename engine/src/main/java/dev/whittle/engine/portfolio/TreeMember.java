package dev.whittle.engine.portfolio;

import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.DepthFirstSearch;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import org.jspecify.annotations.Nullable;

/** Searches regions depth first. */
final class TreeMember extends Member implements RegionHolder {
    /** A node whose propagation takes longer than this is handed over unfinished. */
    private static final long SPLIT_WORK = 2_000_000;

    /** A search that has needed no more nodes than this for each level of its depth has hardly had to backtrack. */
    private static final long NODES_PER_LEVEL = 2;

    private final SearchSpace space;
    private final DepthFirstSearch search;
    private final TreeProgress progress = new TreeProgress();

    TreeMember(MemberSpec spec, SearchSpace space, SharedContext shared, long seed, Counters counters) {
        super(spec.name(), shared, counters);
        this.space = space;
        SearchOrder order = spec.strategy().order(space);
        search = new DepthFirstSearch(space, order, space.settings().elimination(), shared.bounds(), seed, counters);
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
    double promise() {
        return search.hasRegion() ? progress.promise(search.frontier().share(), state().work(), shared.work()) : 0;
    }

    @Override
    boolean isDiving() {
        long depth = counters.get(Counter.PEAK_DEPTH);
        return shared.incumbent() == null && depth > 0 && counters.get(Counter.NODES) <= NODES_PER_LEVEL * depth;
    }

    @Override
    void search(long workLimit) {
        while (!shared.hasUrgentExports() && search.run(workLimit) == Outcome.SOLUTION) {
            if (!offerSolution(space.compiled())) {
                break;
            }
            search.passSolution();
            if (state().work() >= workLimit) {
                break;
            }
        }
        if (progress.needsBaseline()) {
            progress.noteBaseline(search.frontier().share());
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
        progress.noteNewTree();
        search.open(region);
    }

    @Override
    public @Nullable Region split() {
        Region given = search.split(SPLIT_WORK);
        progress.noteBaseline(search.frontier().share());
        return given;
    }

    boolean isWithinReach() {
        return progress.isWithinReach(shared.work());
    }

    /** The region with its trimmed state, or nothing if propagation refutes it. */
    @Nullable
    Region trim(Region region) {
        return search.trim(region.decisions(), SPLIT_WORK);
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
