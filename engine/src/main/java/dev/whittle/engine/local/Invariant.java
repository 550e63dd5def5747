package dev.whittle.engine.local;

/** A function of some nodes that is no weighted sum, and is computed anew when one of them changes. */
abstract class Invariant {
    final int[] inputs;

    Invariant(int... inputs) {
        this.inputs = inputs;
    }

    /** The exact value, or a saturated one where that lies outside the range of variables. */
    abstract long evaluate(long[] values);

    /** About how many array reads an evaluation takes. */
    int cost() {
        return inputs.length;
    }

    /** Names an input and a value for it that may bring this function nearer to the target. */
    void steer(long[] values, long target, Steering steering) {
        steering.change(inputs[steering.below(inputs.length)]);
    }
}
