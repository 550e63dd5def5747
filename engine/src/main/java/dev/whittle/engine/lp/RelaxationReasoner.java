package dev.whittle.engine.lp;

import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.learn.Reasoner;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.relax.Relaxation;
import dev.whittle.engine.relax.RelaxationBuilder;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.LpSolution;
import dev.whittle.engine.search.SearchSpace;
import org.jspecify.annotations.Nullable;

/**
 * Gives a learning search a linear relaxation. That is built at the first fixpoint of the root, where the domains make
 * its big-M coefficients smallest, and built again if it had to leave out variables that have since become narrow.
 */
public final class RelaxationReasoner implements Reasoner {
    private static final int MOST_BUILDS = 3;
    private static final long ROOT_WORK_PER_OCCURRENCE = 10;

    private final SearchSpace space;
    private final RelaxationSettings settings;
    private final State state;
    private final Trail trail;
    private final Counters counters;
    private @Nullable LpPropagator propagator;
    private int builds;
    private long widthAtBuild;
    private double boundWithout = Double.NaN;
    private boolean branches = true;
    /** The failures met while the relaxation branched, less the share of all that should have been. */
    private double branchingExcess;

    public RelaxationReasoner(
            SearchSpace space, RelaxationSettings settings, State state, Trail trail, Counters counters) {
        this.space = space;
        this.settings = settings;
        this.state = state;
        this.trail = trail;
        this.counters = counters;
    }

    @Override
    public Propagation propagate() {
        if (trail.level() == 0) {
            branches = branchingExcess <= 0;
            if (propagator == null || isWorthRebuilding(propagator)) {
                build();
            }
        }
        return propagator == null ? Propagation.FIXPOINT : propagator.propagate();
    }

    @Override
    public boolean decide(Guide guide, AtomList decisions) {
        return propagator != null && propagator.decide(branches, settings.followsIncumbent() ? guide : null, decisions);
    }

    @Override
    public void noteFailure() {
        branchingExcess += (branches ? 1 : 0) - settings.branchingShare();
        if (propagator != null) {
            propagator.noteFailure();
        }
    }

    /** Whether the last decision followed an integral solution, and so cut off no part of it. */
    public boolean isFollowing() {
        return propagator != null && propagator.isFollowing();
    }

    /** Whether the relaxation has been solved at the root, with its first rounds of cuts. */
    public boolean hasSolvedRoot() {
        return propagator != null && propagator.hasSolvedRoot();
    }

    /** The part of the gap up to a cutoff that the relaxation closes at the root, from 0 to 1. It only advises. */
    public double gapClosed(long cutoff) {
        double closed = propagator == null
                ? Double.NaN
                : (propagator.rootBound() - boundWithout) / ((double) cutoff - boundWithout);
        return closed > 0 ? Math.min(1, closed) : 0;
    }

    /** The last solution of the relaxation, in the variables of the model. */
    public @Nullable LpSolution solution() {
        return propagator == null
                ? null
                : propagator.solution(space.compiled().model().variableCount());
    }

    private boolean isWorthRebuilding(LpPropagator built) {
        return built.isPartial() && builds < MOST_BUILDS && objectiveWidth() < widthAtBuild / 1024;
    }

    private void build() {
        Objective inModel = space.objective();
        Objective objective = inModel == null ? null : new Objective(space.objectiveVariable(), inModel.maximize());
        if (objective != null && builds == 0) {
            boundWithout = boundOfPropagation(objective);
        }
        Relaxation relaxation = RelaxationBuilder.build(space.compiled().source(), state, objective, settings.level());
        propagator = new LpPropagator(relaxation, settings, state, trail, counters);
        widthAtBuild = objectiveWidth();
        builds++;
    }

    /** The search's own root will not do: it may hold a bound from another member's relaxation, which hides all gain. */
    private double boundOfPropagation(Objective objective) {
        Network network = space.network();
        State plain = new State(network);
        plain.propagate(ROOT_WORK_PER_OCCURRENCE * network.scopeStart(network.propagatorLimit()) + 1);
        state.addWork(plain.work());
        return (double) (objective.maximize() ? plain.max(objective.variable()) : plain.min(objective.variable()));
    }

    private long objectiveWidth() {
        int objective = space.objectiveVariable();
        return objective == SearchSpace.NO_OBJECTIVE ? 0 : state.max(objective) - state.min(objective);
    }
}
