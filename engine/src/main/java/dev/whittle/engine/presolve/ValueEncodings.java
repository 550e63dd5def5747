package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;

/**
 * Finds Booleans that encode the values of an integer, and reads constraints on them as constraints on the integer.
 *
 * <p>A clause or a row over the literals of one integer is a domain; a sum of them is an element. And the encoding that
 * integer programs use, {@code x = Σ v * b_v} with exactly one {@code b_v} true, is {@code b_v ⇔ x = v}.
 */
final class ValueEncodings {
    private static final long MOST_VALUES = 1000;
    private static final int FEWEST_ELEMENT_TERMS = 3;

    private final WorkingModel model;
    private final VariableStore store;
    private final LiteralMeanings meanings;

    private ValueEncodings(WorkingModel model, Item[] items) {
        this.model = model;
        store = model.store;
        meanings = new LiteralMeanings(model, items);
    }

    static void run(WorkingModel model) {
        Item[] items = model.items();
        ValueEncodings encodings = new ValueEncodings(model, items);
        for (int i = 0; i < items.length && model.canGoOn(); i++) {
            if (items[i] instanceof ClauseItem clause) {
                encodings.read(clause);
            } else if (items[i] instanceof LinearItem row && row.isEnforced()) {
                encodings.read(row);
            }
        }
    }

    private void read(ClauseItem clause) {
        int subject = meanings.subject(clause.scope[0]);
        for (int literal : clause.literals) {
            if (subject == LiteralMeanings.NO_VARIABLE || meanings.subject(Literal.variable(literal)) != subject) {
                return;
            }
        }
        IntSet values = IntSet.EMPTY;
        for (int literal : clause.literals) {
            values = values.union(meanings.values(literal));
            model.spend(4L * values.rangeCount());
        }
        model.replace(clause, LinearItem.membership(subject, values, clause.control, true));
        model.count(Technique.ENCODINGS);
    }

    private void read(LinearItem row) {
        int subject = meanings.subject(row.variables[0]);
        subject = subject != LiteralMeanings.NO_VARIABLE ? subject : meanings.subject(row.variables[row.size() - 1]);
        subject = subject != LiteralMeanings.NO_VARIABLE ? subject : meanings.subject(row.variables[1]);
        int strangers = 0;
        int stranger = -1;
        for (int term = 0; term < row.size(); term++) {
            if (row.variables[term] != subject && meanings.subject(row.variables[term]) != subject) {
                strangers++;
                stranger = term;
            }
        }
        model.spend(row.size());
        if (subject == LiteralMeanings.NO_VARIABLE) {
            readWeightedChoice(row);
        } else if (store.domain(subject).max() - store.domain(subject).min() < MOST_VALUES) {
            if (strangers == 0) {
                restrictSubject(row, subject);
            } else if (strangers == 1 && isFunction(row, stranger)) {
                replaceByElement(row, subject, stranger);
            }
        }
    }

    private boolean isFunction(LinearItem row, int result) {
        return row.isEquation()
                && row.size() > FEWEST_ELEMENT_TERMS
                && Math.abs(row.coefficients[result]) == 1
                && !store.isBoolean(row.variables[result]);
    }

    private void restrictSubject(LinearItem row, int subject) {
        long first = store.domain(subject).min();
        long[] sums = sums(row, subject, -1);
        IntSet.Builder allowed = new IntSet.Builder();
        for (int i = 0; i < sums.length; i++) {
            if (row.values.contains(sums[i])) {
                allowed.add(first + i, first + i);
            }
        }
        store.restrict(subject, allowed.build());
        model.delete(row);
        model.count(Technique.ENCODINGS);
    }

    private void replaceByElement(LinearItem row, int subject, int result) {
        long[] entries = sums(row, subject, result);
        for (int i = 0; i < entries.length; i++) {
            entries[i] = row.coefficients[result] * (row.values.min() - entries[i]);
        }
        model.delete(row);
        model.importer.add(new ConstantElement(entries, store.domain(subject).min(), subject, row.variables[result]));
        model.count(Technique.ENCODINGS);
    }

    /** The sum of all terms but one, for each value of the subject from its minimum on. */
    private long[] sums(LinearItem row, int subject, int except) {
        IntSet domain = store.domain(subject);
        long[] sums = new long[(int) (domain.max() - domain.min() + 1)];
        for (int term = 0; term < row.size(); term++) {
            int variable = row.variables[term];
            if (term != except) {
                long[] values = (variable == subject ? domain : meanings.values(Literal.of(variable, true))).toArray();
                model.spend(values.length);
                for (long value : values) {
                    sums[(int) (value - domain.min())] += row.coefficients[term] * (variable == subject ? value : 1);
                }
            }
        }
        return sums;
    }

    /** Looks for an exactly-one row whose literals give an integer a different value each. */
    private void readWeightedChoice(LinearItem choice) {
        int[] literals = AtMostOnes.literalsOf(choice, store);
        if (literals.length < FEWEST_ELEMENT_TERMS || !choice.isEquation()) {
            return;
        }
        // The value 0 has no term, so one of any two Booleans is in the row that is sought.
        for (int probe = 0; probe < 2; probe++) {
            for (Item item : model.occurrences(choice.variables[probe])) {
                if (item instanceof LinearItem sum && sum.isEquation() && encodes(literals, choice, sum)) {
                    model.delete(choice);
                    model.delete(sum);
                    model.count(Technique.ENCODINGS);
                    return;
                }
            }
        }
    }

    /** If the sum defines an integer by the literals, says so and adds what replaces both rows. */
    private boolean encodes(int[] literals, LinearItem choice, LinearItem sum) {
        if (!choice.alive || sum.size() < literals.length || sum.size() > literals.length + 1) {
            return false;
        }
        model.spend(sum.size());
        int integer = -1;
        long rest = sum.values.min(); // what the integer's term is if all literals are false
        for (int term = 0; term < sum.size(); term++) {
            int position = choice.termOf(sum.variables[term]);
            if (position >= 0) {
                rest -= sum.coefficients[term] * (1 - Literal.value(literals[position]));
            } else if (integer >= 0 || Math.abs(sum.coefficients[term]) != 1) {
                return false;
            } else {
                integer = sum.variables[term];
            }
        }
        long[] values = new long[literals.length];
        for (int i = 0; i < values.length; i++) {
            long weight = sum.coefficientOf(choice.variables[i]) * (2L * Literal.value(literals[i]) - 1);
            values[i] = sum.coefficientOf(integer) * (rest - weight);
        }
        IntSet distinct = IntSet.of(values);
        if (integer < 0 || distinct.size() < values.length) {
            return false;
        }
        store.restrict(integer, distinct);
        for (int i = 0; i < values.length; i++) {
            model.add(LinearItem.membership(integer, IntSet.of(values[i]), literals[i], true));
        }
        return true;
    }
}
