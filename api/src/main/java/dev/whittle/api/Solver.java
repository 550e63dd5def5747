package dev.whittle.api;

import dev.whittle.cluster.job.Checkpointing;
import dev.whittle.cluster.job.Options;
import dev.whittle.engine.portfolio.Members;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A model as it was at {@link Model#solver}, with the resources and limits to solve it.
 *
 * <pre>{@code
 * Result result = model.solver().threads(4).timeLimit(Duration.ofMinutes(1)).solve();
 * }</pre>
 *
 * <p>A solver is immutable: each setting returns a new one, and any number of threads may solve with one at once. A solve
 * ends its threads before it returns, and an interrupt cancels it. Its callbacks never run at the same time; an exception
 * from one ends the solve and is thrown by it. A solve that cannot start or go on throws a {@link SolveException}.
 * One that is stopped while it still compiles the model returns when that step has ended.
 */
public final class Solver {
    private final FlattenedModel model;
    private final Settings settings;
    private final Options options;
    private final Callbacks callbacks;
    private final Venue venue;

    Solver(FlattenedModel model) {
        this(
                model,
                Settings.DEFAULT,
                Options.DEFAULT.withThreads(Runtime.getRuntime().availableProcessors()),
                Callbacks.none(),
                Venue.HERE);
    }

    private Solver(FlattenedModel model, Settings settings, Options options, Callbacks callbacks, Venue venue) {
        this.model = model;
        this.settings = settings;
        this.options = options;
        this.callbacks = callbacks;
        this.venue = venue;
    }

    /** Returns the names that {@link #portfolio} accepts. */
    public static List<String> portfolioMembers() {
        return Members.all().stream().map(member -> member.name()).toList();
    }

    /** Returns a solver that searches on this many threads of this process. One thread, without a time limit, is repeatable. */
    public Solver threads(int count) {
        return new Solver(model, settings, options.withThreads(count), callbacks, new Venue(venue.server(), count));
    }

    /** Returns a solver whose solves each stop after this time, with what they have found. */
    public Solver timeLimit(Duration limit) {
        return with(options.withTimeLimit(Checks.positive("timeLimit", limit)));
    }

    /** Returns a solver that stops after this many solutions; when optimising, improving ones. */
    public Solver solutionLimit(long limit) {
        return with(options.withSolutionLimit(limit));
    }

    /**
     * Returns a solver that stops optimising once the best solution is provably this near the optimum: its objective and
     * the {@linkplain Statistics#bound bound} differ by at most this share of the larger in absolute value. The status is
     * then {@link Status#SATISFIED}, unless optimality was proved as well.
     *
     * @param share from 0 to 1, such as 0.05 for 5%
     * @throws IllegalStateException if the model has several objectives
     */
    public Solver gap(double share) {
        requireOneObjective("gap");
        return with(options.withGapLimit(options.gapLimit().withRelative(share)));
    }

    /** Like {@link #gap}, for a difference in the objective's own units. Of the two limits, the first that is met counts. */
    public Solver absoluteGap(long difference) {
        requireOneObjective("absoluteGap");
        return with(options.withGapLimit(options.gapLimit().withAbsolute(difference)));
    }

    /** Returns a solver with another seed for its random choices. */
    public Solver seed(long seed) {
        return with(settings.withSeed(seed));
    }

    /** Returns a solver that runs a portfolio of strategies even if the model names a search. */
    public Solver freeSearch() {
        return with(settings.withFree(true));
    }

    /**
     * Returns a solver that simplifies the model before it searches, as by default, or one that does not. Lists, counts and
     * optima are the same either way, but which of several equally good solutions is found may differ.
     */
    public Solver presolve(boolean enabled) {
        return with(settings.withPresolve(enabled));
    }

    /** Returns a solver that eliminates variables by this rule, in place of {@link Elimination#ADAPTIVE}. */
    public Solver elimination(Elimination rule) {
        return with(settings.withElimination(rule.schedule));
    }

    /** Returns a solver that runs just these of the {@link #portfolioMembers}. */
    public Solver portfolio(String... members) {
        Checks.notEmpty("portfolio", members.length);
        List<String> known = portfolioMembers();
        for (String member : members) {
            if (!known.contains(member)) {
                throw new IllegalArgumentException("portfolio: there is no member '" + member + "' among " + known);
            }
        }
        return with(settings.withPortfolio(List.of(members)));
    }

    /**
     * Returns a solver that coordinates a cluster. It starts once {@code waitFor} workers have joined; more may follow. A
     * worker that cannot run the model does not count, and causes a {@linkplain #onWarning warning}.
     */
    public Solver cluster(Cluster cluster, int waitFor) {
        return with(options.withCluster(cluster.listening(), waitFor));
    }

    /**
     * Returns a solver whose solves run on a standing cluster. Each has its fair share of that, or at most its {@link #threads}
     * if they were set, and time in the queue does not count against its limit. It cannot have a {@link #checkpoint} or
     * a {@link #cluster}.
     */
    public Solver server(Server server) {
        return new Solver(
                model,
                settings,
                options,
                callbacks,
                new Venue(Objects.requireNonNull(server, "server"), venue.threads()));
    }

    /**
     * Returns a solver that saves its progress at this interval and when it stops, and resumes from the file if it exists.
     * The file of another model is refused, and left as it is.
     */
    public Solver checkpoint(Path file, Duration interval) {
        return with(options.withCheckpointing(Checkpointing.to(Objects.requireNonNull(file, "file"), interval)));
    }

    /** Returns a solver whose solves the switch can stop. */
    public Solver cancelledBy(Cancellation cancellation) {
        Objects.requireNonNull(cancellation, "cancellation");
        return with(new Callbacks(
                callbacks.onSolution(), callbacks.onFinish(), callbacks.onWarning(), callbacks.ticks(), cancellation));
    }

    /** Returns a solver that shows this action each improving solution of {@link #solve}, and each that is listed. */
    public Solver onSolution(Consumer<? super Solution> action) {
        Objects.requireNonNull(action, "action");
        return with(new Callbacks(
                action, callbacks.onFinish(), callbacks.onWarning(), callbacks.ticks(), callbacks.cancellation()));
    }

    /** Returns a solver that shows this action its statistics at the interval, on a thread of its own. */
    public Solver onProgress(Duration interval, Consumer<? super Statistics> action) {
        Callbacks.Ticks ticks =
                new Callbacks.Ticks(Checks.positive("onProgress", interval), Objects.requireNonNull(action, "action"));
        return with(new Callbacks(
                callbacks.onSolution(), callbacks.onFinish(), callbacks.onWarning(), ticks, callbacks.cancellation()));
    }

    /** Returns a solver that shows this action each result, which is how to learn whether {@link #solutions} gave all. */
    public Solver onFinish(Consumer<? super Result> action) {
        Objects.requireNonNull(action, "action");
        return with(new Callbacks(
                callbacks.onSolution(), action, callbacks.onWarning(), callbacks.ticks(), callbacks.cancellation()));
    }

    /** Returns a solver that shows this action each of {@link Result#warnings} as it arises. */
    public Solver onWarning(Consumer<? super String> action) {
        Objects.requireNonNull(action, "action");
        return with(new Callbacks(
                callbacks.onSolution(), callbacks.onFinish(), action, callbacks.ticks(), callbacks.cancellation()));
    }

    /**
     * Searches for the best solution, or for any one if the model has no objective. Several objectives are improved
     * together. Only if their ranges multiply to more than a variable can hold does one wait until those before it are
     * proved, and such a solve cannot have a {@link #checkpoint}.
     */
    public Result solve() {
        return model.combined().size() > 1
                ? best(1)
                : prepare(Goal.BEST, solution -> {}).run();
    }

    /**
     * Like {@link #solve}, among the solutions in which these conditions hold. If there is none, {@link Result#core} says
     * which of them are to blame.
     *
     * <p>What it learns rests on no assumption and no solution, and serves the later calls on all solvers that come from the
     * same {@link Model#solver}. Variables, their negations and their comparisons with constants cost nothing to assume. Any
     * other condition is compiled when it is first met, so use the same object again.
     *
     * <p>It begins on this thread. A cluster, a server and the settings of the search apply only if it takes long to
     * optimise.
     *
     * @throws IllegalStateException with a {@link #checkpoint}
     */
    public Result solveAssuming(BoolExpr... assumptions) {
        if (options.checkpointing() != null) {
            throw new IllegalStateException("a solve under assumptions cannot be checkpointed");
        }
        Allowance allowance = allowance();
        for (ExpressionNode node : model.source().own(assumptions)) {
            if (node.newest != null && node.newest.index() >= model.declared()) {
                throw new IllegalArgumentException(
                        node.newest.name() + " was added to the model after the solver was made");
            }
        }
        KeptSearch kept = Objects.requireNonNullElseGet(model.kept().getAndSet(null), () -> new KeptSearch(model));
        Result result = new AssumptionSolve(model, kept, List.of(assumptions), allowance, callbacks)
                .run((rest, limits, listeners) -> new Solver(rest, settings, limits, listeners, venue).solve());
        model.kept().set(kept);
        callbacks.onFinish().accept(result);
        return result;
    }

    /** See {@link #solveAssuming(BoolExpr...)}. */
    public Result solveAssuming(Collection<? extends BoolExpr> assumptions) {
        return solveAssuming(assumptions.toArray(BoolExpr[]::new));
    }

    /**
     * Searches for a minimal set of {@linkplain Model#post(String, BoolExpr...) named constraints} that cannot hold together.
     * Conditions without a name hold always. If the model has no named constraint, each posted condition counts as one,
     * with its text for a name.
     *
     * <p>It runs in this process. Of the settings, only the threads, the time limit, the seed and the cancellation apply.
     */
    public Conflict explain() {
        return new ConflictSearch(model, allowance()).explain();
    }

    /**
     * Searches for the fewest constraints without which the model has a solution. It chooses among the same constraints as
     * {@link #explain}, and heeds the same settings.
     */
    public Correction correct() {
        return new ConflictSearch(model, allowance()).correct();
    }

    /** Searches for the best few solutions that differ at all. See {@link #best(int, int)}. */
    public Result best(int count) {
        return best(count, 1);
    }

    /**
     * Searches for so many good and different {@linkplain Result#solutions solutions}, one after the other. Each is the best
     * that differs from every earlier one in at least so many variables, or in the expressions of
     * {@link Model#distinguishBy}. They share the time limit; other limits hold for each. The status is
     * {@link Status#OPTIMAL} if each is proved best, and if there are fewer, that no more exist.
     *
     * @throws IllegalStateException with a {@link #checkpoint}
     */
    public Result best(int count, int differences) {
        Checks.positive("best", count);
        Checks.positive("best", differences);
        if (options.checkpointing() != null) {
            throw new IllegalStateException("a checkpoint holds one search, and this takes several");
        }
        Result result = new SolveSeries(model, this::solveOne, options.timeLimit(), callbacks.cancellation())
                .best(count, differences);
        callbacks.onFinish().accept(result);
        return result;
    }

    /** Counts the solutions, whatever their objectives, without making them. See {@link Result#count}. */
    public Result count() {
        return prepare(Goal.COUNT, solution -> {}).run();
    }

    /** Gives the action every solution once, whatever its objective, on this thread. The search waits for a slow action. */
    public Result forEachSolution(Consumer<? super Solution> action) {
        return prepare(Goal.ALL, Objects.requireNonNull(action, "action")).run();
    }

    /**
     * Returns every solution once, whatever its objective, as a lazy stream. The search starts when the first is asked for,
     * and keeps only a little ahead. Close a stream that may not be read to its end, since that stops its threads:
     *
     * <pre>{@code
     * try (Stream<Solution> solutions = solver.solutions()) {
     *     solutions.limit(10).forEach(System.out::println);
     * }
     * }</pre>
     *
     * @throws IllegalStateException with a {@link #checkpoint}, which would count unread solutions as seen
     */
    public Stream<Solution> solutions() {
        if (options.checkpointing() != null) {
            throw new IllegalStateException("a stream of solutions cannot be checkpointed; use forEachSolution");
        }
        SolutionFeed feed = new SolutionFeed(sink -> prepare(Goal.ALL, sink));
        return StreamSupport.stream(feed, false).onClose(feed::close);
    }

    private Result solveOne(FlattenedModel next, @Nullable Duration limit, UnaryOperator<Statistics> total) {
        Options limited = limit == null ? options : options.withTimeLimit(limit);
        return new Solver(next, settings, limited, callbacks.withinSeries(total), venue)
                .prepare(Goal.BEST, solution -> {})
                .run();
    }

    private void requireOneObjective(String call) {
        if (model.objectives().size() > 1) {
            throw new IllegalStateException(call + ": a gap limit needs a single objective");
        }
    }

    private SolverCall prepare(Goal goal, Consumer<? super Solution> sink) {
        return new SolverCall(model, settings.withGoal(goal), options, venue, callbacks, sink);
    }

    private Allowance allowance() {
        return new Allowance(options, settings.seed(), callbacks.cancellation());
    }

    private Solver with(Options changed) {
        return new Solver(model, settings, changed, callbacks, venue);
    }

    private Solver with(Settings changed) {
        return new Solver(model, changed, options, callbacks, venue);
    }

    private Solver with(Callbacks changed) {
        return new Solver(model, settings, options, changed, venue);
    }
}
