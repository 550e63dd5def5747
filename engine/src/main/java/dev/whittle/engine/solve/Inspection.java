package dev.whittle.engine.solve;

/**
 * A model's size before and after the work at the root.
 *
 * @param variables the unfixed variables of the network
 * @param booleans how many of those are Boolean
 * @param hidden how many of those elimination may remove
 * @param livePropagators those that neither propagation nor elimination removes at the root
 * @param failed whether propagation at the root shows that there is no solution
 * @param unreachable the model's variables that are still constrained, but that no decision can affect
 */
public record Inspection(
        int variables,
        int booleans,
        int hidden,
        int propagators,
        long eliminatedVariables,
        long eliminatedPropagators,
        int livePropagators,
        long stateBytes,
        boolean failed,
        int[] unreachable) {}
