package dev.whittle.engine.search;

import dev.whittle.engine.branch.Brancher;
import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.eliminate.DormantObjective;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first search and branch and bound over regions, by copying and recomputation (Schulte, 1999). One state does
 * all the propagating: going back restores the nearest copy into it, and replays the decisions since in one batch.
 */
public final class DepthFirstSearch {
    private static final int NOT_YET = Integer.MAX_VALUE;
    private static final long FIRST_DIVE = -1;

    private final SearchSpace space;
    private final GlobalBounds bounds;
    private final Counters counters;
    private final State state;
    private final Brancher brancher;
    private final EliminationRunner eliminationRunner;
    private final Path path;
    private final AtomList decisions;
    private final Copies copies;
    private final int objective;
    private final boolean objectiveMaySleep;

    // For each depth: the brancher's cursor, the work along the path, and all work done, at its decision.
    private final IntList cursors = new IntList();
    private final LongList pathWorks = new LongList();
    private final LongList startWorks = new LongList();

    private final Snapshot root;
    private boolean rootIsPropagated;
    private OptionalLong rootBound = OptionalLong.empty();
    private @Nullable State spare;

    private Step step = Step.IDLE;
    /** How many decisions of the path the state has taken. */
    private int taken;

    private int takenBounds;
    private int witnessDepth = NOT_YET;
    private long pathWork;
    /** A guess at the work below the current node, or {@link #FIRST_DIVE}. */
    private long expectedWork;

    private long regionStartWork;

    /** What to do when propagation next reaches a fixpoint. */
    private enum Step {
        IDLE,
        ENTER_REGION,
        FINISH_REPLAY,
        BRANCH,
        /** A write has failed already. */
        FAIL
    }

    public DepthFirstSearch(
            SearchSpace space,
            SearchOrder order,
            Elimination elimination,
            GlobalBounds bounds,
            long seed,
            Counters counters) {
        this.space = space;
        this.bounds = bounds;
        this.counters = counters;
        state = new State(space.network());
        root = Snapshot.of(state);
        brancher = new Brancher(space.network(), order, seed);
        eliminationRunner = new EliminationRunner(space, elimination, counters);
        path = new Path(space.compiled());
        decisions = path.decisions();
        copies = new Copies(state, space.settings().copyDistance(), counters);
        objective = space.objectiveVariable();
        objectiveMaySleep = objective != SearchSpace.NO_OBJECTIVE && !order.consults(objective);
    }

    public State state() {
        return state;
    }

    public boolean hasRegion() {
        return step != Step.IDLE;
    }

    /** The best value of the objective that propagation at the root allows, once that has been done. */
    public OptionalLong rootBound() {
        return rootBound;
    }

    public void open(Region region) {
        path.start(region.decisions());
        copies.clear();
        taken = 0;
        takenBounds = 0;
        witnessDepth = NOT_YET;
        expectedWork = FIRST_DIVE;
        regionStartWork = state.work();
        counters.increment(Counter.NODES);
        Snapshot trimmed = region.state();
        (trimmed == null ? root : trimmed).restore(state);
        if (trimmed != null || !rootIsPropagated) {
            state.scheduleAll();
        }
        step = trimmed == null ? Step.ENTER_REGION : takeBounds() ? Step.BRANCH : Step.FAIL;
    }

    public void abandon() {
        step = Step.IDLE;
    }

    public Frontier frontier() {
        return path.frontier(Math.min(path.depth(), witnessDepth));
    }

    /** Searches until {@code state().work()} reaches the limit. After a solution, call {@link #passSolution()}. */
    public Outcome run(long workLimit) {
        while (step != Step.IDLE) {
            long before = state.work();
            Propagation result = step == Step.FAIL ? Propagation.FAILED : state.propagate(workLimit);
            pathWork += state.work() - before + 1;
            state.addWork(1);
            if (result == Propagation.FAILED) {
                counters.increment(Counter.FAILURES);
                brancher.noteFailure(step == Step.FAIL ? -1 : state.culprit());
                path.closeFrom(taken);
                backtrack();
            } else if (result == Propagation.PAUSED) {
                return Outcome.PAUSED;
            } else if (step == Step.ENTER_REGION) {
                enterRegion();
            } else if (step == Step.FINISH_REPLAY) {
                copies.save(taken, path.deepestOpen(), takenBounds, pathWork);
                replay(path.depth(), Step.BRANCH);
            } else if (!branch()) {
                return Outcome.SOLUTION;
            }
            if (state.work() >= workLimit && step != Step.IDLE) {
                return Outcome.PAUSED;
            }
        }
        return Outcome.EXHAUSTED;
    }

    /** Moves on from a solution, and from all other witnesses of the same one. */
    public void passSolution() {
        path.closeFrom(witnessDepth);
        backtrack();
    }

    /** Gives away the shallowest open node that does not fail at once, propagated and trimmed. */
    public @Nullable Region split(long workAllowed) {
        while (step != Step.IDLE && path.shallowestOpen() != Path.NONE && path.shallowestOpen() < witnessDepth) {
            State node = spareBelowCopies();
            int depth = path.shallowestOpen();
            Copies.Copy copy = copies.above(depth);
            copy.snapshot.restore(node);
            DormantObjective.wake(node);
            decisions.negate(depth);
            boolean written = takeDecisions(node, copy.depth, depth + 1);
            decisions.negate(depth);
            List<Atom> given = path.giveAwayShallowest();
            Region region = trimmed(given, node, written, workAllowed);
            if (region != null) {
                return region;
            }
        }
        return null;
    }

