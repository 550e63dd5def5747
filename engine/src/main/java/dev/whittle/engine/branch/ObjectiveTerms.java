package dev.whittle.engine.branch;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Objective;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Reads the objective as a weighted sum, through the sums that define it. It only guides search, so it may be wrong. */
final class ObjectiveTerms {
    /** A variable of the network, and how much worse the objective gets when it rises by one. */
    private record Term(int variable, double cost) {}

    /** A sum, and the position in it of the variable that it defines. */
    private record Definition(Linear sum, int position) {}

    private ObjectiveTerms() {}

    /** The cost of each variable of the network that is a term; none if the objective is no sum. */
    static Map<Integer, Double> of(Compiled compiled, Objective objective) {
        int root = compiled.networkVariable(objective.variable());
        Map<Integer, Definition> definitions = definitions(compiled, root);
        Map<Integer, Double> costs = new TreeMap<>();
        Deque<Term> pending = new ArrayDeque<>();
        pending.add(new Term(root, objective.maximize() ? -1 : 1));
        while (!pending.isEmpty()) {
            Term term = pending.remove();
            Definition definition = definitions.remove(term.variable());
            if (definition == null) {
                costs.merge(term.variable(), term.cost(), Double::sum);
                continue;
            }
            long[] coefficients = definition.sum().coefficients();
            for (int i = 0; i < coefficients.length; i++) {
                if (i != definition.position()) {
                    double cost =
                            -term.cost() * (double) coefficients[i] / (double) coefficients[definition.position()];
                    pending.add(
                            new Term(compiled.networkVariable(definition.sum().variables()[i]), cost));
                }
            }
        }
        costs.remove(root);
        costs.values().removeIf(cost -> cost == 0);
        return costs;
    }

    /** An equation is taken to define the objective if it holds that, and else its widest term. The longest wins. */
    private static Map<Integer, Definition> definitions(Compiled compiled, int objective) {
        Map<Integer, Definition> definitions = new HashMap<>();
        for (Constraint constraint : compiled.model().constraints()) {
            if (constraint instanceof Linear sum && sum.relation() == Relation.EQUAL && sum.variables().length > 1) {
                int position = definedPosition(compiled, sum, objective);
                int variable = compiled.networkVariable(sum.variables()[position]);
                Definition known = definitions.get(variable);
                if (Math.abs(sum.coefficients()[position]) == 1
                        && (known == null || known.sum().variables().length < sum.variables().length)) {
                    definitions.put(variable, new Definition(sum, position));
                }
            }
        }
        return definitions;
    }

    private static int definedPosition(Compiled compiled, Linear sum, int objective) {
        int widest = 0;
        double most = -1;
        for (int i = 0; i < sum.variables().length; i++) {
            if (compiled.networkVariable(sum.variables()[i]) == objective) {
                return i;
            }
            IntSet domain = compiled.network().domain(compiled.networkVariable(sum.variables()[i]));
            double width = Math.abs((double) sum.coefficients()[i]) * (double) (domain.max() - domain.min());
            if (width > most) {
                widest = i;
                most = width;
            }
        }
        return widest;
    }
}
