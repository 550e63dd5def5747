package dev.whittle.cluster.job;

/** The portfolio member that proved a bound, and the node on which it ran. */
public record BoundSource(String member, String node) {}
