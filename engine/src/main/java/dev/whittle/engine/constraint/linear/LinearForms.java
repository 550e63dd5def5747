package dev.whittle.engine.constraint.linear;

import dev.whittle.engine.constraint.logic.AtomLink;
import dev.whittle.engine.constraint.logic.Control;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Poster;

/** Chooses the propagator for a linear condition. */
final class LinearForms {
    /** Up to this width, an equality of two variables passes holes on although it was not asked to. */
    private static final long NARROW_WIDTH = 256;

    private LinearForms() {}

    static void post(Poster poster, Control control, Linear linear) {
        Relation relation = linear.relation();
        LinearTerms terms = LinearTerms.simplify(
                linear.coefficients(), linear.variables(), linear.constant(), poster::variable, poster::domain);
        if (terms != null && terms.size() == 1) {
            Atom atom = terms.soleAtom(relation);
            poster.add(AtomLink.of(control, atom.variable(), atom.relation(), atom.value()));
            return;
        }
        // A sum is at least c exactly when it is not at most c - 1.
        boolean opposite = relation == Relation.AT_LEAST || relation == Relation.NOT_EQUAL;
        boolean isEquality = relation == Relation.EQUAL || relation == Relation.NOT_EQUAL;
        Control governing = opposite ? control.ofOpposite() : control;
        if (terms == null || !terms.isNarrow(poster)) {
            LinearTerms given = terms != null
                    ? terms
                    : new LinearTerms(linear.coefficients(), poster.variables(linear.variables()), linear.constant());
            poster.add(new WideSum(governing, given, isEquality, relation == Relation.AT_LEAST));
        } else if (isEquality) {
            poster.add(equality(poster, governing, terms, linear.consistency()));
        } else {
            long limit = opposite ? terms.constant() - 1 : terms.constant();
            boolean bothSides = (governing.forces() && governing.forbids()) || isShortAndHidden(poster, terms);
            poster.add(
                    terms.isDifference()
                            ? new DifferenceAtMost(governing, terms.minuend(), terms.subtrahend(), limit, bothSides)
                            : new SumAtMost(governing, new Sum(poster, terms), limit, bothSides));
        }
    }

    private static Propagator equality(Poster poster, Control control, LinearTerms terms, Consistency consistency) {
        boolean required = control.literal() == poster.truth();
        boolean denied = control.literal() == Literal.not(poster.truth());
        if (terms.isDifference()) {
            if (denied && control.forbids()) {
                return new DifferenceNotEqual(terms.minuend(), terms.subtrahend(), terms.constant());
            }
            IntSet domain = poster.domain(terms.minuend());
            long width = domain.max() - domain.min();
            if (width <= (consistency == Consistency.DOMAIN ? DifferenceEqual.WIDEST : NARROW_WIDTH)) {
                return new DifferenceEqual(control, terms.minuend(), terms.subtrahend(), terms.constant());
            }
        }
        boolean byValues = required && control.forces() && consistency == Consistency.DOMAIN && !poster.isLearning();
        if (byValues && SupportedSum.isAffordable(poster, terms)) {
            return new SupportedSum(poster, terms);
        }
        if (required && control.forces() && TernarySum.fits(terms)) {
            return new TernarySum(poster, terms);
        }
        return new SumEqual(control, new Sum(poster, terms), terms.constant(), denied);
    }

    /** Such an inequality wakes on both bounds, because its subsumption may free a hidden variable. */
    private static boolean isShortAndHidden(Poster poster, LinearTerms terms) {
        for (int i = 0; terms.size() <= Sum.SHORT && i < terms.size(); i++) {
            if (poster.isHidden(terms.variables()[i])) {
                return true;
            }
        }
        return false;
    }
}
