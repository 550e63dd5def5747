package dev.whittle.engine.kernel;

/** A reusable copy of a state, or of an {@link Extent} of it. It does not hold which propagators are due. */
public final class Snapshot {
    private Extent extent;
    private long[] words = new long[0];
    private byte[] booleans = new byte[0];
    private long[] arena = new long[0];
    private int arenaSize;

    public Snapshot(State state, Extent extent) {
        this.extent = extent;
        save(state, extent);
    }

    /** A copy of the whole state. */
    public static Snapshot of(State state) {
        return new Snapshot(state, Extent.whole(state.network));
    }

    public Extent extent() {
        return extent;
    }

    public void save(State state, Extent parts) {
        extent = parts;
        if (words.length < parts.wordCount) {
            words = new long[parts.wordCount];
        }
        if (booleans.length < parts.booleanCount) {
            booleans = new byte[parts.booleanCount];
        }
        int[] runs = parts.wordRuns;
        for (int run = 0, at = 0; run < runs.length; at += runs[run + 1], run += 2) {
            System.arraycopy(state.words, runs[run], words, at, runs[run + 1]);
        }
        runs = parts.booleanRuns;
        for (int run = 0, at = 0; run < runs.length; at += runs[run + 1], run += 2) {
            System.arraycopy(state.booleans, runs[run], booleans, at, runs[run + 1]);
        }
        arenaSize = state.holes.arenaSize;
        if (arena.length < arenaSize) {
            arena = new long[2 * arenaSize];
        }
        System.arraycopy(state.holes.arena, 0, arena, 0, arenaSize);
    }

    /** Puts the copy back, with nothing due. Unless it is whole, the state must lie below where its extent was taken. */
    public void restore(State state) {
        state.queue.clear();
        int[] runs = extent.wordRuns;
        for (int run = 0, at = 0; run < runs.length; at += runs[run + 1], run += 2) {
            System.arraycopy(words, at, state.words, runs[run], runs[run + 1]);
        }
        runs = extent.booleanRuns;
        for (int run = 0, at = 0; run < runs.length; at += runs[run + 1], run += 2) {
            System.arraycopy(booleans, at, state.booleans, runs[run], runs[run + 1]);
        }
        state.holes.loadArena(arena, arenaSize);
    }
}
