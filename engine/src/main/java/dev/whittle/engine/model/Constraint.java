package dev.whittle.engine.model;

/**
 * An immutable relation between variables of a model.
 *
 * <p>A constraint is a public record under {@code dev.whittle.engine.constraint}, and is stored and shipped by its name
 * and components. Among those, {@code int} and {@code int[]} are always variables; data is {@code long},
 * {@code long[]}, {@code boolean}, {@code String}, {@link IntSet} or an enum. A constant in the place of a variable is a
 * variable with one value. The constructor rejects arguments that do not fit each other.
 */
public interface Constraint {
    /** The meaning of the constraint, independent of any propagator and exact for all values. */
    boolean isSatisfiedBy(long[] values);

    /**
     * Simplifies the model before a network is built from it, in the model's variables. It may be asked again with
     * narrower domains.
     *
     * @return whether what was told to the rewriter replaces this constraint; if not, it will be posted
     */
    default boolean rewrite(Rewriter rewriter) {
        return false;
    }

    /** Adds propagators, each of which stands for a constraint implied by this one, and all of which imply it. */
    void post(Poster poster);
}
