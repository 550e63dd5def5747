package dev.whittle.engine.cores;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.work.SavedCores;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The objective's sum as cores have rewritten it. Each core moves its least weight from its terms to a spare variable
 * for their sum, whose minimum is above theirs. The rewritten sum is propagated too, for the search for better
 * solutions. All methods are for the root.
 */
final class Reformulation {
    /** The propagated sum is renewed after this much work for each term. Until then the older one is as true. */
    private static final long WORK_PER_RENEWED_TERM = 100;

    /** A term with no more values than this may be sliced. */
    static final int MOST_SLICED_VALUES = 8;

    private static final int LONGEST_FLAT_SUM = 4;
    private static final int UNPOSTED = -1;

    private final State state;
    private final SumReasoner reasoner;
    private final int objective;
    private final long scale;
    private final List<CostTerm> terms = new ArrayList<>();
    private final int firstSpare;
    private final int endOfSpares;
    private int nextSpare;
    private long offset;
    private int posted = UNPOSTED;
    private boolean isPostedStale;
    private long renewalWork;

    Reformulation(ObjectiveSum sum, Compiled compiled, State state, SumReasoner reasoner) {
        this.state = state;
        this.reasoner = reasoner;
        objective = sum.objective();
        scale = sum.scale();
        offset = sum.offset();
        sum.coefficients().forEach((variable, coefficient) -> terms.add(new CostTerm(variable, coefficient)));
        firstSpare = compiled.firstSpare();
        nextSpare = firstSpare;
        endOfSpares = compiled.network().integerCount();
    }

    /** The terms that had a weight and were unfixed at the last {@link #update}, oldest first. */
    List<CostTerm> terms() {
        return terms;
    }

    /** The objective itself, assumed to be as good as a value. */
    CostTerm asGoodAs(long value) {
        CostTerm whole = new CostTerm(objective, scale);
        whole.assumed = whole.sign * value;
        return whole;
    }

    int sparesUsed() {
        return nextSpare - firstSpare;
    }

    /** The sums that define the spare variables, each at most zero. */
    List<SavedCores.Sum> definitions() {
        return IntStream.range(0, reasoner.sums().size())
                .filter(number -> number != posted)
                .mapToObj(reasoner.sums()::get)
                .map(sum -> new SavedCores.Sum(sum.variables, sum.coefficients, -sum.limit))
                .toList();
    }

    SavedCores.Sum asSum() {
        List<CostTerm> weighted = terms.stream().filter(term -> term.weight > 0).toList();
        return new SavedCores.Sum(
                weighted.stream().mapToInt(term -> term.variable).toArray(),
                weighted.stream().mapToLong(term -> term.sign * term.weight).toArray(),
                offset);
    }

    /** Before anything is defined, takes over what {@link #definitions} and {@link #asSum} gave in an earlier run. */
    void restore(int spares, List<SavedCores.Sum> definitions, SavedCores.Sum sum) {
        nextSpare = firstSpare + spares;
        definitions.forEach(
                definition -> reasoner.add(definition.variables(), definition.coefficients(), -definition.constant()));
        terms.clear();
        for (int i = 0; i < sum.variables().length; i++) {
            terms.add(new CostTerm(sum.variables()[i], sum.coefficients()[i]));
        }
        offset = sum.constant();
        isPostedStale = true;
    }

    boolean hasSpares() {
        return nextSpare < endOfSpares;
    }

    /**
     * Replaces each term with few values far apart, such as a cost that is looked up, by a Boolean for each step from
     * one value to the next. A core can then move the weight of a whole step, and not just that of one unit.
     */
    void sliceSparseTerms() {
        for (CostTerm term : List.copyOf(terms)) {
            long size = state.size(term.variable);
            if (size <= MOST_SLICED_VALUES && !state.isRange(term.variable) && size <= endOfSpares - nextSpare) {
                slice(term);
            }
        }
    }

    /** Takes that at least so many of the unfixed terms rise above their least levels. Returns the term for their sum. */
    CostTerm relax(List<CostTerm> core, int rising) {
        long rise = core.stream()
                .mapToLong(term -> term.levelAfter(state, term.least(state)) - term.least(state))
                .sorted()
                .limit(rising)
                .sum();
        if (core.size() == 1) {
            raise(core.get(0), rise);
            return core.get(0);
        }
        long weight = core.stream().mapToLong(term -> term.weight).min().orElseThrow();
        for (CostTerm term : core) {
            term.weight -= weight;
        }
        CostTerm total = sumOf(core, weight);
        raise(total, rise);
        total.delayed = true;
        terms.add(total);
        isPostedStale = true;
        return total;
    }

