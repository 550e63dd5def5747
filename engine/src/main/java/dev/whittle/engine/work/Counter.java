package dev.whittle.engine.work;

/** What a search counts. */
public enum Counter {
    NODES("nodes"),
    FAILURES("failures"),
    RESTARTS("restarts"),
    PEAK_DEPTH("peakDepth"),
    PROPAGATIONS("propagations"),
    NOGOODS("nogoods"),
    BACKJUMPS("backjumps"),
    COPIES("copies"),
    BYTES_COPIED("bytesCopied"),
    ANALYSES("analyses"),
    ELIMINATED_VARIABLES("eliminatedVariables"),
    ELIMINATED_PROPAGATORS("eliminatedPropagators"),
    SOLUTIONS("solutionsFound"),
    BOUNDS("boundsProved"),
    LP_SOLVES("lpSolves"),
    LP_ITERATIONS("lpIterations"),
    LP_CONFLICTS("lpConflicts"),
    CUTS("cuts"),
    NEIGHBOURHOODS("neighbourhoods"),
    SUBPROBLEMS_TRIMMED("subproblemsTrimmed"),
    CLAUSES_IMPORTED("clausesImported"),
    CLAUSES_RESTORED("clausesRestored"),
    /** Effort in units that do not depend on the clock, roughly one for each cheap propagation. */
    WORK("work");

    private final String label;

    Counter(String label) {
        this.label = label;
    }

    /** The name in MiniZinc's statistics. */
    public String label() {
        return label;
    }

    /** The count of two searches together. */
    public long combine(long one, long other) {
        return this == PEAK_DEPTH ? Math.max(one, other) : one + other;
    }
}
