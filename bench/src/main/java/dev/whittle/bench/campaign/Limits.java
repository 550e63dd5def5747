package dev.whittle.bench.campaign;

/**
 * The time and memory limits of one run.
 *
 * @param seconds of wall-clock time, with the solver's start and flattening
 * @param memoryBytes resident, over all its processes on one node; 0 is no limit
 */
public record Limits(double seconds, long memoryBytes) {}