    /** The region of any decisions, propagated and trimmed, or nothing if it fails at once. */
    public @Nullable Region trim(List<Atom> region, long workAllowed) {
        State node = spareBelowCopies();
        root.restore(node);
        if (!rootIsPropagated) {
            node.scheduleAll();
        }
        return trimmed(region, node, takeRegion(node, region), workAllowed);
    }

    private @Nullable Region trimmed(List<Atom> region, State node, boolean isConsistent, long workAllowed) {
        long propagations = node.propagations();
        Propagation result = isConsistent ? node.propagate(node.work() + workAllowed) : Propagation.FAILED;
        counters.add(Counter.PROPAGATIONS, node.propagations() - propagations);
        if (result == Propagation.FAILED) {
            counters.increment(Counter.NODES);
            counters.increment(Counter.FAILURES);
            return null;
        }
        if (result == Propagation.FIXPOINT) {
            eliminationRunner.analyse(node, false);
        }
        return new Region(region, Snapshot.of(node));
    }

    /** A second state that holds what the copies leave out. */
    private State spareBelowCopies() {
        if (spare == null) {
            spare = new State(space.network());
        }
        Snapshot.of(state).restore(spare);
        return spare;
    }

    private void enterRegion() {
        if (!rootIsPropagated) {
            eliminationRunner.analyse(state, false);
            root.save(state, root.extent());
            rootIsPropagated = true;
            Objective goal = space.objective();
            if (goal != null) {
                rootBound = OptionalLong.of(goal.maximize() ? state.max(objective) : state.min(objective));
            }
        }
        step = takeBounds() && takeRegion(state, path.region()) ? Step.BRANCH : Step.FAIL;
    }

    private boolean takeRegion(State node, List<Atom> region) {
        for (Atom atom : region) {
            if (!node.apply(space.compiled().networkVariable(atom.variable()), atom.relation(), atom.value())) {
                return false;
            }
        }
        return true;
    }

    /** Takes a decision at a fixpoint, or says that none is left. */
    private boolean branch() {
        int depth = path.depth();
        int cursor = brancher.decide(state, depth == 0 ? Brancher.START : cursors.get(depth - 1), decisions);
        if (cursor == Brancher.DONE) {
            return false;
        }
        boolean onObjective = decisions.variable(depth) == objective;
        if (onObjective && DormantObjective.wake(state)) {
            decisions.truncate(depth);
            return true;
        }
        if (witnessDepth == NOT_YET && brancher.seeksWitness(cursor)) {
            witnessDepth = depth;
        }
        boolean copying = copies.isDue(depth, pathWork);
        // Until a subtree has been finished, the best guess is that as much work lies ahead as behind.
        long expected = expectedWork == FIRST_DIVE ? state.work() - regionStartWork : expectedWork;
        if (witnessDepth == NOT_YET && eliminationRunner.isDue(state, copying, expected)) {
            eliminationRunner.analyse(state, objectiveMaySleep && !onObjective);
        }
        if (copying) {
            copies.save(depth, path.deepestOpen(), takenBounds, pathWork);
        }
        path.openLast();
        remember(depth, cursor);
        expectedWork -= expectedWork / 3;
        counters.increment(Counter.NODES);
        counters.noteDepth(path.region().size() + depth + 1);
        replay(depth + 1, Step.BRANCH);
        return true;
    }

    private void remember(int depth, int cursor) {
        cursors.truncate(depth);
        pathWorks.truncate(depth);
        startWorks.truncate(depth);
        cursors.add(cursor);
        pathWorks.add(pathWork);
        startWorks.add(state.work());
    }

    private void backtrack() {
        int depth = path.backtrack();
        if (depth == Path.NONE) {
            step = Step.IDLE;
            return;
        }
        counters.increment(Counter.NODES);
        witnessDepth = depth < witnessDepth ? NOT_YET : witnessDepth;
        expectedWork = state.work() - startWorks.get(depth); // the second branch is guessed to be like the first
        Copies.Copy copy = copies.restore(depth);
        if (path.absorbLast()) {
            depth--;
            copy.depth = Math.min(copy.depth, depth);
        }
        taken = copy.depth;
        takenBounds = copy.bounds;
        pathWork = copy.pathWork;
        if (copies.isFar(depth, pathWorks.get(depth))) {
            replay((taken + depth) / 2, Step.FINISH_REPLAY);
        } else {
            replay(depth + 1, Step.BRANCH);
        }
    }

    private void replay(int depth, Step then) {
        step = takeDecisions(state, taken, depth) && takeBounds() ? then : Step.FAIL;
        taken = depth;
    }

    private boolean takeDecisions(State node, int from, int to) {
        for (int depth = from; depth < to; depth++) {
            if (!write(node, decisions.variable(depth), decisions.relation(depth), decisions.value(depth))) {
                return false;
            }
        }
        return true;
    }

    private boolean takeBounds() {
        Objective goal = space.objective();
        if (goal != null && !write(state, objective, goal.asGoodAs(), bounds.cutoff())) {
            return false;
        }
        AtomList units = bounds.units();
        for (; takenBounds < units.size(); takenBounds++) {
            int variable = space.compiled().networkVariable(units.variable(takenBounds));
            // Copies may leave hidden variables out, so a write to one might never be undone.
            if (!space.network().isHidden(variable)
                    && !write(state, variable, units.relation(takenBounds), units.value(takenBounds))) {
                return false;
            }
        }
        return true;
    }

    private boolean write(State node, int variable, Relation relation, long value) {
        if (variable == objective && !node.entails(variable, relation, value)) {
            DormantObjective.wake(node);
        }
        return node.apply(variable, relation, value);
    }
}
