package dev.whittle.engine.simplex;

/** Counts effort, so that limits on it repeat from run to run as limits on time would not. */
final class WorkMeter {
    long spent;
}
