package dev.whittle.engine.model;

/** How strongly a constraint is asked to propagate. It changes no solution. */
public enum Consistency {
    DEFAULT,
    VALUE,
    BOUNDS,
    DOMAIN
}
