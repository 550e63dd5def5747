package dev.whittle.flatzinc.floats;

/**
 * A float as an integer variable of the model, which counts steps of a positive size.
 *
 * @param error a bound on what rounded numbers have moved its value by
 */
public record ScaledVariable(int variable, Fraction step, double error) {}
