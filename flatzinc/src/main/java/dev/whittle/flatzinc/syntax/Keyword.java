package dev.whittle.flatzinc.syntax;

import java.util.Locale;

/** The names that the parser looks for. The symbol of each is its ordinal. */
public enum Keyword {
    ARRAY,
    BOOL,
    CONSTRAINT,
    FALSE,
    FLOAT,
    INT,
    MAXIMIZE,
    MINIMIZE,
    OF,
    PREDICATE,
    SATISFY,
    SET,
    SOLVE,
    TRUE,
    VAR,
    // The rest are annotations, which a model may also use as names of its own.
    OUTPUT_VAR,
    OUTPUT_ARRAY,
    IS_DEFINED_VAR,
    DOMAIN,
    DOMAIN_PROPAGATION,
    BOUNDS,
    BOUNDS_PROPAGATION,
    VALUE_PROPAGATION,
    MZN_CONSTRAINT_NAME,
    MZN_EXPRESSION_NAME;

    static boolean isReserved(int symbol) {
        return symbol <= VAR.ordinal();
    }

    String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
