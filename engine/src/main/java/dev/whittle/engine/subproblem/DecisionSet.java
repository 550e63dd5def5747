package dev.whittle.engine.subproblem;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The variables that a neighbourhood holds unless it frees them, and how the rest of the model follows from them. Every
 * other variable is either defined by one constraint, or floats: it is searched whenever something near it changes.
 * Definitions are found by forward chaining, so they have no cycle. It is immutable.
 */
public final class DecisionSet {
    /** Of a variable that is no decision, or has no definition. */
    public static final int NONE = -1;

    private final ConstraintGraph graph;
    private final int[] variables;
    private final int[] positions;
    private final int[] definitions;
    private final IntList definitionOrder = new IntList();

    /** The floating variables, and those defined from one. */
    private final BitSet floating = new BitSet();

    /** Takes the candidates in order, apart from constants, the objective, and those that the others define. */
    public DecisionSet(ConstraintGraph graph, int[] candidates) {
        this.graph = graph;
        Model model = graph.model();
        positions = new int[model.variableCount()];
        definitions = new int[model.variableCount()];
        Arrays.fill(positions, NONE);
        Arrays.fill(definitions, NONE);
        Chaining chaining = new Chaining();
        Objective objective = model.objective();
        BitSet chosen = new BitSet();
        for (boolean alsoOutputs : new boolean[] {false, true}) {
            for (int variable : candidates) {
                boolean isObjective = objective != null && objective.variable() == variable;
                if (!isObjective && chaining.isOpen(variable, alsoOutputs)) {
                    chosen.set(variable);
                    chaining.know(variable, false);
                }
            }
        }
        IntList decisions = new IntList();
        for (int variable : candidates) {
            if (chosen.get(variable) && positions[variable] == NONE) {
                positions[variable] = decisions.size();
                decisions.add(variable);
            }
        }
        variables = decisions.toArray();
        for (boolean alsoOutputs : new boolean[] {false, true}) {
            for (int variable = 0; variable < positions.length; variable++) {
                if (chaining.isOpen(variable, alsoOutputs)) {
                    chaining.know(variable, true);
                }
            }
        }
    }

    public ConstraintGraph graph() {
        return graph;
    }

    public int size() {
        return variables.length;
    }

    public int variable(int position) {
        return variables[position];
    }

    public int positionOf(int variable) {
        return positions[variable];
    }

    /** The constraint that defines a variable. */
    public int definitionOf(int variable) {
        return definitions[variable];
    }

    /** The defined variables, each after those that it is defined from. */
    public int[] definedVariables() {
        return definitionOrder.toArray();
    }

    boolean floats(int variable) {
        return floating.get(variable);
    }

    /** A constraint defines its outputs once all its inputs are known. */
    private final class Chaining {
        private final BitSet known = new BitSet();
        private final BitSet definable = new BitSet();
        private final int[] unknownInputs = new int[graph.model().constraints().size()];
        private final IntList pending = new IntList();

        Chaining() {
            for (int variable = 0; variable < positions.length; variable++) {
                known.set(variable, graph.model().domain(variable).size() <= 1);
            }
            for (int at = 0; at < graph.occurrenceCount(); at++) {
                if (graph.isOutput(at)) {
                    definable.set(graph.variableAt(at));
                } else if (!known.get(graph.variableAt(at))) {
                    unknownInputs[graph.constraintAt(at)]++;
                }
            }
        }

        boolean isOpen(int variable, boolean alsoOutputs) {
            return !known.get(variable) && (alsoOutputs || !definable.get(variable));
        }

        void know(int first, boolean floats) {
            known.set(first);
            pending.add(first);
            Grouping occurrences = graph.occurrences();
            while (!pending.isEmpty()) {
                int variable = pending.removeLast();
                floating.set(variable, floats);
                for (int i = occurrences.start(variable); i < occurrences.end(variable); i++) {
                    int at = occurrences.item(i);
                    if (!graph.isOutput(at) && --unknownInputs[graph.constraintAt(at)] == 0) {
                        defineOutputs(graph.constraintAt(at));
                    }
                }
            }
        }

        private void defineOutputs(int constraint) {
            for (int at = graph.start(constraint); at < graph.end(constraint); at++) {
                int output = graph.variableAt(at);
                if (!known.get(output)) {
                    known.set(output);
                    definitions[output] = constraint;
                    definitionOrder.add(output);
                    pending.add(output);
                }
            }
        }
    }
}
