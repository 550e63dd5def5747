package dev.whittle.cluster.node;

/** The time since a solve began. */
public final class SolveClock {
    private final long start = System.nanoTime();

    public long now() {
        return System.nanoTime() - start;
    }
}
