package dev.whittle.engine.neighbourhood;

/** How a neighbourhood is searched, from many short rounds to few thorough ones. */
public enum Effort {
    /** Depth first, under assumptions in the whole network. */
    TRAIL(20),
    /** With clause learning, under assumptions in the whole network. */
    LEARNING_TRAIL(40),
    /** With clause learning, in a compact model. */
    COMPACT(150),
    /** The same, with a linear relaxation. */
    RELAXED_COMPACT(100);

    /** The failures that a round may have while rounds succeed. */
    final long failures;

    Effort(long failures) {
        this.failures = failures;
    }

    boolean suits(Generator generator) {
        boolean compact = this == COMPACT || this == RELAXED_COMPACT;
        return generator.solvers() != (compact ? Generator.Solvers.TRAIL : Generator.Solvers.COMPACT);
    }
}
