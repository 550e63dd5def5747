package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Reification;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Decides what each linear condition is in the graph: the definition of its control, of one of its terms or of a
 * penalty, a choice of one Boolean among several, or a constraint.
 */
final class LinearEncoder {
    private static final int SMALLEST_CHOICE = 3;
    private static final int LARGEST_CHOICE = 2000;

    private final GraphDraft draft;
    private final InvariantGraphBuilder builder;
    private final int objective;

    /** The equalities that define a variable, by that variable. */
    private final Map<Integer, LinearCondition> sums = new HashMap<>();

    /** The objective is a variable, or -1. */
    LinearEncoder(GraphDraft draft, int objective) {
        this.draft = draft;
        this.objective = objective;
        builder = draft.builder;
    }

    Map<Integer, LinearCondition> definedSums() {
        return sums;
    }

    /** Lets full reifications define their controls, and returns the other conditions. */
    List<LinearCondition> defineControls(List<LinearCondition> conditions) {
        List<LinearCondition> rest = new ArrayList<>();
        for (LinearCondition c : conditions) {
            if (!c.isPlain() && c.reification() == Reification.EQUIVALENT) {
                draft.equate(c.control(), c.variables(), c.source(), () -> draft.holds(c));
            } else {
                rest.add(c);
            }
        }
        return rest;
    }

    /** Lets equalities define one of their variables, those with the least choice first, and returns the others. */
    List<LinearCondition> defineSums(List<LinearCondition> conditions) {
        List<LinearCondition> rest = new ArrayList<>();
        List<LinearCondition> equalities = new ArrayList<>();
        for (LinearCondition c : conditions) {
            (c.isPlain() && c.allowed().isSingleton() ? equalities : rest).add(c);
        }
        long[] order = new long[equalities.size()];
        Arrays.setAll(order, i -> (long) definableTerms(equalities.get(i)).size() << 32 | i);
        Arrays.sort(order);
        for (long key : order) {
            LinearCondition c = equalities.get((int) key);
            if (!defineSum(c)) {
                rest.add(c);
            }
        }
        return rest;
    }

    /**
     * Makes one decision of the Booleans of an exactly-one, or else of an at-most-one, so that a move passes the 1 from
     * one to another. Returns the other conditions.
     */
    List<LinearCondition> mergeChoices(List<LinearCondition> conditions, boolean exactly) {
        List<LinearCondition> rest = new ArrayList<>();
        for (LinearCondition c : conditions) {
            if (!isChoice(c, exactly)) {
                rest.add(c);
                continue;
            }
            int count = c.variables().length;
            NodeSum choice = NodeSum.of(builder.decision(IntSet.range(exactly ? 1 : 0, count)));
            for (int i = 0; i < count; i++) {
                draft.setView(c.variables()[i], builder.equalTo(choice, i + 1));
            }
        }
        return rest;
    }

    private boolean defineSum(LinearCondition c) {
        IntList terms = definableTerms(c);
        if (terms.isEmpty()) {
            return false;
        }
        int best = terms.get(0);
        for (int i = 1; i < terms.size(); i++) {
            best = isLikelierResult(c.variables()[terms.get(i)], c.variables()[best]) ? terms.get(i) : best;
        }
        int term = best;
        int[] inputs = IntStream.range(0, c.variables().length)
                .filter(i -> i != term)
                .map(i -> c.variables()[i])
                .toArray();
        NodeSum total = NodeSum.constant(c.allowed().min());
        sums.put(c.variables()[term], c);
        draft.equate(
                c.variables()[term],
                inputs,
                c.source(),
                () -> new NodeSum().add(c.coefficients()[term], total.minus(draft.sum(c, term))));
        return true;
    }

    /**
     * The terms that could be computed from the others. A variable that is searched, or a Boolean, is more likely one
     * of many alike, unless nothing else is as wide.
     */
    private IntList definableTerms(LinearCondition c) {
        long widest = 0;
        int asWide = 0;
        for (int variable : c.variables()) {
            asWide = width(variable) > widest ? 1 : asWide + (width(variable) == widest ? 1 : 0);
            widest = Math.max(widest, width(variable));
        }
        IntList terms = new IntList();
        for (int term = 0; term < c.variables().length; term++) {
            int variable = c.variables()[term];
            boolean standsOut =
                    c.variables().length == 2 || variable == objective || (width(variable) == widest && asWide == 1);
            if (Math.abs(c.coefficients()[term]) == 1
                    && draft.isFree(variable)
                    && (standsOut || (width(variable) > 1 && !draft.searched.get(variable)))) {
                terms.add(term);
            }
        }
        return terms;
    }

    private boolean isLikelierResult(int variable, int than) {
        if (variable == objective || than == objective) {
            return variable == objective;
        }
        if (draft.searched.get(variable) != draft.searched.get(than)) {
            return draft.searched.get(than);
        }
        return width(variable) != width(than) ? width(variable) > width(than) : variable > than;
    }

    private long width(int variable) {
        return draft.domains[variable].max() - draft.domains[variable].min();
    }

    private boolean isChoice(LinearCondition c, boolean exactly) {
        int count = c.variables().length;
        if (!c.isPlain() || count < SMALLEST_CHOICE || count > LARGEST_CHOICE || Math.abs(c.coefficients()[0]) != 1) {
            return false;
        }
        long sign = c.coefficients()[0];
        for (int term = 0; term < count; term++) {
            int variable = c.variables()[term];
            if (c.coefficients()[term] != sign || !draft.isBoolean(variable) || !draft.isFree(variable)) {
                return false;
            }
        }
        IntSet possible = c.allowed().intersect(IntSet.range(Math.min(0, sign * count), Math.max(0, sign * count)));
        return possible.equals(exactly ? IntSet.of(sign) : IntSet.of(0, sign))
                && IntStream.of(c.variables()).distinct().count() == count;
    }
}
