package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.Neighbourhood;
import java.util.SplittableRandom;

/** The decision variables that a neighbourhood frees, while they are chosen. */
final class Selection {
    final DecisionSet decisions;
    final SplittableRandom random;

    private final Neighbourhood neighbourhood;
    private int missing;

    Selection(Neighbourhood neighbourhood, int count, SplittableRandom random) {
        this.neighbourhood = neighbourhood;
        this.random = random;
        decisions = neighbourhood.decisions();
        missing = Math.min(count, decisions.size());
    }

    int missing() {
        return missing;
    }

    /** Frees the variable at a position, even if there are enough. */
    void add(int position) {
        if (!contains(position)) {
            neighbourhood.free(decisions.variable(position));
            missing--;
        }
    }

    /** The position of a variable that is still held, while any is {@link #missing}. */
    int anyHeld() {
        int position = random.nextInt(decisions.size());
        while (contains(position)) {
            position = (position + 1) % decisions.size();
        }
        return position;
    }

    void fillAtRandom() {
        while (missing > 0) {
            add(anyHeld());
        }
    }

    private boolean contains(int position) {
        return neighbourhood.freed().contains(decisions.variable(position));
    }
}
