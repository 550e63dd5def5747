package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reification;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Writes a working model, settled or not, as an ordinary model with the same numbers for its variables. */
final class ItemExporter {
    private static final IntSet ZERO = IntSet.of(0);

    private final VariableStore store;
    private final List<Constraint> constraints = new ArrayList<>();
    private final BitSet mentioned = new BitSet();
    /** The variables that the model lacks: removed ones, and aliases that nothing needs. */
    private final BitSet absent = new BitSet();

    private final Model model;
    private int aliases;

    ItemExporter(WorkingModel working) {
        store = working.store;
        for (Item item : working.itemsAndPending()) {
            write(item);
        }
        linkAliases();
        List<IntSet> domains = new ArrayList<>(store.count());
        for (int variable = 0; variable < store.count(); variable++) {
            if (store.isRemoved(variable) && isNeeded(variable)) {
                throw new IllegalStateException("presolve removed variable " + variable + ", which is still needed");
            }
            boolean present = store.isOpen(variable) || isNeeded(variable) || store.isFixed(variable);
            absent.set(variable, !present);
            domains.add(present ? store.finalDomain(variable) : ZERO);
        }
        Model given = working.given;
        model = new Model(domains, constraints, given.outputs(), given.objective(), given.search());
    }

    Model model() {
        return model;
    }

    BitSet absent() {
        return absent;
    }

    /** How many of the constraints only say that two variables are one. Compiling merges those. */
    int aliases() {
        return aliases;
    }

    static Clause clauseOf(int[] literals) {
        return new Clause(variablesWith(literals, 1), variablesWith(literals, 0));
    }

    private boolean isNeeded(int variable) {
        return mentioned.get(variable) || store.isPinned(variable);
    }

    private void linkAliases() {
        for (int variable = 0; variable < store.count(); variable++) {
            if (isNeeded(variable) && !store.isFixed(variable) && store.representative(variable) != variable) {
                constraints.add(Linear.compare(variable, Relation.EQUAL, store.representative(variable), 0));
                mentioned.set(store.representative(variable));
                aliases++;
            }
        }
        for (int variable = 0; variable < store.count(); variable++) {
            boolean negation = store.isNegated(variable) && store.representative(variable) == variable;
            if (negation && isNeeded(variable) && !store.isFixed(variable)) {
                constraints.add(new Parity(new int[] {store.root(variable), variable}, true));
            }
        }
    }

    private void write(Item item) {
        int[] variables = item instanceof RecordItem other ? other.shape.variables(other.constraint) : item.scope;
        for (int variable : variables) {
            mentioned.set(variable);
        }
        if (item instanceof RecordItem other) {
            constraints.add(other.constraint);
        } else if (item instanceof ClauseItem clause) {
            writeClause(clause);
        } else if (item instanceof LinearItem row) {
            writeRow(row);
        }
    }

    private void writeClause(ClauseItem clause) {
        int[] positive = variablesWith(clause.literals, 1);
        int[] negative = variablesWith(clause.literals, 0);
        int control = Literal.variable(clause.control);
        if (clause.isEnforced()) {
            constraints.add(new Clause(positive, negative));
        } else if (Literal.value(clause.control) == 1) {
            constraints.add(new Disjunction(positive, negative, control, Reification.EQUIVALENT));
        } else {
            constraints.add(new Conjunction(
                    /* positive= */ negative, /* negative= */ positive, control, Reification.EQUIVALENT));
        }
    }

    private void writeRow(LinearItem row) {
        boolean flips = row.equivalent && Literal.value(row.control) == 0;
        IntSet allowed = flips ? row.values.complement() : row.values;
        int control = row.isEnforced() ? store.constant(1) : store.variableFor(row.control ^ (flips ? 1 : 0));
        mentioned.set(control);
        Reification reification = row.equivalent ? Reification.EQUIVALENT : Reification.IMPLIES;
        if (row.size() == 1 && row.coefficients[0] != 0) {
            IntSet values = IntSets.preimage(allowed, row.coefficients[0], 0);
            constraints.add(membership(row.variables[0], values, control, reification));
            return;
        }
        List<Atom> atoms = atomsOf(IntSets.extendedBeyond(allowed, row.least(store), row.greatest(store)));
        if (row.equivalent && atoms.size() > 1) {
            throw new IllegalStateException("presolve made an equivalence of a sum in " + allowed);
        }
        for (Atom atom : atoms) {
            constraints.add(
                    row.isEnforced()
                            ? new Linear(
                                    row.coefficients, row.variables, atom.relation(), atom.value(), row.consistency)
                            : new ReifiedLinear(
                                    row.coefficients,
                                    row.variables,
                                    atom.relation(),
                                    atom.value(),
                                    control,
                                    reification));
        }
    }

    /** As a comparison where it is one, and as an equality with a value before all else. */
    private Constraint membership(int variable, IntSet allowed, int control, Reification reification) {
        IntSet inside = store.domain(variable).intersect(allowed);
        IntSet outside = store.domain(variable).minus(allowed);
        Atom atom = null;
        if (inside.isSingleton()) {
            atom = new Atom(variable, Relation.EQUAL, inside.min());
        } else if (outside.isSingleton()) {
            atom = new Atom(variable, Relation.NOT_EQUAL, outside.min());
        } else if (!inside.isEmpty() && !outside.isEmpty() && inside.max() < outside.min()) {
            atom = new Atom(variable, Relation.AT_MOST, inside.max());
        } else if (!inside.isEmpty() && !outside.isEmpty() && outside.max() < inside.min()) {
            atom = new Atom(variable, Relation.AT_LEAST, inside.min());
        }
        return atom == null
                ? new Membership(variable, inside, control, reification)
                : new ReifiedLinear(
                        new long[] {1}, new int[] {variable}, atom.relation(), atom.value(), control, reification);
    }

    /** At least one comparison, and together they allow just these sums. Each gap came from disequalities. */
    private static List<Atom> atomsOf(IntSet sums) {
        if (sums.isEmpty() || sums.equals(IntSet.ALL)) {
            return List.of(new Atom(0, sums.isEmpty() ? Relation.AT_LEAST : Relation.AT_MOST, Values.MAX));
        }
        if (sums.isSingleton()) {
            return List.of(new Atom(0, Relation.EQUAL, sums.min()));
        }
        List<Atom> atoms = new ArrayList<>(2);
        if (sums.min() > Values.MIN) {
            atoms.add(new Atom(0, Relation.AT_LEAST, sums.min()));
        }
        if (sums.max() < Values.MAX) {
            atoms.add(new Atom(0, Relation.AT_MOST, sums.max()));
        }
        for (int range = 1; range < sums.rangeCount(); range++) {
            for (long gap = sums.rangeMax(range - 1) + 1; gap < sums.rangeMin(range); gap++) {
                atoms.add(new Atom(0, Relation.NOT_EQUAL, gap));
            }
        }
        return atoms;
    }

    private static int[] variablesWith(int[] literals, int value) {
        int[] variables = new int[literals.length];
        int count = 0;
        for (int literal : literals) {
            if (Literal.value(literal) == value) {
                variables[count++] = Literal.variable(literal);
            }
        }
        return count == variables.length ? variables : Arrays.copyOf(variables, count);
    }
}
