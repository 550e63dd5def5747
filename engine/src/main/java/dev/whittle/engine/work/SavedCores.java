package dev.whittle.engine.work;

import java.util.List;

/**
 * The objective as core-guided search has rewritten it, and what that search has learnt. The variables that stand for
 * cores have names here, which mean nothing without these definitions.
 *
 * @param network the fingerprint of the names
 * @param spares how many variables it has defined
 * @param definitions each is a sum that is at most zero
 * @param objective a sum that the scaled objective is at least
 * @param bounds the root's bounds on the defined variables and on all in the sums, as no-goods of one atom
 */
public record SavedCores(
        long network, int spares, List<Sum> definitions, Sum objective, List<Nogood> bounds, List<Nogood> nogoods) {
    /** {@code constant + sum(coefficient * variable)}. */
    public record Sum(int[] variables, long[] coefficients, long constant) {
        public Sum {
            if (variables.length != coefficients.length) {
                throw new IllegalArgumentException("a sum needs a coefficient for each variable");
            }
        }
    }

    /** The terms and literals that it holds. */
    public long size() {
        return objective.variables().length
                + definitions.stream().mapToLong(sum -> sum.variables().length).sum()
                + bounds.size()
                + nogoods.stream().mapToLong(Nogood::size).sum();
    }
}
