package dev.whittle.cluster.job;

import dev.whittle.engine.work.Solution;
import java.util.List;

/** Is told of a solve's solutions and events, on the thread that runs it. An exception from here ends the solve and reaches that thread. */
public interface Listener {
    /**
     * Takes the next solutions: under {@code Goal.BEST} each better than the last, under {@code Goal.ALL} each once. The
     * search waits for a slow listener. Write them out before returning, as a checkpoint may then count them as seen.
     */
    default void solutions(List<Solution> solutions) {}

    default void event(SolveEvent event) {}
}
