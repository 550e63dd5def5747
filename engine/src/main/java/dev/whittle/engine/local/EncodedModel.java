package dev.whittle.engine.local;

import dev.whittle.engine.domain.Values;
import dev.whittle.engine.local.GraphNode.Source;
import dev.whittle.engine.local.Invariants.NearestMember;
import java.util.Arrays;
import java.util.BitSet;

/** A graph, and each variable of its model as a multiple of one node plus a constant. */
final class EncodedModel {
    final InvariantGraph graph;
    private final int[] nodes;
    private final long[] factors;
    private final long[] offsets;
    private final BitSet defined = new BitSet();

    EncodedModel(InvariantGraph graph, GraphDraft draft) {
        int variableCount = draft.domains.length;
        this.graph = graph;
        nodes = new int[variableCount];
        factors = new long[variableCount];
        offsets = new long[variableCount];
        for (int variable = 0; variable < variableCount; variable++) {
            NodeSum view = draft.view(variable);
            defined.set(variable, draft.definitions[variable] != null);
            nodes[variable] = view.size() == 0 ? 0 : view.node(0);
            factors[variable] = view.size() == 0 ? 0 : view.coefficient(0);
            offsets[variable] = view.constant();
        }
    }

    /** The model's assignment for some values of the nodes. */
    long[] assignment(long[] values) {
        long[] assignment = new long[nodes.length];
        Arrays.setAll(assignment, variable -> factors[variable] * values[nodes[variable]] + offsets[variable]);
        return assignment;
    }

    /** The value of a variable if the nodes have their raw values, as decisions do before they are propagated. */
    long value(int variable, long[] raw) {
        return factors[variable] * raw[nodes[variable]] + offsets[variable];
    }

    /** Sets the decisions as in an assignment of the model. What they define may differ from it, for the better. */
    void load(long[] assignment, MoveEvaluator evaluator) {
        for (int variable = defined.nextClearBit(0);
                variable < nodes.length;
                variable = defined.nextClearBit(variable + 1)) {
            assign(variable, assignment[variable], evaluator);
        }
    }

    /** Brings a variable as near to a value as it can come, if it stands for a decision or for one value of one. */
    void assign(int variable, long value, MoveEvaluator evaluator) {
        if (factors[variable] == 0) {
            return;
        }
        GraphNode node = graph.nodes[nodes[variable]];
        long wanted = Values.saturatedSum(value, -offsets[variable]) / factors[variable];
        if (node.source == Source.DECISION) {
            evaluator.set(nodes[variable], NearestMember.of(node.domain, wanted));
        } else if (node.source == Source.INDICATOR && graph.nodes[node.inputs[0]].source == Source.DECISION) {
            int decision = node.inputs[0];
            if (wanted == 1) {
                evaluator.set(decision, node.constant);
            } else if (evaluator.raw[decision] == node.constant) {
                GraphNode choice = graph.nodes[decision];
                evaluator.set(decision, node.constant == choice.low ? choice.high : choice.low);
            }
        }
    }
}