    /** Takes that no wanted solution exists. */
    void refute() {
        reasoner.require(objective, Relation.AT_LEAST, state.max(objective) + 1);
    }

    /**
     * Drops the terms that are spent, bounds the objective by the others, and hardens them: none may rise by more than
     * the gap to the cutoff allows.
     *
     * @param renew whether the propagated sum is to be the latest, whatever that costs
     */
    void update(long cutoff, boolean renew) {
        long least = offset;
        for (CostTerm term : terms) {
            least += term.weight * term.least(state);
            offset += state.isFixed(term.variable) ? term.weight * term.least(state) : 0;
        }
        terms.removeIf(term -> term.weight == 0 || state.isFixed(term.variable));
        state.addWork(terms.size() / 4);
        long cost = Values.ceilDiv(least, Math.abs(scale));
        reasoner.require(objective, scale > 0 ? Relation.AT_LEAST : Relation.AT_MOST, scale > 0 ? cost : -cost);
        if (Math.abs(cutoff) < Values.MAX) {
            harden(scale * cutoff - least);
        }
        if (isPostedStale && (renew || state.work() >= renewalWork)) {
            post();
        }
    }

    private void harden(long gap) {
        for (CostTerm term : terms) {
            long most = term.least(state) + Math.floorDiv(gap, term.weight);
            reasoner.require(term.variable, term.sign > 0 ? Relation.AT_MOST : Relation.AT_LEAST, term.sign * most);
        }
    }

    private void slice(CostTerm term) {
        long most = term.most(state);
        long level = term.least(state);
        offset += term.weight * level;
        for (long next; level < most; level = next) {
            next = term.levelAfter(state, level);
            int passed = nextSpare++;
            reasoner.require(passed, Relation.AT_MOST, 1);
            reasoner.add(new int[] {term.variable, passed}, new long[] {term.sign, level - most}, level);
            terms.add(new CostTerm(passed, term.weight * (next - level)));
        }
        term.weight = 0;
    }

    private void raise(CostTerm term, long rise) {
        long level = term.least(state) + rise;
        reasoner.require(term.variable, term.sign > 0 ? Relation.AT_LEAST : Relation.AT_MOST, term.sign * level);
    }

    /** A term for the sum of some. A long sum becomes a tree, as in a totalizer, so that clauses can name its parts. */
    private CostTerm sumOf(List<CostTerm> parts, long weight) {
        if (parts.size() <= LONGEST_FLAT_SUM || endOfSpares - nextSpare < parts.size()) {
            return define(parts, weight);
        }
        CostTerm first = sumOf(parts.subList(0, parts.size() / 2), weight);
        CostTerm second = sumOf(parts.subList(parts.size() / 2, parts.size()), weight);
        return define(List.of(first, second), weight);
    }

    /** A spare variable for how far the parts together lie above their least levels of now. */
    private CostTerm define(List<CostTerm> parts, long weight) {
        int[] variables = new int[parts.size() + 1];
        long[] coefficients = new long[variables.length];
        long least = 0;
        long most = 0;
        for (int i = 0; i < parts.size(); i++) {
            CostTerm part = parts.get(i);
            variables[i] = part.variable;
            coefficients[i] = part.sign;
            least += part.least(state);
            most += part.most(state);
        }
        int spare = nextSpare++;
        variables[parts.size()] = spare;
        coefficients[parts.size()] = -1;
        reasoner.require(spare, Relation.AT_MOST, most - least);
        reasoner.add(variables, coefficients, least);
        offset += weight * least;
        return new CostTerm(spare, weight);
    }

    private void post() {
        int[] variables = new int[terms.size() + 1];
        long[] coefficients = new long[variables.length];
        for (int i = 0; i < terms.size(); i++) {
            variables[i] = terms.get(i).variable;
            coefficients[i] = terms.get(i).sign * terms.get(i).weight;
        }
        variables[terms.size()] = objective;
        coefficients[terms.size()] = -scale;
        if (posted == UNPOSTED) {
            posted = reasoner.add(variables, coefficients, -offset);
        } else {
            reasoner.replace(posted, variables, coefficients, -offset);
        }
        isPostedStale = false;
        renewalWork = state.work() + WORK_PER_RENEWED_TERM * terms.size();
    }
}
