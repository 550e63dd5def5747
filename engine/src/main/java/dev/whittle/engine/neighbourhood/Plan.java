package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.subproblem.Centre;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The routes or the schedule of a model in a form of their own, in which a move takes microseconds. A plan knows only
 * some of the model's constraints, and guesses its objective, so it merely advises.
 */
interface Plan {
    long INFEASIBLE = Long.MAX_VALUE;

    /** Numbers within this distance of zero can be added up along a plan. */
    long LARGEST = 1L << 40;

    static long limited(long number) {
        return Math.max(-LARGEST, Math.min(LARGEST, number));
    }

    /** Becomes the centre's plan, and returns its cost. */
    long load(Centre centre);

    /** Makes a random move, and returns the new cost. */
    long move(SplittableRandom random);

    void accept();

    void undo();

    /** The guess at the objective, after a move that was accepted. The cost may have further terms to guide the search. */
    long objective();

    /** The values that the plan gives to the model's variables. */
    List<Atom> values();

    /** By how much a move may worsen the cost at the start of a run. */
    double temperature();

    /** Returns the work that it has done since it was last asked. */
    long takeWork();

    /** Hears that its values were no better solution of the model, although it took them for one. */
    default void noteRejection() {}
}
