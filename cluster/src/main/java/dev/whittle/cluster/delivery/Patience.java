package dev.whittle.cluster.delivery;

/**
 * How long a {@link Channel} waits in silence before it gives the other end up. A starved process stops for longer than
 * a healthy one, so an end that finds its machine busy, or its own ticks late, asks for more, and both ends grant it.
 */
final class Patience {
    static final long MOST = 6 * Channel.PATIENCE;

    /** Up to this many threads for each core, the usual patience will do. Beyond, it grows in proportion. */
    private static final double HARMLESS_LOAD = 6;

    /** The next pause may be this many times as long as the worst of late, as a full collection is against a minor one. */
    private static final int PAUSE_FACTOR = 10;

    private static final long HARMLESS_PAUSE = 1_000_000_000;
    private static final double HALF_LIFE = 60e9;

    private double worstPause;
    private double load;
    private long askedByOther;

    void noteTick(long sinceLast) {
        worstPause = Math.max(worstPause * Math.pow(0.5, sinceLast / HALF_LIFE), (double)
                (sinceLast - Channel.TICK - HARMLESS_PAUSE));
    }

    void noteLoad(double threadsPerCore) {
        load = threadsPerCore;
    }

    void noteAsked(long nanos) {
        askedByOther = Math.min(nanos, MOST);
    }

    /** What this end asks for. */
    long own() {
        double wanted = Math.max(Channel.PATIENCE + PAUSE_FACTOR * worstPause, Channel.PATIENCE * load / HARMLESS_LOAD);
        return (long) Math.min(wanted, (double) MOST);
    }

    long granted() {
        return Math.max(own(), askedByOther);
    }
}
