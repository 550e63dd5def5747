package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.SearchStrategy;
import dev.whittle.engine.lp.RelaxationSettings;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.neighbourhood.Effort;
import dev.whittle.engine.neighbourhood.NeighbourhoodSettings;
import dev.whittle.engine.relax.RelaxationLevel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every member that a portfolio can hold. */
public final class Members {
    private static final double DECAY = 0.95;

    static final MemberSpec TREE = new MemberSpec(
            "tree",
            "the split tree, on the model's own search",
            MemberSpec.Kind.TREE,
            plain(null, Restarts.NONE, false));
    static final MemberSpec FREE_TREE = new MemberSpec(
            "free-tree",
            "the split tree, on dom/wdeg",
            MemberSpec.Kind.TREE,
            plain(VariableChoice.DOM_W_DEG, Restarts.NONE, false));
    static final MemberSpec LEARN_TREE = new MemberSpec(
            "learn-tree",
            "the split tree, with clause learning in each region",
            MemberSpec.Kind.LEARNING_TREE,
            new SearchStrategy(null, Restarts.luby(100), 0.7, true, DECAY));
    static final MemberSpec LP_TREE = new MemberSpec(
            "lp-tree",
            "the same with a linear relaxation",
            MemberSpec.Kind.LEARNING_TREE,
            LEARN_TREE.strategy(),
            new RelaxationSettings(RelaxationLevel.FULL, 0.5, false));
    static final MemberSpec LEARN = new MemberSpec(
            "learn",
            "clause learning, by turns on activity and on the model's own search",
            MemberSpec.Kind.LEARNING,
            new SearchStrategy(null, Restarts.luby(100), 0.6, true, DECAY)
                    .withDynamicRestarts()
                    .withOptimism());
    static final MemberSpec LEARN_FREE = new MemberSpec(
            "learn-free",
            "clause learning on activity, with quick restarts",
            MemberSpec.Kind.LEARNING,
            new SearchStrategy(VariableChoice.DOM_W_DEG, Restarts.luby(50), 1, true, 0.92)
                    .withDynamicRestarts()
                    .withOptimism());
    static final MemberSpec LEARN_PROOF = new MemberSpec(
            "learn-proof",
            "clause learning on activity, with slow restarts and no pull towards the best solution",
            MemberSpec.Kind.LEARNING,
            new SearchStrategy(null, Restarts.geometric(1.1, 200), 0.9, false, 0.98));
    static final MemberSpec WDEG = new MemberSpec(
            "wdeg",
            "Luby restarts with dom/wdeg, last conflict, phase saving and no-goods",
            MemberSpec.Kind.RESTARTS,
            plain(VariableChoice.DOM_W_DEG, Restarts.luby(100), true));
    static final MemberSpec HISTORY = new MemberSpec(
            "history",
            "geometric restarts with conflict history, last conflict, phase saving and no-goods",
            MemberSpec.Kind.RESTARTS,
            plain(VariableChoice.CONFLICT_HISTORY, Restarts.geometric(1.1, 100), true));
    static final MemberSpec RESTART = new MemberSpec(
            "restart",
            "the model's own search with its own restarts, and no-goods",
            MemberSpec.Kind.RESTARTS,
            plain(null, Restarts.luby(250), false));
    static final MemberSpec NEIGHBOURHOODS = neighbourhoods(
            "neighbourhoods",
            "adaptive neighbourhoods of every kind, on the trail or as trimmed subproblems",
            true,
            Effort.values());
    static final MemberSpec SUBPROBLEMS = neighbourhoods(
            "subproblems",
            "adaptive neighbourhoods, as trimmed subproblems only",
            true,
            Effort.COMPACT,
            Effort.RELAXED_COMPACT);
    static final MemberSpec LNS =
            neighbourhoods("lns", "neighbourhoods of the best solution, searched depth first", false, Effort.TRAIL);
    static final MemberSpec LEARN_LNS = neighbourhoods(
            "learn-lns",
            "neighbourhoods of the best solution, searched with clause learning",
            false,
            Effort.LEARNING_TRAIL);
    static final MemberSpec WALK = neighbourhoods(
            "walk", "neighbourhoods of equal and worse solutions too, searched depth first", true, Effort.TRAIL);
    static final MemberSpec LEARN_WALK = neighbourhoods(
            "learn-walk",
            "neighbourhoods of equal and worse solutions too, searched with clause learning",
            true,
            Effort.LEARNING_TRAIL);
    static final MemberSpec JUMP = new MemberSpec(
            "jump",
            "local search on weighted violations: feasibility jump with compound moves",
            MemberSpec.Kind.JUMP,
            plain(null, Restarts.NONE, false));
    static final MemberSpec RELAX = new MemberSpec(
            "relax",
            "the neighbourhoods of the model's relax_and_reconstruct",
            MemberSpec.Kind.MODEL_NEIGHBOURHOODS,
            plain(null, Restarts.luby(250), false),
            null,
            LNS.neighbourhoods());
    static final MemberSpec BOUND = new MemberSpec(
            "bound",
            "clause learning that works on the objective from the infeasible side",
            MemberSpec.Kind.BOUND,
            new SearchStrategy(null, Restarts.luby(100), 0.8, false, DECAY));
    static final MemberSpec LP_LIGHT = new MemberSpec(
            "lp-light",
            "clause learning with a light linear relaxation, mostly on activity",
            MemberSpec.Kind.LEARNING,
            new SearchStrategy(null, Restarts.luby(100), 0.8, true, DECAY),
            new RelaxationSettings(RelaxationLevel.LIGHT, 0.3, true));
    static final MemberSpec LP = new MemberSpec(
            "lp",
            "clause learning with a full linear relaxation and cuts, by turns on pseudo-costs and on activity",
            MemberSpec.Kind.LEARNING,
            new SearchStrategy(null, Restarts.luby(100), 0.8, true, DECAY),
            new RelaxationSettings(RelaxationLevel.FULL, 0.7, false));
    static final MemberSpec LP_BOUND = new MemberSpec(
            "lp-bound",
            "best-first branch and bound on a full linear relaxation, with cuts and clause learning",
            MemberSpec.Kind.BEST_BOUND,
            new SearchStrategy(null, Restarts.luby(100), 0.8, false, DECAY),
            new RelaxationSettings(RelaxationLevel.FULL, 1, false));
    static final MemberSpec CORE = new MemberSpec(
            "core",
            "core-guided search on the terms of an objective that is a sum",
            MemberSpec.Kind.CORES,
            new SearchStrategy(null, Restarts.luby(100), 1, true, DECAY));
    static final MemberSpec SHAVE = new MemberSpec(
            "shave",
            "clause learning that refutes the outer values of each variable in turn",
            MemberSpec.Kind.SHAVING,
            new SearchStrategy(null, Restarts.luby(100), 1, false, DECAY));

