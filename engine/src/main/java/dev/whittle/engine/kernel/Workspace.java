package dev.whittle.engine.kernel;

import java.util.function.Supplier;

/**
 * A key to working memory of which each thread has its own. It is neither copied nor restored, so what stays in it
 * between runs, such as an old matching, may speed a propagator up but must be checked before use.
 */
public final class Workspace<T> {
    final int index;
    final Supplier<T> factory;

    Workspace(int index, Supplier<T> factory) {
        this.index = index;
        this.factory = factory;
    }
}
