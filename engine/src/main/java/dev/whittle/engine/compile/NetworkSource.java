package dev.whittle.engine.compile;

import dev.whittle.engine.model.Constraint;
import java.util.List;

/**
 * The constraints that a network was built from, before they were rewritten into its forms. Every solution of the
 * network satisfies them, so a linear relaxation may be drawn from them.
 *
 * @param networkVariables the network's variable for each variable that the constraints name
 */
public record NetworkSource(List<Constraint> constraints, int[] networkVariables) {}
