package dev.whittle.engine.subproblem;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.presolve.ConstraintShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Which variables occur in which constraints of a model, and which occurrences are outputs: variables that the rest of
 * the constraint determines. An occurrence is a position in the scopes laid end to end. It is immutable.
 */
public final class ConstraintGraph {
    /** A longer sum is never scanned for a round. */
    private static final int LONGEST_SHORT_SUM = 24;

    private final Model model;
    private final int[] starts;
    private final int[] variables;
    private final int[] constraints;
    private final Grouping occurrences;
    private final BitSet outputs = new BitSet();
    private final BitSet longSums = new BitSet();
    private final int[] sumOutputs;
    private boolean readable = true;

    public ConstraintGraph(Model model) {
        this.model = model;
        int count = model.constraints().size();
        starts = new int[count + 1];
        sumOutputs = new int[count];
        BitSet named = namedVariables(model);
        IntList variableList = new IntList();
        IntList constraintList = new IntList();
        for (int index = 0; index < count; index++) {
            Constraint constraint = model.constraints().get(index);
            Optional<ConstraintShape> shape = ConstraintShape.of(constraint);
            readable &= shape.isPresent();
            int[] scope = shape.isPresent() ? shape.get().variables(constraint) : new int[0];
            int[] determined = ConstraintOutputs.of(constraint, model, named);
            Arrays.sort(determined);
            for (int variable : scope) {
                outputs.set(variableList.size(), Arrays.binarySearch(determined, variable) >= 0);
                variableList.add(variable);
                constraintList.add(index);
            }
            starts[index + 1] = variableList.size();
            longSums.set(index, constraint instanceof Linear && scope.length > LONGEST_SHORT_SUM);
            sumOutputs[index] = constraint instanceof Linear && determined.length == 1 ? determined[0] : -1;
        }
        variables = variableList.toArray();
        constraints = constraintList.toArray();
        occurrences = new Grouping(model.variableCount(), variableList);
    }

    public Model model() {
        return model;
    }

    /** Whether the variables of every constraint are known, without which no subproblem can be cut out. */
    public boolean isReadable() {
        return readable;
    }

    public int occurrenceCount() {
        return variables.length;
    }

    /** The constraint's first occurrence. Those of a {@link Linear} are in the order of its terms. */
    public int start(int constraint) {
        return starts[constraint];
    }

    public int end(int constraint) {
        return starts[constraint + 1];
    }

    public int variableAt(int occurrence) {
        return variables[occurrence];
    }

    public int constraintAt(int occurrence) {
        return constraints[occurrence];
    }

    /** For each variable its occurrences, ascending. */
    public Grouping occurrences() {
        return occurrences;
    }

    /** The constraints that mention a variable, each as often as it does. */
    public List<Constraint> constraintsOn(int variable) {
        List<Constraint> found = new ArrayList<>();
        for (int i = occurrences.start(variable); i < occurrences.end(variable); i++) {
            found.add(model.constraints().get(constraints[occurrences.item(i)]));
        }
        return found;
    }

    public boolean isOutput(int occurrence) {
        return outputs.get(occurrence);
    }

    public boolean isLongSum(int constraint) {
        return longSums.get(constraint);
    }

    /** The variable that a linear equation determines, or -1. */
    public int outputOfSum(int constraint) {
        return sumOutputs[constraint];
    }

    private static BitSet namedVariables(Model model) {
        BitSet named = new BitSet();
        for (int variable : model.outputs()) {
            named.set(variable);
        }
        for (Phase phase : model.search().phases()) {
            for (int variable : phase.variables()) {
                named.set(variable);
            }
        }
        return named;
    }
}
