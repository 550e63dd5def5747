package dev.whittle.engine.portfolio;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.local.FeasibilityJump;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Solution;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Runs {@link FeasibilityJump}. It proves nothing, and claims time only while it finds solutions or nears the first. */
final class JumpMember extends Member {
    /** The propagation that narrows its domains stops after this much work for each occurrence of a variable. */
    private static final long ROOT_WORK = 20;

    // Its promise starts here, gains so much from a turn that nears a first solution, and keeps this part of itself in
    // any turn.
    private static final double FIRST_PROMISE = 0.1;
    private static final double GAIN = 0.07;
    private static final double FADING = 0.8;

    private final Compiled compiled;
    private final @Nullable Objective objective;
    private final long seed;

    /** The root, which also counts the work. */
    private final State root;

    private @Nullable FeasibilityJump search;
    private boolean isImpossible;
    private long workCounted;

    /** The objective of the best solution that the search has found or followed. */
    private OptionalLong known = OptionalLong.empty();

    private double promise = FIRST_PROMISE;
    private int violatedSeen = Integer.MAX_VALUE;

    JumpMember(String name, SearchSpace space, SharedContext shared, long seed, Counters counters) {
        super(name, shared, counters);
        this.seed = seed;
        compiled = space.compiled();
        objective = space.objective();
        root = new State(space.network());
    }

    @Override
    State state() {
        return root;
    }

    @Override
    boolean canSearch() {
        return !isImpossible;
    }

    @Override
    void search(long workLimit) {
        long work = workLimit - root.work();
        FeasibilityJump jump = search == null ? begin() : search;
        if (jump == null) {
            return;
        }
        follow(jump);
        long[] solution = jump.search(work);
        root.addWork(jump.work() - workCounted);
        workCounted = jump.work();
        if (solution != null) {
            offer(solution);
        }
    }

    @Override
    double promise() {
        int violated = search == null ? violatedSeen : search.fewestViolated();
        boolean nearsFirst = shared.incumbent() == null && violated < violatedSeen;
        violatedSeen = violated;
        promise = FADING * promise + (nearsFirst ? GAIN : 0);
        return promise;
    }

    private @Nullable FeasibilityJump begin() {
        Network network = compiled.network();
        isImpossible =
                root.propagate(ROOT_WORK * network.scopeStart(network.propagatorLimit()) + 1) == Propagation.FAILED;
        if (!isImpossible) {
            IntSet[] domains = new IntSet[compiled.model().variableCount()];
            Arrays.setAll(domains, variable -> root.domain(compiled.networkVariable(variable)));
            search = new FeasibilityJump(compiled.model(), domains, seed);
        }
        return search;
    }

    /** Passes on a better solution of another member. A variable that only the compiled model has is left to repair. */
    private void follow(FeasibilityJump jump) {
        Solution incumbent = shared.incumbent();
        if (objective == null || incumbent == null) {
            return;
        }
        long value = incumbent.values()[objective.variable()];
        if (known.isEmpty() || objective.isBetter(value, known.getAsLong())) {
            known = OptionalLong.of(value);
            long[] assignment = new long[compiled.model().variableCount()];
            for (int variable = 0; variable < assignment.length; variable++) {
                int inNetwork = compiled.networkVariable(variable);
                int inSolution = compiled.modelVariable(inNetwork);
                assignment[variable] =
                        inSolution < 0 ? root.min(inNetwork) : incumbent.values()[inSolution];
            }
            jump.follow(assignment, value);
        }
    }

    private void offer(long[] solution) {
        if (objective != null) {
            known = OptionalLong.of(solution[objective.variable()]);
        }
        offerValues(solution);
        root.addWork(solution.length + (long) compiled.model().constraints().size());
    }
}
