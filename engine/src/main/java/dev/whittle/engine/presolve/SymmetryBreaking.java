package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.ordering.Lex;
import dev.whittle.engine.constraint.ordering.ValuePrecedeChain;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.ValueChoice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Breaks symmetries so that, of solutions that are alike, the one stays that the model's own search would meet first.
 * Interchangeable values get value precedence (Law and Lee, 2004). Symmetries of variables get lex-leader constraints
 * (Crawford et al., 1996) for the generators, and comparisons within the orbits (Salvagnin, 2018).
 */
final class SymmetryBreaking {
    /** Later positions of a lexicographic comparison hardly ever decide. */
    private static final int LONGEST_COMPARISON = 100;

    private final WorkingModel model;
    private final ReductionSearch reductions;

    /** The open roots that search branches on, in its order. */
    private final IntList order = new IntList();

    private final BitSet ordered = new BitSet();

    /** Those of them that try their greatest value first. */
    private final BitSet descending = new BitSet();

    private SymmetryBreaking(WorkingModel model, ReductionSearch reductions) {
        this.model = model;
        this.reductions = reductions;
        for (Phase phase : model.given.search().phases()) {
            ValueChoice choice = phase.valueChoice();
            for (int variable : phase.variables()) {
                append(
                        variable,
                        choice == ValueChoice.MAX
                                || choice == ValueChoice.REVERSE_SPLIT
                                || choice == ValueChoice.EXCLUDE_MIN);
            }
        }
        // A true Boolean usually says more than a false one.
        for (int variable : model.given.outputs()) {
            append(variable, model.store.isBoolean(variable));
        }
    }

    static void ofValues(WorkingModel model, ReductionSearch reductions) {
        ValueGroups groups = ValueGroups.of(model);
        if (groups.count() > 0) {
            new SymmetryBreaking(model, reductions).breakValues(groups);
        }
    }

    static void ofVariables(WorkingModel model, ReductionSearch reductions) {
        new SymmetryBreaking(model, reductions).breakVariables();
    }

    private void append(int variable, boolean greatestFirst) {
        int root = model.store.root(variable);
        if (model.store.isOpen(root) && model.degree(root) > 0 && !ordered.get(root)) {
            ordered.set(root);
            descending.set(root, greatestFirst != model.store.isNegated(variable));
            order.add(root);
        }
    }

    /** The variables of the groups stay in place, so a symmetry only permutes the places where values first occur. */
    private void breakValues(ValueGroups groups) {
        Map<Integer, IntList> members = new LinkedHashMap<>();
        for (int variable : order.toArray()) {
            if (groups.groupOf(variable) != ValueGroups.NONE) {
                members.putIfAbsent(groups.groupOf(variable), new IntList());
                Objects.requireNonNull(members.get(groups.groupOf(variable))).add(variable);
            }
        }
        if (members.isEmpty()) {
            return;
        }
        SymmetryGraph graph = new SymmetryGraph(model, groups);
        IntList nodes = new IntList();
        for (Map.Entry<Integer, IntList> group : members.entrySet()) {
            for (long value : inOrder(groups.values(group.getKey()), group.getValue())) {
                nodes.add(graph.nodeOfValue(group.getKey(), value));
            }
        }
        Automorphisms found = new Automorphisms(graph.graph, nodes.toArray(), model);
        for (Map.Entry<Integer, IntList> group : members.entrySet()) {
            for (LongList chain :
                    chains(group.getKey(), inOrder(groups.values(group.getKey()), group.getValue()), graph, found)) {
                reductions.add(
                        Technique.VALUE_SYMMETRY,
                        new ValuePrecedeChain(chain.toArray(), group.getValue().toArray()));
            }
        }
    }

    private long[] inOrder(IntSet values, IntList variables) {
        long[] ascending = values.toArray();
        long[] inOrder = new long[ascending.length];
        for (int i = 0; i < inOrder.length; i++) {
            inOrder[i] = ascending[descending.get(variables.get(0)) ? inOrder.length - 1 - i : i];
        }
        return inOrder;
    }

    /** Each value follows its leader. */
    private static List<LongList> chains(int group, long[] values, SymmetryGraph graph, Automorphisms found) {
        List<LongList> chains = new ArrayList<>();
        Map<Integer, Long> valueOfNode = new HashMap<>();
        Map<Integer, LongList> endingAt = new HashMap<>();
        for (long value : values) {
            int node = graph.nodeOfValue(group, value);
            valueOfNode.put(node, value);
            Long leader = valueOfNode.get(found.leader(node));
            if (leader != null) {
                LongList chain = endingAt.remove(found.leader(node));
                if (chain == null) {
                    chain = new LongList();
                    chain.add(leader);
                    chains.add(chain);
                }
                chain.add(value);
                endingAt.put(node, chain);
            }
        }
        return chains;
    }

    private void breakVariables() {
        if (order.isEmpty()) {
            return;
        }
        SymmetryGraph graph = new SymmetryGraph(model, ValueGroups.EMPTY);
        int[] nodes = new int[order.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = graph.nodeOf(order.get(i));
        }
        Automorphisms found = new Automorphisms(graph.graph, nodes, model);
        Set<List<Integer>> compared = new HashSet<>();
        for (Map<Integer, Integer> generator : found.generators()) {
            addLexLeader(generator, nodes, graph, compared);
        }
        for (int node = 0; node < graph.graph.size(); node++) {
            int leader = found.leader(node);
            if (leader != Automorphisms.NONE && !compared.contains(List.of(leader, node))) {
                addComparison(Literal.variable(graph.literalOf(leader)), graph.literalOf(node));
            }
        }
    }

    /** Compares the variables with their images, up to the first that goes to a negation. Notes the first pair of nodes. */
    private void addLexLeader(
            Map<Integer, Integer> generator, int[] nodes, SymmetryGraph graph, Set<List<Integer>> compared) {
        IntList lesser = new IntList();
        IntList greater = new IntList();
        Set<Integer> seen = new HashSet<>();
        List<Integer> first = List.of();
        for (int i = 0; i < nodes.length && lesser.size() < LONGEST_COMPARISON; i++) {
            Integer image = generator.get(nodes[i]);
            if (image == null || (seen.contains(image) && Objects.equals(generator.get(image), nodes[i]))) {
                continue; // the second half of an exchange is equal if the first is
            }
            if (Literal.value(graph.literalOf(image)) == 0) {
                break;
            }
            int variable = order.get(i);
            int other = Literal.variable(graph.literalOf(image));
            first = seen.isEmpty() ? List.of(nodes[i], image) : first;
            seen.add(nodes[i]);
            lesser.add(descending.get(variable) ? other : variable);
            greater.add(descending.get(variable) ? variable : other);
        }
        if (lesser.size() > 1) {
            compared.add(first);
            reductions.add(Technique.VARIABLE_SYMMETRY, new Lex(lesser.toArray(), greater.toArray(), false));
        }
    }

    private void addComparison(int variable, int image) {
        boolean negated = Literal.value(image) == 0;
        long[] coefficients = {1, negated ? 1 : -1};
        int[] variables = {variable, Literal.variable(image)};
        Relation relation = descending.get(variable) ? Relation.AT_LEAST : Relation.AT_MOST;
        reductions.add(
                Technique.VARIABLE_SYMMETRY,
                new Linear(coefficients, variables, relation, negated ? 1 : 0, Consistency.DEFAULT));
    }
}
