package dev.whittle.api;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.SearchPlan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem: variables, the conditions on them, and perhaps an objective and a search.
 *
 * <pre>{@code
 * Model model = new Model();
 * IntVar x = model.intVar("x", 0, 10);
 * IntVar y = model.intVar("y", 0, 10);
 * model.post(x.plus(y.times(2)).le(14), x.ne(y));
 * model.maximize(x.times(y));
 * Solution best = model.solver().solve().solution().orElseThrow();
 * System.out.println(best.value(x) + " " + best.value(y));
 * }</pre>
 *
 * <p>Solving does not change a model, so it can be solved again, extended in between, and solved several times at once.
 * While one thread changes it, no other may use it. A call that throws leaves it as it was.
 */
public final class Model {
    /** The greatest value of any variable, 2<sup>62</sup> - 1. */
    public static final long MAX_VALUE = Values.MAX;

    /** The least value of any variable. */
    public static final long MIN_VALUE = Values.MIN;

    private final List<IntSet> domains = new ArrayList<>();
    private final List<ExpressionNode> conditions = new ArrayList<>();
    private final List<NamedConstraint> named = new ArrayList<>();
    private final Map<ExpressionNode, Long> hints = new LinkedHashMap<>();
    private List<Search> stages = List.of();
    private Restarts restarts = Restarts.NONE;
    private List<ExpressionNode> relaxed = List.of();
    private int keepPercent;
    private @Nullable List<ExpressionNode> outputs;
    private @Nullable ExpressionNode objective;
    private boolean maximize;

    /** Makes a model without variables. */
    public Model() {}

    /** Adds a variable with the values {@code min..max}. Names serve messages only, and need not be unique. */
    public IntVar intVar(String name, long min, long max) {
        return new IntVar(variable(name, Checks.range(name, min, max)));
    }

    /** Adds a variable with just the given values. */
    public IntVar intVarOf(String name, long... values) {
        Checks.notEmpty(name, values.length);
        return new IntVar(variable(name, Checks.set(name, values)));
    }

    /** Adds {@code count} variables with the values {@code min..max}, named {@code name[0]} and so on. */
    public IntVar[] intVars(String name, int count, long min, long max) {
        return indexed(name, count, each -> intVar(each, min, max)).toArray(IntVar[]::new);
    }

    /** Adds a grid of variables with the values {@code min..max}, row by row. */
    public IntVar[][] intGrid(String name, int rows, int columns, long min, long max) {
        return indexed(name, rows, row -> intVars(row, columns, min, max)).toArray(IntVar[][]::new);
    }

    /** Adds a Boolean variable. */
    public BoolVar boolVar(String name) {
        return new BoolVar(variable(name, IntSet.BOOLEAN));
    }

    /** Adds {@code count} Boolean variables. */
    public BoolVar[] boolVars(String name, int count) {
        return indexed(name, count, this::boolVar).toArray(BoolVar[]::new);
    }

    /** Adds a grid of Boolean variables, row by row. */
    public BoolVar[][] boolGrid(String name, int rows, int columns) {
        return indexed(name, rows, row -> boolVars(row, columns)).toArray(BoolVar[][]::new);
    }

    /** Requires the conditions to hold in every solution. */
    public void post(BoolExpr... required) {
        conditions.addAll(own(ExpressionNode.of(required)));
    }

    /** Requires the conditions to hold in every solution, as one constraint with a name. */
    public NamedConstraint post(String name, BoolExpr... required) {
        Objects.requireNonNull(name, "name");
        NamedConstraint constraint =
                new NamedConstraint(name, new BoolExpr(Logic.all(own(ExpressionNode.of(required)))));
        named.add(constraint);
        return constraint;
    }

    /** Asks for the least value of the expression, in place of any earlier objective. Solutions must define it. */
    public void minimize(IntExpr expression) {
        objective = own(ExpressionNode.of(expression)).get(0);
        maximize = false;
    }

    /** Asks for the greatest value of the expression, in place of any earlier objective. Solutions must define it. */
    public void maximize(IntExpr expression) {
        minimize(expression);
        maximize = true;
    }

