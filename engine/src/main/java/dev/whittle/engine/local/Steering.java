package dev.whittle.engine.local;

import java.util.SplittableRandom;

/** Where a descent from a violated constraint to a decision stands: at a node, with the value that is wanted of it. */
final class Steering {
    /** The target of a node that is to take any other value. */
    static final long ANY = Long.MIN_VALUE;

    /** The node of a descent that found nothing to change. */
    static final int NOWHERE = -1;

    private final SplittableRandom random;
    int node;
    long target;

    Steering(SplittableRandom random) {
        this.random = random;
    }

    void to(int input, long value) {
        node = input;
        target = value;
    }

    void change(int input) {
        to(input, ANY);
    }

    /** A random number from 0 up to, but without, the bound. */
    int below(int bound) {
        return random.nextInt(bound);
    }
}
