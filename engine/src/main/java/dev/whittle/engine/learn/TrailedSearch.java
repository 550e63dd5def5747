package dev.whittle.engine.learn;

import dev.whittle.engine.branch.Brancher;
import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.branch.RegretBrancher;
import dev.whittle.engine.branch.SearchOrder;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.EliminationRunner;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A search on a trailed state with a store of clauses. It looks for a solution under assumptions, which it takes as its
 * first decisions, so that whatever it learns holds in the whole tree. At the root it takes in what others have found.
 * Elimination runs there once, since clauses may mention hidden variables.
 */
public abstract class TrailedSearch {
    /** A restart keeps some decisions only if the root has been visited this recently, as imports wait there. */
    private static final int FAILURES_BETWEEN_ROOTS = 300;

    final SearchSpace space;
    final Counters counters;
    final State state;
    final Trail trail;
    final AtomTable atoms;
    final Activity activity;
    final ClauseStore store;
    final Guide guide;
    final AtomList decisions = new AtomList();
    final Assumptions assumptions = new Assumptions();

    final ClauseReducer reducer;
    private final ClauseExchange exchange;
    private final IncumbentGuide incumbent;
    final SharedContext shared;
    private final List<Brancher> branchers = new ArrayList<>();
    private final IntList cursors = new IntList();
    private @Nullable RegretBrancher leader;
    private @Nullable Reasoner reasoner;
    private long failureLimit = Long.MAX_VALUE;
    private long branchingWorkLimit = Long.MAX_VALUE;
    private boolean atLimit;
    private int lastRootVisit;
    private boolean prepared;
    private boolean impossible;

    TrailedSearch(SearchSpace space, SharedContext shared, SearchStrategy strategy, long seed, Counters counters) {
        this.space = space;
        this.shared = shared;
        this.counters = counters;
        state = new State(space.network());
        trail = new Trail(state);
        atoms = new AtomTable(state, trail);
        activity = new Activity(strategy.decay(), seed);
        store = new ClauseStore(state, atoms, activity);
        trail.follow(store);
        reducer = new ClauseReducer(store, atoms, activity);
        exchange = new ClauseExchange(space, shared, state, atoms, store, counters);
        guide = new Guide(space.network().variableCount());
        incumbent =
                new IncumbentGuide(space, shared, guide, strategy.followsIncumbent() && strategy.activityShare() > 0);
        cursors.add(Brancher.START);
    }

    /** Deals with a failure above the root, and says whether anything is left under the assumptions. */
    abstract boolean recover();

    /** Takes a decision after the assumptions, or says that none is left. */
    abstract boolean branch();

    /** Whether to start again now. Asked at fixpoints. */
    abstract boolean wantsRestart();

    /** Runs just before all decisions are taken back. */
    abstract void beforeRestart();

    /** Runs when the root has reached a fixpoint, and may add clauses. */
    void atRoot() {}

    /** Runs at the root when nothing is left to propagate or import. Says whether it has left something. */
    boolean simplify() {
        return false;
    }

    /** Runs when the clauses have moved in the store. */
    void afterCollection() {}

    /** The deepest level that a restart may keep, since its decisions would be taken again. */
    int restartLevel() {
        return 0;
    }

    public State state() {
        return state;
    }

    public Compiled compiled() {
        return space.compiled();
    }

    public @Nullable Objective objective() {
        return space.objective();
    }

    /** Whether it has shown that nothing wanted exists, under any assumptions. */
    public boolean isImpossible() {
        return impossible;
    }

    /** The best value of the objective that the root allows. */
    public long rootBound() {
        int objective = space.objectiveVariable();
        return Objects.requireNonNull(space.objective()).maximize()
                ? trail.rootMax(objective)
                : trail.rootMin(objective);
    }

    /**
     * Replaces the assumptions, which are atoms on the network's variables.
     *
     * @param mayDrop how many of them may be passed over as false before the search counts as exhausted
     */
    public void assume(AtomList next, int mayDrop) {
        leave(assumptions.replace(next, mayDrop));
        limitBranching(Long.MAX_VALUE, Long.MAX_VALUE);
    }

    /**
     * Until the next {@link #assume}, makes the search pause instead of branching once it has met this many more
     * failures or done this much more work. With none, it only propagates the assumptions.
     */
    public void limitBranching(long failures, long work) {
        branchingWorkLimit = Values.saturatedSum(state.work(), work);
        failureLimit = Values.saturatedSum(counters.get(Counter.FAILURES), failures);
        atLimit = false;
    }

    /** Whether it has paused at the limit on branching. The state is then at a fixpoint in which the assumptions hold. */
    public boolean isAtLimit() {
        return atLimit;
    }

    /** Lets a brancher on the objective's terms decide before the search's own, or none. */
    public void leadBy(@Nullable RegretBrancher newLeader) {
        leader = newLeader;
    }

    /** Before the first run, adds a reasoner, which is made on the search's trail. */
    public <R extends Reasoner> R attach(Function<Trail, R> factory) {
        R made = factory.apply(trail);
        reasoner = made;
        return made;
    }

