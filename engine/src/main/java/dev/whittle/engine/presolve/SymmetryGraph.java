package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.model.Objective;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A settled model as a graph whose automorphisms map solutions to solutions that are as good (Puget, 2005). An integer is
 * a node, a Boolean is two, and a constraint is a node that is coloured by its data. The variables of {@link ValueGroups}
 * stay in place, and their values are nodes instead.
 *
 * <p>The normal form of a row depends on the numbers of its variables, so a row without a natural sign appears with both.
 */
final class SymmetryGraph {
    static final int NONE = -1;

    /** The label of the edge to a control, which no coefficient has. */
    private static final int CONTROL = 0;

    private static final int LARGEST_PLAIN_LABEL = 1 << 30;

    /** The first number of a colour's signature. */
    private enum NodeKind {
        UNIQUE,
        VARIABLE,
        CLAUSE,
        ROW,
        MEMBERSHIP,
        RECORD,
        TUPLE,
        BIN,
        VALUE
    }

    final ColouredGraph graph = new ColouredGraph();

    private final VariableStore store;
    private final ValueGroups groups;
    private final Interner colours = new Interner();
    private final Interner data = new Interner();

    /** By literal; an integer has the positive one alone. */
    private final int[] nodes;

    private final IntList literals = new IntList();
    private final Map<Long, Integer> constants = new HashMap<>();
    private final Map<Signature, Integer> valueNodes = new HashMap<>();

    SymmetryGraph(WorkingModel model, ValueGroups groups) {
        store = model.store;
        this.groups = groups;
        nodes = new int[2 * store.count()];
        Arrays.fill(nodes, NONE);
        Objective objective = model.given.objective();
        int goal = objective == null ? NONE : store.root(objective.variable());
        for (int variable = 0; variable < store.count(); variable++) {
            if (store.isOpen(variable) && model.degree(variable) > 0) {
                addVariable(variable, variable == goal || groups.groupOf(variable) != ValueGroups.NONE);
            }
        }
        addValues();
        for (Item item : model.items()) {
            if (item instanceof ClauseItem clause) {
                addClause(clause);
            } else if (item instanceof LinearItem row) {
                addRow(row);
            } else if (item instanceof RecordItem other) {
                addRecord(other);
            }
        }
        graph.seal();
        model.spend(graph.size() + graph.arcCount() / 2);
    }

    /** The node of an open root, or {@link #NONE} if nothing constrains it. */
    int nodeOf(int variable) {
        return nodes[Literal.of(variable, true)];
    }

    /** The literal for which a variable's node stands. */
    int literalOf(int node) {
        return literals.get(node);
    }

    /** The node of a value of a group, or {@link #NONE}. */
    int nodeOfValue(int group, long value) {
        return valueNodes.getOrDefault(new Signature().add(group).add(value), NONE);
    }

    private void addVariable(int variable, boolean stays) {
        Signature colour =
                colour(NodeKind.VARIABLE).add(store.isPinned(variable) ? 1 : 0).add(store.domain(variable));
        for (int literal = 2 * variable + (store.isBoolean(variable) ? 0 : 1); literal < 2 * variable + 2; literal++) {
            nodes[literal] = stays ? uniqueNode() : node(colour);
            literals.add(literal);
        }
        if (store.isBoolean(variable)) {
            graph.addEdge(nodes[2 * variable], nodes[2 * variable + 1], CONTROL);
        }
    }

    private void addValues() {
        for (int group = 0; group < groups.count(); group++) {
            for (long value : groups.values(group).toArray()) {
                int node = groups.isNamed(group, value)
                        ? uniqueNode()
                        : node(colour(NodeKind.VALUE).add(group));
                valueNodes.put(new Signature().add(group).add(value), node);
            }
        }
        for (int variable = 0; variable < store.count(); variable++) {
            int group = groups.groupOf(variable);
            if (group != ValueGroups.NONE && store.isOpen(variable)) {
                linkValues(nodeOf(variable), group, groups.values(group).minus(store.domain(variable)));
            }
        }
    }

    private void linkValues(int node, int group, IntSet values) {
        for (long value : values.toArray()) {
            graph.addEdge(node, nodeOfValue(group, value), 1);
        }
    }

    private void addClause(ClauseItem clause) {
        int node = controlled(colour(NodeKind.CLAUSE), clause.control, clause.equivalent);
        for (int literal : clause.literals) {
            graph.addEdge(node, nodes[literal], 1);
        }
    }

    private void addRow(LinearItem row) {
        if (row.size() == 1 && groups.groupOf(row.variables[0]) != ValueGroups.NONE) {
            addMembership(row);
        } else if (row.size() == 1) {
            addSum(row, 1, store.domain(row.variables[0]).intersect(row.values), row.control, row.equivalent);
        } else if (row.isAtMost() || row.isAtLeast()) {
            int sign = row.isAtMost() ? 1 : -1;
            addSum(row, sign, row.values, row.control, false);
            if (row.equivalent) {
                addSum(row, -sign, row.values.complement(), Literal.not(row.control), false);
            }
        } else {
            addSum(row, 1, row.values, row.control, row.equivalent);
            addSum(row, -1, row.values, row.control, row.equivalent);
        }
    }

