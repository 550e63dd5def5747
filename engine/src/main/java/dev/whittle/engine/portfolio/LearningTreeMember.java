package dev.whittle.engine.portfolio;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.Path;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Region;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches regions with clause learning, as the cubes of cube and conquer (Heule et al., 2011): the region and a path
 * below it are the assumptions, so what it learns serves the next cube and the other workers. It splits on the first
 * decision that it takes by itself, which activity or pseudo-costs have chosen. Without a region it searches the whole
 * problem.
 *
 * <p>To enumerate, it extends the path by the values of each solution and backtracks over them. So no clause blocks a
 * solution, every clause holds in the whole tree, and the frontier is exact.
 */
final class LearningTreeMember extends TrailedMember implements RegionHolder {
    private final LearningSearch learner;
    private final Compiled compiled;
    private final boolean enumerates;
    private final Path path;
    private boolean holdsRegion;

    LearningTreeMember(String name, LearningSearch search, Goal goal, SharedContext shared, Counters counters) {
        super(name, search, shared, counters);
        learner = search;
        compiled = search.compiled();
        enumerates = goal != Goal.BEST;
        path = new Path(compiled);
    }

    @Override
    boolean canSearch() {
        return holdsRegion || !enumerates;
    }

    @Override
    void conclude() {
        holdsRegion = false;
        if (!enumerates) {
            shared.prove();
        }
    }

    @Override
    void react(Outcome outcome) {
        if (outcome == Outcome.PAUSED) {
            return;
        }
        if (outcome == Outcome.EXHAUSTED) {
            offerRefutation();
        }
        if (outcome == Outcome.SOLUTION && enumerates) {
            followSolution();
        }
        if (outcome == Outcome.EXHAUSTED || enumerates) {
            holdsRegion = path.backtrack() != Path.NONE;
        }
        askForPath();
    }

    @Override
    public boolean hasRegion() {
        return holdsRegion;
    }

    @Override
    public void open(Region region) {
        path.start(region.decisions());
        holdsRegion = true;
        askForPath();
    }

    @Override
    public @Nullable Region split() {
        if (path.shallowestOpen() == Path.NONE) {
            Atom decision = learner.firstKeptDecision();
            if (decision == null) {
                return null;
            }
            path.decisions().add(decision);
            path.openLast();
            askForPath();
        }
        return new Region(path.giveAwayShallowest(), null);
    }

    @Override
    public Frontier frontier() {
        return path.frontier(path.depth());
    }

    @Override
    public void abandon() {
        if (holdsRegion) {
            holdsRegion = false;
            askForPath();
        }
    }

    /** A refutation that did without some decisions closes other regions too. When enumerating, most are too small to tell. */
    private void offerRefutation() {
        int[] core = learner.core();
        List<Atom> region = path.region();
        boolean isWithinRegion = core.length == 0 || core[core.length - 1] < region.size();
        if (!enumerates) {
            learner.shareRefutation(core);
        }
        if (core.length < assumptions.size() && (isWithinRegion || !enumerates)) {
            shared.offerRefutation(Arrays.stream(core)
                    .mapToObj(at -> at < region.size() ? region.get(at) : compiled.toModel(assumptions.get(at)))
                    .toList());
        }
    }

    private void followSolution() {
        Network network = compiled.network();
        for (int variable = 0; variable < network.variableCount(); variable++) {
            if (!network.isHidden(variable) && !learner.followsFromAssumptions(variable)) {
                path.decisions().add(variable, Relation.EQUAL, state().min(variable));
                path.openLast();
            }
        }
    }

    private void askForPath() {
        assumptions.clear();
        if (holdsRegion) {
            for (Atom atom : path.region()) {
                assumptions.add(compiled.toNetwork(atom));
            }
            assumptions.addAll(path.decisions());
        }
        ask(0);
    }
}
