package dev.whittle.engine.portfolio;

import dev.whittle.engine.learn.SearchStrategy;
import dev.whittle.engine.lp.RelaxationSettings;
import dev.whittle.engine.neighbourhood.NeighbourhoodSettings;
import org.jspecify.annotations.Nullable;

/**
 * A portfolio member, as data.
 *
 * @param relaxation how it uses a linear relaxation, if it has one
 * @param neighbourhoods how it searches neighbourhoods, if it does
 */
public record MemberSpec(
        String name,
        String description,
        Kind kind,
        SearchStrategy strategy,
        @Nullable RelaxationSettings relaxation,
        @Nullable NeighbourhoodSettings neighbourhoods) {
    MemberSpec(String name, String description, Kind kind, SearchStrategy strategy) {
        this(name, description, kind, strategy, null, null);
    }

    MemberSpec(String name, String description, Kind kind, SearchStrategy strategy, RelaxationSettings relaxation) {
        this(name, description, kind, strategy, relaxation, null);
    }

    /** What a member does with its search. */
    public enum Kind {
        /** Searches regions of the split tree depth first. */
        TREE,
        /** Searches regions of the split tree, and learns. */
        LEARNING_TREE,
        /** Searches the whole problem with restarts. */
        RESTARTS,
        /** Searches the whole problem, and learns. */
        LEARNING,
        /** Searches neighbourhoods of a good solution. */
        NEIGHBOURHOODS,
        /** Searches locally on the violations of constraints, and proves nothing. */
        JUMP,
        /** Searches the neighbourhoods that the model asks for. */
        MODEL_NEIGHBOURHOODS,
        /** Searches the open node with the best bound first, and learns. */
        BEST_BOUND,
        /** Raises the bound by cores of the objective's terms, and learns. */
        CORES,
        /** Refutes the outer values of each variable in turn, and learns. */
        SHAVING,
        /** Refutes the best values of the objective one after another, and learns. */
        BOUND;

        boolean learns() {
            return switch (this) {
                case LEARNING_TREE, LEARNING, BEST_BOUND, CORES, SHAVING, BOUND -> true;
                default -> false;
            };
        }

        boolean searchesRegions() {
            return this == TREE || this == LEARNING_TREE;
        }

        /** Whether it is of little use before there is a solution. */
        boolean improves() {
            return !searchesRegions() && this != RESTARTS && this != LEARNING && this != JUMP && this != BEST_BOUND;
        }
    }

    boolean learns() {
        return kind.learns() || (neighbourhoods != null && neighbourhoods.learns());
    }

    MemberSpec withStrategy(SearchStrategy changed) {
        return new MemberSpec(name, description, kind, changed, relaxation, neighbourhoods);
    }
}
