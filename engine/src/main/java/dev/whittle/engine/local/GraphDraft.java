package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.local.Invariants.Greatest;
import dev.whittle.engine.local.Invariants.NearestMember;
import dev.whittle.engine.local.ViolationMeasures.CheckerVerdict;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.presolve.ConstraintShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model on its way into a graph. Constraints are first put off as equations and requirements, since a node can be
 * built only once it is known which variables are defined, and in what order.
 */
final class GraphDraft {
    /**
     * A variable equals a function of others. It becomes the variable's definition, or else a constraint.
     *
     * @param value builds the function, and requires what it needs to be defined
     * @param otherwise builds the constraint, for when the equation is no definition
     * @param sources the constraints that are left to their checkers if that could overflow
     */
    record Equation(int output, int[] inputs, Supplier<NodeSum> value, Runnable otherwise, List<Constraint> sources) {}

    /** What builds the nodes of a constraint once every variable has its own. */
    record Requirement(Runnable build, Constraint source) {}

    /** A set with more ranges than this is tested by a search in it. */
    private static final int MOST_TESTED_RANGES = 8;

    final InvariantGraphBuilder builder = new InvariantGraphBuilder();
    final IntSet[] domains;
    final List<Equation> equations = new ArrayList<>();
    final List<Requirement> requirements = new ArrayList<>();

    /** The variables that the model's own search branches on, which are likely to be its real decisions. */
    final BitSet searched = new BitSet();

    /** The equation that is to define each variable. */
    final @Nullable Equation[] definitions;

    /** Each variable as a sum of at most one term. */
    private final @Nullable NodeSum[] views;

    private final long[] checkerScratch;

    GraphDraft(IntSet[] domains) {
        this.domains = domains;
        definitions = new Equation[domains.length];
        views = new NodeSum[domains.length];
        checkerScratch = new long[domains.length];
        for (int variable = 0; variable < domains.length; variable++) {
            views[variable] = domains[variable].isSingleton() ? NodeSum.constant(domains[variable].min()) : null;
        }
    }

    static int[] join(int[] first, int... second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** Whether the variable is neither fixed nor spoken for. */
    boolean isFree(int variable) {
        return views[variable] == null && definitions[variable] == null;
    }

    boolean isBoolean(int variable) {
        return domains[variable].min() == 0 && domains[variable].max() == 1;
    }

    void equate(int output, int[] inputs, Constraint source, Supplier<NodeSum> value) {
        Runnable equality = () -> builder.require(value.get().minus(view(output)), 0, 0);
        add(new Equation(output, inputs, value, equality, List.of(source)));
    }

    /** The first equation for a variable defines it. */
    void add(Equation equation) {
        equations.add(equation);
        if (isFree(equation.output)) {
            definitions[equation.output] = equation;
        }
    }

    void later(Constraint source, Runnable build) {
        requirements.add(new Requirement(build, source));
    }

    boolean hasView(int variable) {
        return views[variable] != null;
    }

    void setView(int variable, NodeSum view) {
        views[variable] = view;
    }

    /** The variable in the graph. The sum is shared, and must not be changed. */
    NodeSum view(int variable) {
        return Objects.requireNonNull(views[variable]);
    }

    int node(int variable) {
        int node = builder.node(view(variable));
        if (view(variable).size() > 0) {
            views[variable] = NodeSum.of(node);
        }
        return node;
    }

    int[] nodes(int[] variables) {
        int[] nodes = new int[variables.length];
        Arrays.setAll(nodes, i -> node(variables[i]));
        return nodes;
    }

    /** A node with the variable's value, which is required to lie in the range. */
    int confined(int variable, long low, long high) {
        return builder.node(builder.confine(view(variable), low, high));
    }

    long min(int variable) {
        return builder.min(view(variable));
    }

    long max(int variable) {
        return builder.max(view(variable));
    }

    /** The sum of a condition, without one of its terms if that is not -1. */
    NodeSum sum(LinearCondition condition, int leftOut) {
        NodeSum sum = new NodeSum();
        for (int term = 0; term < condition.variables().length; term++) {
            if (term != leftOut) {
                sum.add(condition.coefficients()[term], view(condition.variables()[term]));
            }
        }
        return sum;
    }

    NodeSum holds(LinearCondition condition) {
        return test(sum(condition, -1), condition.allowed());
    }

    /** Whether the sum lies in the set, as 0 or 1. */
    NodeSum test(NodeSum sum, IntSet set) {
        if (set.rangeCount() > MOST_TESTED_RANGES) {
            return builder.equalTo(nearest(sum, set).minus(sum), 0);
        }
        if (set.rangeCount() == 2 && set.min() == Values.MIN && set.max() == Values.MAX) {
            return builder.test(sum, set.rangeMax(0) + 1, set.rangeMin(1) - 1).not();
        }
        NodeSum tests = new NodeSum();
        for (int range = 0; range < set.rangeCount(); range++) {
            tests.add(1, builder.test(sum, set.rangeMin(range), set.rangeMax(range)));
        }
        return tests.size() > 1 ? builder.test(tests, 1, Values.MAX) : tests;
    }

    void require(NodeSum sum, IntSet set) {
        if (set.rangeCount() == 1) {
            builder.require(sum, set.min(), set.max());
        } else {
            builder.require(test(sum, set), 1, 1);
        }
    }

    /** Requires a condition that is plain or half reified. */
    void require(LinearCondition condition) {
        if (condition.isPlain()) {
            require(sum(condition, -1), condition.allowed());
        } else {
            builder.require(holds(condition).minus(view(condition.control())), 0, 1);
        }
    }

    /** Requires the sum to lie in the set, and returns its nearest value there, in at most one term. */
    NodeSum confine(NodeSum sum, IntSet set) {
        NodeSum within = builder.confine(sum, set.min(), set.max());
        if (set.containsAll(builder.min(within), builder.max(within)) || builder.looksUpIn(within, set)) {
            return within;
        }
        NodeSum member = nearest(within, set);
        builder.require(member.minus(within), 0, 0);
        return member;
    }

    /** The greatest of some sums, or with the sign -1 the least. */
    NodeSum greatest(List<NodeSum> sums, int sign) {
        if (sums.size() == 1) {
            return sums.get(0);
        }
        long min = Long.MIN_VALUE;
        long max = Long.MIN_VALUE;
        int[] inputs = new int[sums.size()];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = builder.node(sums.get(i));
            min = Math.max(min, sign * builder.min(sums.get(i)));
            max = Math.max(max, sign * builder.max(sums.get(i)));
        }
        return builder.function(new Greatest(inputs, sign), sign * min, sign * max);
    }

    /** Leaves a constraint to its own checker. */
    void check(Constraint constraint) {
        int[] scope = scopeOf(constraint);
        builder.requireZero(new CheckerVerdict(constraint, scope, nodes(scope), checkerScratch), 1);
    }

    private NodeSum nearest(NodeSum sum, IntSet set) {
        long min = NearestMember.of(set, builder.min(sum));
        long max = NearestMember.of(set, builder.max(sum));
        return builder.function(new NearestMember(builder.node(sum), set), min, max);
    }

    /** The variables, perhaps with repeats. A constraint of an unknown shape may read all of the model's. */
    int[] scopeOf(Constraint constraint) {
        return ConstraintShape.of(constraint)
                .map(shape -> shape.variables(constraint))
                .orElseGet(() -> IntStream.range(0, domains.length).toArray());
    }
}
