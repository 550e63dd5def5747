package dev.whittle.engine.constraint.parity;

import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Rewriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the parity equations that gain from being solved together. Where equations and variables form a tree, each
 * equation's own propagator finds all there is, so only the 2-core of that graph is kept, one system for each component.
 */
public final class ParitySystems {
    /** A larger matrix would take too long to reduce at the start. */
    private static final long MOST_BITS = 1 << 23;

    private final List<Parity> equations;
    private final Grouping equationsOfVariable;
    /** For each variable, how many equations that are left hold it. */
    private final int[] degrees;

    private final BitSet gone = new BitSet();

    private ParitySystems(List<Parity> equations) {
        this.equations = equations;
        IntList variables = new IntList();
        IntList owners = new IntList();
        int limit = 0;
        for (int equation = 0; equation < equations.size(); equation++) {
            for (int variable : equations.get(equation).variables()) {
                variables.add(variable);
                owners.add(equation);
                limit = Math.max(limit, variable + 1);
            }
        }
        equationsOfVariable = new Grouping(limit, variables, owners);
        degrees = new int[limit];
        for (int variable = 0; variable < limit; variable++) {
            degrees[variable] = equationsOfVariable.size(variable);
        }
    }

    /**
     * The systems that the constraints imply.
     *
     * @param prune whether they may narrow domains; if not, they only refute at the start
     */
    public static List<Constraint> find(List<Constraint> constraints, Rewriter rewriter, boolean prune) {
        List<Parity> equations = ParityEquations.of(constraints, rewriter);
        if (equations.size() < 2) {
            return List.of();
        }
        ParitySystems graph = new ParitySystems(equations);
        graph.peel();
        return graph.components(prune);
    }

    private void peel() {
        int[] shared = new int[equations.size()];
        IntList leaves = new IntList();
        for (int equation = 0; equation < shared.length; equation++) {
            for (int variable : equations.get(equation).variables()) {
                shared[equation] += degrees[variable] > 1 ? 1 : 0;
            }
            if (shared[equation] < 2) {
                leaves.add(equation);
            }
        }
        while (!leaves.isEmpty()) {
            int leaf = leaves.removeLast();
            gone.set(leaf);
            for (int variable : equations.get(leaf).variables()) {
                if (--degrees[variable] != 1) {
                    continue;
                }
                for (int at = equationsOfVariable.start(variable); at < equationsOfVariable.end(variable); at++) {
                    int other = equationsOfVariable.item(at);
                    if (!gone.get(other) && --shared[other] == 1) {
                        leaves.add(other);
                    }
                }
            }
        }
    }

    private List<Constraint> components(boolean prune) {
        List<Constraint> systems = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int first = gone.nextClearBit(0); first < equations.size(); first = gone.nextClearBit(first)) {
            List<Parity> system = new ArrayList<>(List.of(equations.get(first)));
            gone.set(first);
            long columns = 0;
            boolean onlyPairs = true;
            for (int i = 0; i < system.size(); i++) {
                onlyPairs &= system.get(i).variables().length <= 2;
                for (int variable : system.get(i).variables()) {
                    if (!seen.get(variable)) {
                        seen.set(variable);
                        columns++;
                        takeEquationsOf(variable, system);
                    }
                }
            }
            if (columns * system.size() <= MOST_BITS) {
                systems.add(new ParitySystem(system, prune && !onlyPairs));
            }
        }
        return systems;
    }

    private void takeEquationsOf(int variable, List<Parity> system) {
        for (int at = equationsOfVariable.start(variable); at < equationsOfVariable.end(variable); at++) {
            int equation = equationsOfVariable.item(at);
            if (!gone.get(equation)) {
                gone.set(equation);
                system.add(equations.get(equation));
            }
        }
    }
}
