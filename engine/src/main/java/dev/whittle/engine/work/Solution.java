package dev.whittle.engine.work;

/**
 * A value for every variable of the model, already checked against it.
 *
 * @param member the name of the portfolio member that found it
 */
public record Solution(long[] values, String member) {}
