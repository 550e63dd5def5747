package dev.whittle.engine.model;

/**
 * The way back from a presolved model to the user's. The two number their variables alike, and a variable means the
 * same in both unless it is {@linkplain #isShared removed or new}.
 */
public interface Postsolve {
    /** The user's model, against which every solution is checked. */
    Model original();

    /** What the presolved model requires beyond the user's. */
    Reductions reductions();

    /** Whether both models have the variable. One that presolve removed is a meaningless constant afterwards. */
    boolean isShared(int variable);

    /** The assignment of the user's model for one of the presolved model. A solution gives a solution. */
    long[] restore(long[] values);

    /** For a model that was not presolved. */
    static Postsolve identity(Model model) {
        return new Identity(model);
    }

    /** Leaves every assignment as it is. */
    record Identity(Model original) implements Postsolve {
        @Override
        public Reductions reductions() {
            return Reductions.NONE;
        }

        @Override
        public boolean isShared(int variable) {
            return true;
        }

        @Override
        public long[] restore(long[] values) {
            return values;
        }
    }
}
