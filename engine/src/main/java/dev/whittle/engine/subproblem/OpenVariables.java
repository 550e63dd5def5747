package dev.whittle.engine.subproblem;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Some variables of a model, each with the values that it may take. Clearing it takes time for those alone. */
public final class OpenVariables {
    /** The index of a variable that is not open. */
    public static final int CLOSED = -1;

    private final int[] indices;
    private final IntList variables = new IntList();
    private final List<IntSet> domains = new ArrayList<>();

    public OpenVariables(int variableCount) {
        indices = new int[variableCount];
        Arrays.fill(indices, CLOSED);
    }

    public int size() {
        return variables.size();
    }

    public int variable(int index) {
        return variables.get(index);
    }

    public IntSet domain(int index) {
        return domains.get(index);
    }

    public int indexOf(int variable) {
        return indices[variable];
    }

    public boolean contains(int variable) {
        return indices[variable] != CLOSED;
    }

    /** Opens a variable, or narrows one that is open. */
    public void add(int variable, IntSet domain) {
        if (contains(variable)) {
            domains.set(indices[variable], domains.get(indices[variable]).intersect(domain));
        } else {
            indices[variable] = variables.size();
            variables.add(variable);
            domains.add(domain);
        }
    }

    public void clear() {
        while (!variables.isEmpty()) {
            indices[variables.removeLast()] = CLOSED;
        }
        domains.clear();
    }
}
