package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * Takes the greatest common divisor out of the wide terms of an equality. Bounds alone do not see that they add up to a
 * multiple of it, so a search would try each of their values. As one variable times the divisor, they are rounded.
 */
final class CommonFactor {
    private CommonFactor() {}

    /** The same sum with a new variable for its wide terms, or nothing if it has no several with a common factor. */
    static @Nullable LinearTerms extract(Rewriter rewriter, LinearTerms terms) {
        long factor = 0;
        int wide = 0;
        for (int i = 0; i < terms.size() && factor != 1; i++) {
            if (terms.coefficients()[i] != 0 && Values.isWide(rewriter.domain(terms.variables()[i]))) {
                factor = Values.gcd(factor, terms.coefficients()[i]);
                wide++;
            }
        }
        if (wide < 2 || factor < 2) {
            return null;
        }
        IntList[] variables = {new IntList(), new IntList()};
        LongList[] coefficients = {new LongList(), new LongList()};
        long reach = 0;
        for (int i = 0; i < terms.size(); i++) {
            IntSet domain = rewriter.domain(terms.variables()[i]);
            int part = Values.isWide(domain) ? 0 : 1;
            long coefficient = terms.coefficients()[i] / (part == 0 ? factor : 1);
            variables[part].add(terms.variables()[i]);
            coefficients[part].add(coefficient);
            long extreme = Values.saturatedProduct(coefficient, Math.max(domain.max(), -domain.min()));
            reach = Values.saturatedSum(reach, part == 0 ? Math.abs(extreme) : 0);
        }
        if (reach > Values.MAX) {
            return null;
        }
        int total = rewriter.newVariable(IntSet.range(-reach, reach));
        rewriter.add(Linear.total(coefficients[0].toArray(), variables[0].toArray(), total));
        variables[1].add(total);
        coefficients[1].add(factor);
        return new LinearTerms(coefficients[1].toArray(), variables[1].toArray(), terms.constant());
    }
}
