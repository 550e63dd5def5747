package dev.whittle.engine.presolve;

/** What presolve can do. docs/presolve.md has an example of each. */
public enum Technique {
    TIGHTENING("coefficients tightened"),
    DUPLICATES("duplicates and common subexpressions"),
    EQUIVALENCES("equivalent literals"),
    SUBSUMPTION("clauses subsumed or shortened"),
    SUBSTITUTION("affine variables substituted"),
    OBJECTIVE("sums merged into the objective"),
    UNUSED("existentially redundant variables"),
    ENCODINGS("constraints on value encodings"),
    BIG_M("big-M implications"),
    PROBING("facts from probing"),
    AT_MOST_ONE("at-most-one cliques"),
    DISEQUALITIES("cliques of disequalities"),
    TOTALS("implied totals of counts and loads"),
    DISJUNCTIVE("unary resources found"),
    DUAL_FIXING("dual fixings and bounds"),
    DOMINANCE("dominance relations"),
    VALUE_SYMMETRY("chains of interchangeable values"),
    VARIABLE_SYMMETRY("symmetries of variables broken");

    private final String label;

    Technique(String label) {
        this.label = label;
    }

    /** What a report counts for this technique. */
    public String label() {
        return label;
    }
}
