package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import java.util.Arrays;
import java.util.Optional;

/** Turns constraints into items, and lets those rewrite themselves whose rewriting suits every kind of search. */
final class ItemImporter implements Rewriter {
    private final WorkingModel model;
    private final VariableStore store;

    ItemImporter(WorkingModel model) {
        this.model = model;
        store = model.store;
    }

    @Override
    public void add(Constraint constraint) {
        if (addsRow(constraint)) {
            return;
        }
        if (constraint instanceof Clause clause) {
            model.add(ClauseItem.clause(literals(clause.positive(), clause.negative())));
        } else if (constraint instanceof Disjunction any) {
            int[] literals = literals(any.positive(), any.negative());
            ClauseItem.addAnyOf(model, literals, literal(any.control(), true), isEquivalent(any.reification()));
        } else if (constraint instanceof Conjunction all) {
            int[] literals = literals(all.positive(), all.negative());
            ClauseItem.addAllOf(model, literals, literal(all.control(), true), isEquivalent(all.reification()));
        } else if (constraint instanceof Membership in) {
            int control = literal(in.control(), true);
            model.add(LinearItem.membership(in.variable(), in.values(), control, isEquivalent(in.reification())));
        } else {
            Optional<ConstraintShape> shape = ConstraintShape.of(constraint);
            if (shape.isPresent()) {
                model.add(new RecordItem(constraint, shape.get(), store));
            } else {
                model.abandon();
            }
        }
    }

    /** Says whether something simpler has replaced the constraint. It may narrow domains either way. */
    boolean rewrites(Constraint constraint) {
        if (constraint instanceof Parity parity) {
            return rewritesParity(parity);
        }
        if (constraint instanceof Element element) {
            model.spend(element.entries().length);
        } else if (constraint instanceof ConstantElement element) {
            model.spend(
                    Math.min(element.entries().length, domain(element.index()).size()));
        } else if (constraint instanceof Linear || constraint instanceof ReifiedLinear) {
            return addsRow(constraint) || constraint.rewrite(this);
        } else if (!(constraint instanceof Product || constraint instanceof Maximum || constraint instanceof Minimum)) {
            return false;
        }
        return constraint.rewrite(this);
    }

    @Override
    public boolean isLearning() {
        return false;
    }

    @Override
    public IntSet domain(int variable) {
        return store.domain(variable);
    }

    @Override
    public int representative(int variable) {
        return store.representative(variable);
    }

    @Override
    public void restrict(int variable, IntSet values) {
        store.restrict(variable, values);
    }

    @Override
    public void merge(int variable, int other) {
        store.merge(variable, other);
    }

    @Override
    public int newVariable(IntSet domain) {
        if (domain.isEmpty()) {
            store.fail();
        }
        return store.add(domain.isEmpty() ? IntSet.of(0) : domain);
    }

    @Override
    public void fail() {
        store.fail();
    }

    /** A sum that could overflow stays a record, until its domains have shrunk. */
    private boolean addsRow(Constraint constraint) {
        LinearItem row;
        if (constraint instanceof Linear sum) {
            IntSet values = new Atom(0, sum.relation(), sum.constant()).values();
            row = new LinearItem(
                    sum.coefficients(), sum.variables(), values, ControlledItem.ALWAYS, false, sum.consistency());
        } else if (constraint instanceof ReifiedLinear sum) {
            IntSet values = new Atom(0, sum.relation(), sum.constant()).values();
            int control = literal(sum.control(), true);
            boolean equivalent = isEquivalent(sum.reification());
            row = new LinearItem(sum.coefficients(), sum.variables(), values, control, equivalent, Consistency.DEFAULT);
        } else {
            return false;
        }
        boolean fits = LinearItem.magnitude(row.coefficients, row.variables, store) <= LinearItem.LARGEST;
        if (fits) {
            model.add(row);
        }
        return fits;
    }

    private boolean rewritesParity(Parity parity) {
        int[] open = literals(parity.variables(), new int[0]);
        for (int i = 0; i < open.length; i++) {
            open[i] = store.resolve(open[i]);
        }
        Arrays.sort(open);
        boolean odd = parity.odd();
        int count = 0;
        for (int literal : open) {
            int root = Literal.variable(literal);
            odd ^= store.isFixed(root) ? store.isTrue(literal) : Literal.value(literal) == 0;
            if (count > 0 && open[count - 1] == root) {
                count--;
            } else if (!store.isFixed(root)) {
                open[count++] = root;
            }
        }
        int[] roots = Arrays.copyOf(open, count);
        if (count > 2) {
            if (odd == parity.odd() && Arrays.equals(roots, parity.variables())) {
                return false;
            }
            add(new Parity(roots, odd));
        } else if (count == 2) {
            store.equate(Literal.of(roots[0], true), Literal.of(roots[1], !odd));
        } else if (count == 1) {
            store.assign(Literal.of(roots[0], odd));
        } else if (odd) {
            store.fail();
        }
        return true;
    }

    private int[] literals(int[] positive, int[] negative) {
        int[] literals = new int[positive.length + negative.length];
        for (int i = 0; i < literals.length; i++) {
            literals[i] =
                    i < positive.length ? literal(positive[i], true) : literal(negative[i - positive.length], false);
        }
        return literals;
    }

    private int literal(int variable, boolean value) {
        if (!store.isBoolean(variable) && !store.hasFailed()) {
            model.abandon(); // compiling the model will say what is wrong with it
        }
        return Literal.of(variable, value);
    }

    private static boolean isEquivalent(Reification reification) {
        return reification == Reification.EQUIVALENT;
    }
}