    /** The row times a sign, with a positive coefficient for each literal. */
    private void addSum(LinearItem row, int sign, IntSet values, int control, boolean equivalent) {
        long offset = 0;
        for (int term = 0; term < row.size(); term++) {
            offset += store.isBoolean(row.variables[term]) ? Math.min(0, sign * row.coefficients[term]) : 0;
        }
        IntSet reached = values.intersect(IntSet.range(row.least(store), row.greatest(store)));
        IntSet shifted = IntSets.preimage(reached, sign, sign * offset);
        int node = controlled(colour(NodeKind.ROW).add(shifted), control, equivalent);
        for (int term = 0; term < row.size(); term++) {
            long coefficient = sign * row.coefficients[term];
            boolean negates = coefficient < 0 && store.isBoolean(row.variables[term]);
            graph.addEdge(
                    node,
                    nodes[Literal.of(row.variables[term], !negates)],
                    label(negates ? -coefficient : coefficient));
        }
    }

    /** By the values inside the set or by those outside, whichever are fewer. */
    private void addMembership(LinearItem row) {
        int variable = row.variables[0];
        IntSet inside = store.domain(variable).intersect(row.values);
        IntSet outside = store.domain(variable).minus(row.values);
        for (int side = 0; side < 2; side++) {
            IntSet listed = side == 0 ? inside : outside;
            if (2 * listed.size() <= store.domain(variable).size()) {
                int control = row.equivalent ? row.control ^ side : row.control;
                int node =
                        controlled(colour(NodeKind.MEMBERSHIP).add(row.equivalent ? 0 : side), control, row.equivalent);
                graph.addEdge(node, nodeOf(variable), 1);
                linkValues(node, groups.groupOf(variable), listed);
            }
        }
    }

    private void addRecord(RecordItem item) {
        ConstraintShape shape = item.shape;
        Signature colour = colour(NodeKind.RECORD).add(data.numberOf(item.constraint.getClass()));
        for (int index = 0; index < shape.size(); index++) {
            Object component = shape.component(item.constraint, index);
            if (!(component instanceof Integer || component instanceof int[] || shape.isUnordered(index))) {
                colour.add(data.numberOf(component));
            }
        }
        int node = node(colour);
        int group =
                item.constraint instanceof BinPacking packing ? groups.groupOfAny(packing.bins()) : ValueGroups.NONE;
        for (int index = 0; index < shape.size(); index++) {
            Object component = shape.component(item.constraint, index);
            if (component instanceof Integer variable) {
                boolean isFactor = item.constraint instanceof Product && index != shape.result();
                graph.addEdge(node, argument(variable), isFactor ? 0 : index);
            } else if (component instanceof int[] variables && !(shape.isUnordered(index) && shape.hasTuples())) {
                for (int i = 0; i < variables.length; i++) {
                    int label = index + (shape.isUnordered(index) ? 0 : i * shape.size());
                    int bin = group == ValueGroups.NONE
                            ? NONE
                            : nodeOfValue(group, ((BinPacking) item.constraint).firstBin() + i);
                    if (bin == NONE) {
                        graph.addEdge(node, argument(variables[i]), label);
                    } else {
                        addBin(node, argument(variables[i]), bin);
                    }
                }
            }
        }
        if (shape.hasTuples()) {
            addTuples(item, node);
        }
    }

    /** A load goes wherever the number of its bin goes. */
    private void addBin(int packing, int load, int value) {
        int node = node(colour(NodeKind.BIN));
        graph.addEdge(node, packing, 0);
        graph.addEdge(node, load, 1);
        graph.addEdge(node, value, 2);
    }

    /** A node for each task, box or item. */
    private void addTuples(RecordItem item, int owner) {
        IntList tuples = new IntList();
        for (int index = 0; index < item.shape.size(); index++) {
            Object component =
                    item.shape.isUnordered(index) ? item.shape.component(item.constraint, index) : new int[0];
            int length = component instanceof long[] numbers ? numbers.length : ((int[]) component).length;
            for (int i = 0; i < length; i++) {
                if (i == tuples.size()) {
                    tuples.add(node(colour(NodeKind.TUPLE)));
                    graph.addEdge(owner, tuples.get(i), -1);
                }
                int field =
                        component instanceof long[] numbers ? constant(numbers[i]) : argument(((int[]) component)[i]);
                graph.addEdge(tuples.get(i), field, index);
            }
        }
    }

    private int argument(int variable) {
        return store.isFixed(variable)
                ? constant(store.domain(variable).min())
                : nodes[store.resolve(Literal.of(variable, true))];
    }

    private int constant(long value) {
        Integer node = constants.get(value);
        if (node == null) {
            node = uniqueNode();
            constants.put(value, node);
        }
        return node;
    }

    private int controlled(Signature colour, int control, boolean equivalent) {
        int node = node(colour.add(equivalent ? 1 : 0));
        if (control != ControlledItem.ALWAYS) {
            graph.addEdge(node, nodes[control], CONTROL);
        }
        return node;
    }

    private int label(long coefficient) {
        return Math.abs(coefficient) < LARGEST_PLAIN_LABEL
                ? (int) coefficient
                : LARGEST_PLAIN_LABEL + data.numberOf(coefficient);
    }

    private int uniqueNode() {
        return node(colour(NodeKind.UNIQUE).add(graph.size()));
    }

    private int node(Signature colour) {
        return graph.addNode(colours.numberOf(colour));
    }

    private static Signature colour(NodeKind kind) {
        return new Signature().add(kind.ordinal());
    }
}
