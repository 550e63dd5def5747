package dev.whittle.api;

import dev.whittle.engine.domain.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    private final ModelDefinition definition;

    /** Makes a model without variables. */
    public Model() {
        this(new ModelDefinition(new Lineage()));
    }

    private Model(ModelDefinition definition) {
        this.definition = definition;
    }

    /**
     * Reads a FlatZinc file, with its objective and search. Its printed variables {@linkplain #distinguishBy tell solutions
     * apart}, and are found by {@link #variable} and {@link #variables}. The model can be changed like any other.
     *
     * @throws IOException if the file cannot be read or is no FlatZinc, with its line
     */
    public static Model readFlatZinc(Path file) throws IOException {
        return new Model(FlatZincImport.read(file));
    }

    /**
     * Reads a MiniZinc model with its {@code .dzn} or {@code .json} data, as {@link #readFlatZinc} reads what the program
     * {@code minizinc} makes of them. That must be on the PATH. The variables that the model prints keep their names.
     *
     * @throws IOException if MiniZinc is missing or refuses the model, with what it said
     */
    public static Model readMiniZinc(Path model, Path... data) throws IOException {
        return readMiniZinc(model, "", data);
    }

    /** As {@link #readMiniZinc(Path, Path...)}, with further data such as {@code "n = 8;"}. */
    public static Model readMiniZinc(Path model, String assignments, Path... data) throws IOException {
        return new Model(MiniZincImport.read(model, assignments, List.of(data)));
    }

    /**
     * Writes the model as FlatZinc for {@code whittle solve}, with the names of its variables and constraints.
     *
     * @throws IllegalStateException if it has a {@link Propagator} of your own, floats, or objectives too wide for one sum
     */
    public void writeFlatZinc(Path file) throws IOException {
        Files.writeString(file, FlatZincExport.text(definition));
    }

    /**
     * Returns a model that is like this one now, and changes apart from it. The variables so far belong to both, and so
     * do expressions and constraints on them.
     */
    public Model copy() {
        return new Model(definition.copy());
    }

    /** Adds a variable with the values {@code min..max}. A name need not be unique, unless it is to be looked up. */
    public IntVar intVar(String name, long min, long max) {
        return definition.intVar(name, Checks.range(name, min, max));
    }

    /** Adds a variable with just the given values. */
    public IntVar intVarOf(String name, long... values) {
        Checks.notEmpty(name, values.length);
        return definition.intVar(name, Checks.set(name, values));
    }

    /** Adds a variable with just the given values. */
    public IntVar intVarOf(String name, int[] values) {
        return intVarOf(name, Expressions.longs(values));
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
        return definition.boolVar(name);
    }

    /** Adds {@code count} Boolean variables. */
    public BoolVar[] boolVars(String name, int count) {
        return indexed(name, count, this::boolVar).toArray(BoolVar[]::new);
    }

    /** Adds a grid of Boolean variables, row by row. */
    public BoolVar[][] boolGrid(String name, int rows, int columns) {
        return indexed(name, rows, row -> boolVars(row, columns)).toArray(BoolVar[][]::new);
    }

    /** Adds an interval of a constant size within a window. Its variable is {@code name.start}. */
    public Interval interval(String name, long earliestStart, long latestEnd, long size) {
        return interval(name, earliestStart, latestEnd, size, size);
    }

    /** Adds an interval within a window, whose size is a variable too, {@code name.size}. */
    public Interval interval(String name, long earliestStart, long latestEnd, long minSize, long maxSize) {
        return IntervalFactory.add(definition, name, earliestStart, latestEnd, minSize, maxSize, false);
    }

    /** Adds an interval that may be absent, and is if it does not fit its window. Its start is then the earliest. */
    public Interval optionalInterval(String name, long earliestStart, long latestEnd, long size) {
        return optionalInterval(name, earliestStart, latestEnd, size, size);
    }

    /** Adds an interval of variable size that may be absent. Its start and size are then the least. */
    public Interval optionalInterval(String name, long earliestStart, long latestEnd, long minSize, long maxSize) {
        return IntervalFactory.add(definition, name, earliestStart, latestEnd, minSize, maxSize, true);
    }

    /**
     * Adds the ways to do a task, such as on one of several machines: an optional interval of each size, with the task's
     * start. It posts their {@link Scheduling#alternative}.
     */
    public Interval[] alternatives(Interval task, long... sizes) {
        return definition.atomically(() -> IntervalFactory.addAlternatives(definition, task, sizes));
    }

    /** As {@link #alternatives(Interval, long...)}. */
    public Interval[] alternatives(Interval task, int[] sizes) {
        return alternatives(task, Expressions.longs(sizes));
    }

    /** Adds the variables of a routing problem, and posts its constraints. */
    public Routes routes(String name, Routing routing) {
        return definition.atomically(() -> new Routes(definition, name, routing));
    }

    /**
     * Returns the variable with this name, such as {@code x}, {@code x[3]}, or from a file {@code x[2,3]} in the file's own
     * indices. A Boolean one is a {@link BoolVar} if it was made here, or its file prints it.
     *
     * @throws IllegalArgumentException if there is none, or several
     */
    public IntExpr variable(String name) {
        return NameLookup.variable(definition, name);
    }

    /** Returns the array or grid of variables with this name, row by row. */
    public IntExpr[] variables(String name) {
        return NameLookup.array(definition, name);
    }

    /** Requires the conditions to hold in every solution. */
    public void post(BoolExpr... required) {
        definition.post(required);
    }

    /** Requires the conditions to hold in every solution. */
    public void post(Collection<? extends BoolExpr> required) {
        post(required.toArray(BoolExpr[]::new));
    }

    /** Requires the conditions to hold in every solution, as one constraint that {@link Solver#explain} can name. */
    public NamedConstraint post(String name, BoolExpr... required) {
        Objects.requireNonNull(name, "name");
        NamedConstraint constraint = new NamedConstraint(name, new BoolExpr(Logic.all(definition.own(required))));
        definition.named.add(constraint);
        return constraint;
    }

    /**
     * Adds a condition that a solution may break, at the price of a positive weight. Its {@linkplain SoftConstraint#penalty
     * penalty} worsens the first objective, or is minimised if there is none. An objective that mentions the penalty takes
     * it over, so {@code minimize(cost); thenMinimize(penalty())} ranks penalties after the cost.
     */
    public SoftConstraint soft(String name, long weight, BoolExpr condition) {
        definition.own(condition);
        SoftConstraint constraint = new SoftConstraint(name, weight, condition);
        definition.soft.add(constraint);
        return constraint;
    }

    /** Returns the sum of the penalties of the soft constraints so far. */
    public IntExpr penalty() {
        return Expressions.sum(
                definition.soft.stream().map(SoftConstraint::penalty).toList());
    }

    /** Takes back a condition that was posted without a name. It must be the same object. */
    public void remove(BoolExpr condition) {
        requireRemoved(definition.conditions.removeIf(condition.node::equals), condition);
    }

    /** Takes back a named constraint, also one that this model has as a {@link #copy}. */
    public void remove(NamedConstraint constraint) {
        requireRemoved(definition.named.remove(constraint), constraint);
    }

    /** Takes back a soft constraint. An objective that mentions its penalty keeps that. */
    public void remove(SoftConstraint constraint) {
        requireRemoved(definition.soft.remove(constraint), constraint);
    }

    /** Asks for the least value of the expression, in place of all earlier objectives. Solutions must define it. */
    public void minimize(IntExpr expression) {
        replaceObjectives(criterion(expression, false));
    }

    /** Asks for the greatest value of the expression, in place of all earlier objectives. Solutions must define it. */
    public void maximize(IntExpr expression) {
        replaceObjectives(criterion(expression, true));
    }

    /** Adds an objective of lower priority: among the solutions that are best so far, one with the least value. */
    public void thenMinimize(IntExpr expression) {
        definition.criteria.add(criterion(expression, false));
    }

    /** Adds an objective of lower priority: among the solutions that are best so far, one with the greatest value. */
    public void thenMaximize(IntExpr expression) {
        definition.criteria.add(criterion(expression, true));
    }

    /** Takes back all objectives. Penalties are still minimised. */
    public void clearObjectives() {
        definition.criteria.clear();
    }

    /**
     * Sets the stages of search, in order; the solver fixes what they leave open. Without any, or under
     * {@link Solver#freeSearch}, a portfolio of strategies searches.
     */
    public void search(Search... newStages) {
        for (Search stage : newStages) {
            definition.own(stage.nodes);
        }
        definition.stages = List.of(newStages);
    }

    /**
     * Makes the model's {@link #search} start again by this rule, and remember what it has refuted. That pays with choices
     * that learn or are random. Listing and counting never restart, and {@link Solver#freeSearch} has rules of its own.
     */
    public void restarts(Restarts rule) {
        definition.restarts = Objects.requireNonNull(rule, "rule");
    }

    /**
     * Adds large neighbourhood search over these expressions to an optimisation, in place of any earlier one. Each round
     * keeps the value that each has in the best solution, with a chance of {@code keepPercent} in 100, and searches the rest.
     */
    public void neighbourhoods(int keepPercent, IntExpr... expressions) {
        if (keepPercent < 0 || keepPercent > 100) {
            throw new IllegalArgumentException("neighbourhoods: a percentage lies in 0..100, unlike " + keepPercent);
        }
        definition.relaxed = definition.own(expressions);
        definition.keepPercent = keepPercent;
    }

    /** Suggests a value to try first, as from an earlier solution. A wrong hint costs time and no solution. */
    public void hint(IntExpr expression, long value) {
        definition.hints.put(definition.own(expression).get(0), Checks.values("hint", value)[0]);
    }

    /**
     * Suggests the values of an earlier solution, to plan again after a change. It need not be feasible any more. It may be
     * of this model, of one related by {@link #copy}, or of one that was built anew, whose variables are matched by name.
     */
    public void hint(Solution solution) {
        definition.hint(solution);
    }

    /** Takes back all hints. */
    public void clearHints() {
        definition.hints.clear();
    }

    /**
     * Tells solutions apart by these expressions alone, not by all variables. Listing and counting then meet each
     * combination of their values once, and the solver may eliminate the other variables, whose values a {@link Solution}
     * still gives. Solutions must define the expressions.
     */
    public void distinguishBy(IntExpr... expressions) {
        definition.outputs = definition.own(expressions);
    }

    /** As {@link #distinguishBy(IntExpr...)}. */
    public void distinguishBy(Collection<? extends IntExpr> expressions) {
        distinguishBy(Expressions.array(expressions));
    }

    /**
     * Returns a solver of the model as it is now, on all cores and without limits. Later changes do not reach it.
     *
     * @throws IllegalArgumentException if the objective with its penalties may exceed the range of values
     */
    public Solver solver() {
        return new Solver(definition.snapshot().flatten());
    }

    private Criterion criterion(IntExpr expression, boolean maximize) {
        return new Criterion(definition.own(expression).get(0), maximize);
    }

    private void replaceObjectives(Criterion criterion) {
        clearObjectives();
        definition.criteria.add(criterion);
    }

    private static void requireRemoved(boolean removed, Object constraint) {
        if (!removed) {
            throw new IllegalArgumentException("remove: the model has no constraint " + constraint);
        }
    }

    private static <T> Stream<T> indexed(String name, int count, Function<String, T> factory) {
        if (count < 0) {
            throw new IllegalArgumentException(name + ": the number of variables cannot be negative: " + count);
        }
        return IntStream.range(0, count).mapToObj(i -> factory.apply(name + "[" + i + "]"));
    }
}
