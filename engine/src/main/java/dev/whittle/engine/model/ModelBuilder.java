package dev.whittle.engine.model;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the parts of a {@link Model}. It can build again after more is added. */
public final class ModelBuilder {
    private final List<IntSet> domains = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<Long, Integer> constants = new HashMap<>();
    private final IntList outputs = new IntList();
    private @Nullable Objective objective;
    private SearchPlan search = SearchPlan.NONE;

    /** A builder that already holds all parts of a model. */
    public static ModelBuilder extending(Model model) {
        ModelBuilder builder = new ModelBuilder();
        builder.domains.addAll(model.domains());
        builder.constraints.addAll(model.constraints());
        builder.output(model.outputs());
        builder.objective = model.objective();
        builder.search = model.search();
        return builder;
    }

    public int variable(IntSet domain) {
        domains.add(domain);
        return domains.size() - 1;
    }

    /** The variable that has this one value. */
    public int constant(long value) {
        Integer known = constants.get(value);
        if (known != null) {
            return known;
        }
        if (value < Values.MIN || value > Values.MAX) {
            throw new IllegalArgumentException(value + " lies outside the range of variables, ±" + Values.MAX);
        }
        int variable = variable(IntSet.range(value, value));
        constants.put(value, variable);
        return variable;
    }

    public int variableCount() {
        return domains.size();
    }

    public IntSet domain(int variable) {
        return domains.get(variable);
    }

    public void restrict(int variable, IntSet values) {
        domains.set(variable, domains.get(variable).intersect(values));
    }

    public void add(Constraint constraint) {
        constraints.add(constraint);
    }

    public int constraintCount() {
        return constraints.size();
    }

    public void output(int... variables) {
        for (int variable : variables) {
            outputs.add(variable);
        }
    }

    public void objective(Objective newObjective) {
        objective = newObjective;
    }

    public void search(SearchPlan plan) {
        search = plan;
    }

    public Model build() {
        return new Model(domains, constraints, outputs.toArray(), objective, search);
    }
}
