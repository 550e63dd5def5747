package dev.whittle.engine.learn;

import dev.whittle.engine.model.Restarts;

/**
 * When a learning search starts again: after a fixed sequence of conflicts, and if dynamic also as soon as its recent
 * clauses have more glue than usual (Audemard and Simon, 2012), told by two moving averages (Biere and Fröhlich, 2015).
 */
final class RestartPolicy {
    private static final int RECENT = 32;
    private static final int USUAL = 4096;
    private static final int SHORTEST_RUN = 20;
    private static final double MARGIN = 1.1;

    private final Restarts sequence;
    private final boolean dynamic;
    private long runs = 1;
    private long conflicts;
    private long conflictsInRun;
    private long limit;
    private double recentGlue;
    private double usualGlue;

    RestartPolicy(Restarts sequence, boolean dynamic) {
        this.sequence = sequence;
        this.dynamic = dynamic;
        limit = sequence.limit(runs);
    }

    void noteConflict(int glue) {
        conflicts++;
        conflictsInRun++;
        recentGlue += (glue - recentGlue) / (double) Math.min(conflicts, RECENT);
        usualGlue += (glue - usualGlue) / (double) Math.min(conflicts, USUAL);
    }

    boolean isDue() {
        return conflictsInRun >= limit
                || (dynamic && conflictsInRun >= SHORTEST_RUN && recentGlue > MARGIN * usualGlue);
    }

    /** Hears that the search starts again, which ends the run only if that was due. */
    void noteRestart() {
        if (isDue()) {
            limit = conflictsInRun >= limit ? sequence.limit(++runs) : limit;
            conflictsInRun = 0;
        }
    }
}
