package dev.whittle.engine.subproblem;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.DisjointSets;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.presolve.ConstraintShape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Splits a compact model into the connected components of its constraint graph. They may share the objective, if one
 * sum defines it and nothing else constrains it. Each can then be improved alone, which adds their efforts instead of
 * multiplying them.
 */
public final class IndependentParts {
    /** Smaller components are put together, since each part has a network built for it. */
    private static final int FEWEST_VARIABLES = 40;

    private final DisjointSets sets;

    private IndependentParts(int variables) {
        sets = new DisjointSets(variables);
    }

    /**
     * The variables of each part that bears on the objective, which each of them lists too. If the model does not fall
     * apart, there is none.
     */
    public static List<int[]> of(CompactModel compact) {
        Model model = compact.model();
        int objective = Objects.requireNonNull(model.objective()).variable();
        int count = compact.origins().length;
        IndependentParts components = new IndependentParts(count);
        int[] terms = null;
        for (Constraint constraint : model.constraints()) {
            int[] scope = ConstraintShape.of(constraint).orElseThrow().variables(constraint);
            if (terms == null && constraint instanceof Linear && contains(scope, objective)) {
                terms = scope;
            } else {
                components.join(scope);
            }
        }
        return terms == null || objective >= count ? List.of() : components.split(terms, objective);
    }

    private List<int[]> split(int[] terms, int objective) {
        IntList roots = new IntList();
        for (int variable = 0; variable < sets.size(); variable++) {
            roots.add(sets.root(variable));
        }
        Grouping members = new Grouping(sets.size(), roots);
        if (members.size(sets.root(objective)) > 1) {
            return List.of();
        }
        List<int[]> parts = new ArrayList<>();
        BitSet taken = new BitSet();
        taken.set(objective);
        IntList part = new IntList();
        for (int term : terms) {
            if (term < sets.size() && !taken.get(sets.root(term))) {
                taken.set(sets.root(term));
                if (part.size() >= FEWEST_VARIABLES) {
                    parts.add(withObjective(part, objective));
                }
                for (int i = members.start(sets.root(term)); i < members.end(sets.root(term)); i++) {
                    part.add(members.item(i));
                }
            }
        }
        parts.add(withObjective(part, objective));
        boolean aboutTheWhole = parts.size() == 1 && 2 * parts.get(0).length > sets.size();
        return aboutTheWhole ? List.of() : parts;
    }

    private static int[] withObjective(IntList part, int objective) {
        part.add(objective);
        int[] variables = part.toArray();
        part.clear();
        return variables;
    }

    /** Constants, which are numbered last, connect nothing. */
    private void join(int[] scope) {
        int first = -1;
        for (int variable : scope) {
            if (variable < sets.size()) {
                first = first < 0 ? variable : first;
                sets.merge(variable, first);
            }
        }
    }

    private static boolean contains(int[] scope, int wanted) {
        for (int variable : scope) {
            if (variable == wanted) {
                return true;
            }
        }
        return false;
    }
}
