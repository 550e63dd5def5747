package dev.whittle.flatzinc.floats;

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
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reification;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Proves that one of several cases holds in every solution, by reverse unit propagation: it assumes that none does, and
 * looks for a conflict. MiniZinc writes {@code y = if c then a else b endif} as clauses over reified equations, and
 * only this shows that y has no other values.
 *
 * <p>It knows gates, clauses, and comparisons of one variable with constants. Other constraints are left out, which can
 * only lose a proof.
 */
final class CaseProver {
    private static final IntSet TRUE = IntSet.of(1);
    private static final IntSet FALSE = IntSet.of(0);

    private final Model model;
    private final Map<Integer, List<List<Literal>>> clausesOf = new HashMap<>();

    /** A variable has one of these values. */
    record Literal(int variable, IntSet values) {
        static Literal of(int bool, boolean value) {
            return new Literal(bool, value ? TRUE : FALSE);
        }

        Literal negate() {
            return new Literal(variable, values.complement());
        }
    }

    CaseProver(Model model) {
        this.model = model;
        model.constraints().forEach(this::translate);
    }

    boolean provesOneOf(List<Literal> cases) {
        Map<Integer, IntSet> narrowed = new HashMap<>();
        Deque<Literal> implied = new ArrayDeque<>();
        cases.forEach(each -> implied.add(each.negate()));
        for (Literal literal = implied.poll(); literal != null; literal = implied.poll()) {
            IntSet before = domain(literal.variable(), narrowed);
            IntSet after = before.intersect(literal.values());
            if (after.isEmpty()) {
                return true;
            }
            if (!after.equals(before)) {
                narrowed.put(literal.variable(), after);
                for (List<Literal> clause : clausesOf.getOrDefault(literal.variable(), List.of())) {
                    Literal unit = unit(clause, narrowed);
                    if (unit != null) {
                        implied.add(unit);
                    }
                }
            }
        }
        return false;
    }

    /** The only literal that can still hold, any if none can, or null if several can. */
    private @Nullable Literal unit(List<Literal> clause, Map<Integer, IntSet> narrowed) {
        Literal possible = null;
        for (Literal literal : clause) {
            if (!domain(literal.variable(), narrowed)
                    .intersect(literal.values())
                    .isEmpty()) {
                if (possible != null) {
                    return null;
                }
                possible = literal;
            }
        }
        return possible == null ? clause.get(0) : possible;
    }

    private IntSet domain(int variable, Map<Integer, IntSet> narrowed) {
        return narrowed.getOrDefault(variable, model.domains().get(variable));
    }

    private void translate(Constraint constraint) {
        if (constraint instanceof Clause clause) {
            add(literals(clause.positive(), clause.negative()));
        } else if (constraint instanceof Disjunction gate) {
            Literal control = Literal.of(gate.control(), true);
            addDisjunction(
                    control, literals(gate.positive(), gate.negative()), true, isEquivalence(gate.reification()));
        } else if (constraint instanceof Conjunction gate) {
            Literal control = Literal.of(gate.control(), false);
            addDisjunction(
                    control, literals(gate.negative(), gate.positive()), isEquivalence(gate.reification()), true);
        } else if (constraint instanceof Parity parity && parity.variables().length == 2) {
            Literal other = Literal.of(parity.variables()[1], !parity.odd());
            addCondition(parity.variables()[0], other, Reification.EQUIVALENT);
        } else if (constraint instanceof Membership member) {
            addCondition(member.control(), new Literal(member.variable(), member.values()), member.reification());
        } else if (constraint instanceof ReifiedLinear linear) {
            Literal condition = asLiteral(linear);
            if (condition != null) {
                addCondition(linear.control(), condition, linear.reification());
            }
        }
    }

    /** The condition, if it compares one variable with constants and has no coefficient but 1 and -1. */
    private @Nullable Literal asLiteral(ReifiedLinear linear) {
        int open = -1;
        long constant = linear.constant();
        for (int i = 0; i < linear.variables().length; i++) {
            IntSet domain = model.domains().get(linear.variables()[i]);
            if (Math.abs(linear.coefficients()[i]) != 1 || !isValue(constant) || (open >= 0 && !domain.isSingleton())) {
                return null;
            }
            if (domain.isSingleton()) {
                constant -= linear.coefficients()[i] * domain.min();
            } else {
                open = i;
            }
        }
        if (open < 0 || !isValue(constant)) {
            return null;
        }
        long sign = linear.coefficients()[open];
        Relation relation = linear.relation();
        if (sign < 0 && (relation == Relation.AT_MOST || relation == Relation.AT_LEAST)) {
            relation = relation.opposite();
        }
        int variable = linear.variables()[open];
        return new Literal(variable, new Atom(variable, relation, sign * constant).values());
    }

    private static boolean isValue(long number) {
        return number >= Values.MIN && number <= Values.MAX;
    }

    private void addCondition(int control, Literal condition, Reification reification) {
        addDisjunction(Literal.of(control, true), List.of(condition), true, isEquivalence(reification));
    }

    /** The control implies one of the literals if {@code forward}, and each implies it if {@code backward}. */
    private void addDisjunction(Literal control, List<Literal> literals, boolean forward, boolean backward) {
        if (forward) {
            List<Literal> clause = new ArrayList<>(literals);
            clause.add(control.negate());
            add(clause);
        }
        if (backward) {
            literals.forEach(literal -> add(List.of(literal.negate(), control)));
        }
    }

    private void add(List<Literal> clause) {
        for (Literal literal : clause) {
            clausesOf
                    .computeIfAbsent(literal.variable(), variable -> new ArrayList<>())
                    .add(clause);
        }
    }

    private static boolean isEquivalence(Reification reification) {
        return reification == Reification.EQUIVALENT;
    }

    private static List<Literal> literals(int[] positive, int[] negative) {
        List<Literal> literals = new ArrayList<>();
        for (int variable : positive) {
            literals.add(Literal.of(variable, true));
        }
        for (int variable : negative) {
            literals.add(Literal.of(variable, false));
        }
        return literals;
    }
}
