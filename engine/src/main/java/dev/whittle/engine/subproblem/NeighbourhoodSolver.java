package dev.whittle.engine.subproblem;

/** Searches one neighbourhood at a time, and moves the {@link Centre} to each solution that it finds. */
public interface NeighbourhoodSolver {
    /** The neighbourhood must stay as it is until the round ends. */
    void begin(Neighbourhood neighbourhood, RoundTarget target);

    /** Searches for about this much work, or up to a solution, and says whether the round has ended. */
    boolean run(long work);

    /** Whether the round that has ended left nothing better in its neighbourhood. */
    boolean wasExhausted();
}