    /** Searches until {@code state().work()} reaches the limit. After any other outcome, {@link #assume} again. */
    public Outcome run(long workLimit) {
        atLimit = false;
        if (trail.level() > 0 && exchange.hasNewCutoff()) {
            restart();
        }
        while (!impossible && state.work() < workLimit) {
            state.addWork(2);
            Propagation result = state.propagate(workLimit);
            if (result == Propagation.FIXPOINT && reasoner != null) {
                result = trail.level() == 0 && updateRoot() ? Propagation.PAUSED : reasoner.propagate();
                if (result == Propagation.PAUSED) {
                    continue; // the clauses have yet to see what was written, so nothing may be committed
                }
            }
            if (result == Propagation.FAILED) {
                if (reasoner != null) {
                    reasoner.noteFailure();
                }
                counters.increment(Counter.FAILURES);
                impossible = trail.level() == 0;
                if (impossible || !recover()) {
                    return Outcome.EXHAUSTED;
                }
            } else if (result == Propagation.PAUSED) {
                limitTrail();
            } else if (trail.level() > 0 && (reducer.needsCollection() || wantsRestart())) {
                counters.increment(Counter.RESTARTS);
                beforeRestart();
                backtrack(
                        reducer.needsCollection() || now() - lastRootVisit >= FAILURES_BETWEEN_ROOTS
                                ? 0
                                : restartLevel());
            } else if (trail.level() > 0 || !updateRoot()) {
                Outcome outcome = advance();
                if (outcome != Outcome.PAUSED || atLimit) {
                    return outcome;
                }
            }
        }
        return impossible ? Outcome.EXHAUSTED : Outcome.PAUSED;
    }

    /** Remembers the solution in the state, with the values of the variables that the model lacks. */
    public void steerTowardsSolution() {
        incumbent.adopt(state);
    }

    /** A brancher that labels the hidden variables which elimination has left. */
    Brancher newBrancher(SearchStrategy strategy, long seed) {
        SearchOrder order = strategy.order(space);
        Brancher brancher = new Brancher(space.network(), strategy.shuffled() ? order.shuffled(seed) : order, seed);
        branchers.add(brancher);
        return brancher;
    }

    /** Takes the brancher's next decision, after those of the leader, or says that there is none. */
    boolean branchBy(Brancher brancher) {
        if (leader != null && leader.decide(state, decisions)) {
            takeLastDecision();
            return true;
        }
        int cursor = brancher.decide(state, cursors.get(trail.level()), decisions);
        if (cursor != Brancher.DONE) {
            takeLastDecision();
            cursors.set(trail.level(), cursor);
        }
        return cursor != Brancher.DONE;
    }

    /** Opens a level with the atom that was last added to {@link #decisions}. */
    void takeLastDecision() {
        int level = trail.level();
        cursors.add(cursors.get(level));
        trail.pushLevel();
        trail.blame(Trail.DECISION);
        state.apply(decisions.variable(level), decisions.relation(level), decisions.value(level));
        counters.increment(Counter.NODES);
        counters.noteDepth(level + 1);
    }

    void backtrack(int level) {
        trail.backtrack(level);
        decisions.truncate(level);
        cursors.truncate(level + 1);
        assumptions.backtrack(level);
        if (leader != null) {
            leader.noteBacktrack();
        }
    }

    void giveUp() {
        impossible = true;
    }

    boolean hasAssumptions() {
        return assumptions.atoms().size() > 0;
    }

    ClauseExchange exchange() {
        return exchange;
    }

    int now() {
        return (int) counters.get(Counter.FAILURES);
    }

    private void restart() {
        leave(0);
    }

    private void leave(int level) {
        beforeRestart();
        backtrack(level);
    }

    /** Takes the next assumption that is undecided, or else a decision; {@code PAUSED} says that it took one. */
    private Outcome advance() {
        reducer.reduceIfDue(now());
        if (trail.level() == 0 && simplify()) {
            return Outcome.PAUSED;
        }
        Assumptions.Step step =
                trail.level() == assumptions.level() ? assumptions.takeNext(state, decisions) : Assumptions.Step.DONE;
        if (step == Assumptions.Step.REFUTED) {
            return Outcome.EXHAUSTED;
        }
        if (step == Assumptions.Step.TAKEN) {
            takeLastDecision();
            return Outcome.PAUSED;
        }
        atLimit = counters.get(Counter.FAILURES) >= failureLimit || state.work() >= branchingWorkLimit;
        if (atLimit) {
            return Outcome.PAUSED;
        }
        if (reasoner != null && reasoner.decide(guide, decisions)) {
            takeLastDecision();
            return Outcome.PAUSED;
        }
        return branch() ? Outcome.PAUSED : Outcome.SOLUTION;
    }

    /** Does what is done at the root's fixpoint, and says whether that left something to propagate. */
    private boolean updateRoot() {
        exchange.shareRootBounds(trail);
        trail.commit();
        if (!prepared) {
            prepared = true;
            if (reasoner == null) { // a reasoner may decide any variable, and needs the propagators to check it
                new EliminationRunner(space, space.settings().elimination(), counters).analyse(state, false);
            }
            BitSet constrained = exchange.adoptClauses();
            for (Brancher brancher : branchers) {
                brancher.seekWitnessFor(constrained);
            }
            reducer.noteSize();
        }
        if (trail.size() == 0 && reducer.wantsCollection()) {
            reducer.collect();
            afterCollection();
        }
        lastRootVisit = now();
        state.addWork(incumbent.follow());
        atRoot();

        impossible = !exchange.importShared(now());

        return impossible || trail.size() > 0;
    }

    /** Above the root, the kernel keeps the trail of a long propagation short. */
    private void limitTrail() {
        if (trail.level() == 0) {
            trail.commit();
        }
    }
}
