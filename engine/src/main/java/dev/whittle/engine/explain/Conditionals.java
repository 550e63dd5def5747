package dev.whittle.engine.explain;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.presolve.ConstraintShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Constraints that must hold only where a Boolean is true: half reification of any constraint. Sums and clauses have such
 * a form of their own. Any other constraint is posted as it is, with its propagators, on copies of its variables. The
 * copies equal the originals where the Boolean is true, and else take the values of one solution of that constraint.
 */
public final class Conditionals {
    private final IntList controls = new IntList();
    private final List<Constraint> constraints = new ArrayList<>();

    public void add(int control, Constraint constraint) {
        controls.add(control);
        constraints.add(constraint);
    }

    /** Adds them to a model whose domains are final, and says whether that was done before the stop. */
    boolean addTo(ModelBuilder model, Resources resources) {
        for (int i = 0; i < constraints.size(); i++) {
            Constraint direct = directForm(model, controls.get(i), constraints.get(i));
            if (direct != null) {
                model.add(direct);
            } else if (!addOnCopies(model, controls.get(i), constraints.get(i), resources)) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Constraint directForm(ModelBuilder model, int control, Constraint constraint) {
        if (constraint instanceof Linear sum) {
            return new ReifiedLinear(
                    sum.coefficients(), sum.variables(), sum.relation(), sum.constant(), control, Reification.IMPLIES);
        } else if (constraint instanceof Clause clause) {
            int[] negative = Arrays.copyOf(clause.negative(), clause.negative().length + 1);
            negative[negative.length - 1] = control;
            return new Clause(clause.positive(), negative);
        } else if (constraint instanceof ReifiedLinear sum) {
            int own = controlUnder(model, control, sum.control());
            return new ReifiedLinear(
                    sum.coefficients(), sum.variables(), sum.relation(), sum.constant(), own, sum.reification());
        } else if (constraint instanceof Membership member) {
            int own = controlUnder(model, control, member.control());
            return new Membership(member.variable(), member.values(), own, member.reification());
        } else if (constraint instanceof Disjunction any) {
            int own = controlUnder(model, control, any.control());
            return new Disjunction(any.positive(), any.negative(), own, any.reification());
        } else if (constraint instanceof Conjunction all) {
            int own = controlUnder(model, control, all.control());
            return new Conjunction(all.positive(), all.negative(), own, all.reification());
        }
        return null;
    }

    /** A reified constraint holds for some value of its own control, so only that needs a copy. */
    private static int controlUnder(ModelBuilder model, int control, int original) {
        int copy = model.variable(IntSet.BOOLEAN);
        model.add(new Clause(new int[] {copy}, new int[] {control, original}));
        model.add(new Clause(new int[] {original}, new int[] {control, copy}));
        return copy;
    }

    private static boolean addOnCopies(ModelBuilder model, int control, Constraint constraint, Resources resources) {
        ConstraintShape shape = ConstraintShape.of(constraint).orElseThrow();
        int[] scope =
                IntStream.of(shape.variables(constraint)).sorted().distinct().toArray();
        Constraint local = shape.renumber(constraint, variable -> Arrays.binarySearch(scope, variable));
        Verdict alone =
                solveAlone(local, IntStream.of(scope).mapToObj(model::domain).toList(), resources);
        if (!(alone instanceof Verdict.Solved witness)) {
            model.add(new Clause(new int[0], new int[] {control}));
            return alone instanceof Verdict.Refuted;
        }
        int off = model.variable(IntSet.BOOLEAN);
        model.add(new Linear(new long[] {1, 1}, new int[] {control, off}, Relation.EQUAL, 1, Consistency.DEFAULT));
        int[] copies = scope.clone();
        for (int i = 0; i < scope.length; i++) {
            if (!model.domain(scope[i]).isSingleton()) {
                copies[i] = model.variable(model.domain(scope[i]));
                model.add(ReifiedLinear.compare(copies[i], Relation.EQUAL, scope[i], 0, control, Reification.IMPLIES));
                model.add(new Membership(copies[i], IntSet.of(witness.values()[i]), off, Reification.IMPLIES));
            }
        }
        model.add(shape.renumber(local, position -> copies[position]));
        return true;
    }

    private static Verdict solveAlone(Constraint constraint, List<IntSet> domains, Resources resources) {
        int[] all = IntStream.range(0, domains.size()).toArray();
        Model alone = new Model(domains, List.of(constraint), all, null, SearchPlan.NONE);
        return IncrementalSolver.exact(alone, resources.seed()).solve(List.of(), AssumptionSolver.UNLIMITED, resources);
    }
}