    private static final List<MemberSpec> ALL = List.of(
            TREE,
            FREE_TREE,
            LEARN_TREE,
            LP_TREE,
            LEARN,
            LEARN_FREE,
            LEARN_PROOF,
            WDEG,
            HISTORY,
            RESTART,
            NEIGHBOURHOODS,
            SUBPROBLEMS,
            LNS,
            LEARN_LNS,
            WALK,
            LEARN_WALK,
            JUMP,
            RELAX,
            CORE,
            SHAVE,
            LP_LIGHT,
            LP,
            LP_BOUND,
            BOUND);

    private Members() {}

    public static List<MemberSpec> all() {
        return ALL;
    }

    static MemberSpec named(String name) {
        List<String> names = new ArrayList<>();
        for (MemberSpec member : ALL) {
            if (member.name().equals(name)) {
                return member;
            }
            names.add(member.name());
        }
        throw new IllegalArgumentException(
                "no portfolio member is called '" + name + "'; there are " + String.join(", ", names));
    }

    /** Until there is a solution, it searches as {@link #WDEG} does. */
    private static MemberSpec neighbourhoods(String name, String description, boolean anneals, Effort... efforts) {
        return new MemberSpec(
                name,
                description,
                MemberSpec.Kind.NEIGHBOURHOODS,
                WDEG.strategy(),
                null,
                new NeighbourhoodSettings(List.of(efforts), anneals));
    }

    private static SearchStrategy plain(
            @Nullable VariableChoice heuristic, Restarts restarts, boolean followsIncumbent) {
        return new SearchStrategy(heuristic, restarts, 0, followsIncumbent, DECAY);
    }
}