    /**
     * Sets the stages of search, in order; the solver fixes what they leave open. Without any, or under
     * {@link Solver#freeSearch}, a portfolio of strategies searches.
     */
    public void search(Search... newStages) {
        for (Search stage : newStages) {
            own(stage.nodes);
        }
        stages = List.of(newStages);
    }

    /**
     * Makes the model's {@link #search} start again by this rule, and remember what it has refuted. That pays with choices
     * that learn or are random. Listing and counting never restart, and {@link Solver#freeSearch} has rules of its own.
     */
    public void restarts(Restarts rule) {
        restarts = Objects.requireNonNull(rule, "rule");
    }

    /**
     * Adds large neighbourhood search over these expressions to an optimisation, in place of any earlier one. Each round
     * keeps the value that each has in the best solution, with a chance of {@code keepPercent} in 100, and searches the rest.
     */
    public void neighbourhoods(int keepPercent, IntExpr... expressions) {
        if (keepPercent < 0 || keepPercent > 100) {
            throw new IllegalArgumentException("neighbourhoods: a percentage lies in 0..100, unlike " + keepPercent);
        }
        relaxed = own(ExpressionNode.of(expressions));
        this.keepPercent = keepPercent;
    }

    /** Suggests a value to try first, as from an earlier solution. A wrong hint costs time and no solution. */
    public void hint(IntExpr expression, long value) {
        hints.put(own(ExpressionNode.of(expression)).get(0), Checks.values("hint", value)[0]);
    }

    /**
     * Tells solutions apart by these expressions alone, not by all variables. Listing and counting then meet each
     * combination of their values once, and the solver may eliminate the other variables, whose values a {@link Solution}
     * still gives. Solutions must define the expressions.
     */
    public void distinguishBy(IntExpr... expressions) {
        outputs = own(ExpressionNode.of(expressions));
    }

    /** Returns a solver of the model as it is now, on all cores and without limits. Later changes do not reach it. */
    public Solver solver() {
        return new Solver(new FlattenedModel(this, domains.size(), flatten()));
    }

    private dev.whittle.engine.model.Model flatten() {
        ModelBuilder builder = new ModelBuilder();
        int[] declared = domains.stream().mapToInt(builder::variable).toArray();
        Flattener flattener = new Flattener(builder);
        flattener.require(requirements());
        flattener.require(named.stream().map(each -> each.condition().node).toList());
        builder.output(
                outputs == null
                        ? declared
                        : IntStream.of(flattener.variablesOf(outputs))
                                .distinct()
                                .toArray());
        if (objective != null) {
            builder.objective(new Objective(flattener.variableOf(objective), maximize));
        }
        List<Phase> phases =
                stages.stream().map(stage -> stage.phase(flattener)).toList();
        List<Atom> warmStart = new ArrayList<>();
        hints.forEach((node, value) -> warmStart.add(new Atom(flattener.variableOf(node), Relation.EQUAL, value)));
        builder.search(
                new SearchPlan(phases, restarts.sequence, warmStart, flattener.variablesOf(relaxed), keepPercent));
        flattener.finish();
        return builder.build();
    }

    private List<ExpressionNode> requirements() {
        List<ExpressionNode> valued = new ArrayList<>(outputs == null ? List.of() : outputs);
        if (objective != null) {
            valued.add(objective);
        }
        return Stream.concat(conditions.stream(), Stream.ofNullable(Logic.allDefined(valued)))
                .toList();
    }

    private ExpressionNode variable(String name, IntSet domain) {
        ExpressionNode node = new ExpressionNode(
                this, new Operator.Variable(domains.size(), Objects.requireNonNull(name, "name"), domain));
        domains.add(domain);
        return node;
    }

    private static <T> Stream<T> indexed(String name, int count, Function<String, T> factory) {
        if (count < 0) {
            throw new IllegalArgumentException(name + ": the number of variables cannot be negative: " + count);
        }
        return IntStream.range(0, count).mapToObj(i -> factory.apply(name + "[" + i + "]"));
    }

    private List<ExpressionNode> own(List<ExpressionNode> nodes) {
        for (ExpressionNode node : nodes) {
            requireOwn(node.requireNarrow());
        }
        return nodes;
    }

    void requireOwn(ExpressionNode node) {
        if (node.model != null && node.model != this) {
            throw new IllegalArgumentException(node + " belongs to another model");
        }
    }
}
