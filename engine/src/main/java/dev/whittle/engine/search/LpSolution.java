package dev.whittle.engine.search;

/**
 * A solution of a linear relaxation at some node, for heuristics to start from. It proves nothing.
 *
 * @param values for each variable of the model; NaN where the relaxation says nothing of it
 */
public record LpSolution(double[] values) {}
