package dev.whittle.engine.explain;

/** Whether a model has a solution under some assumptions. */
public sealed interface Verdict {
    Verdict UNDECIDED = new Undecided();

    /** The values of all variables, checked against the model. */
    record Solved(long[] values) implements Verdict {}

    /**
     * There is no solution.
     *
     * @param core the ascending positions of assumptions that no solution meets together
     * @param traced whether the core is what the proof used, and not simply all assumptions
     */
    record Refuted(int[] core, boolean traced) implements Verdict {}

    /** The search has not ended. */
    record Undecided() implements Verdict {}
}
