package dev.whittle.cli.solve;

import dev.whittle.cli.input.Attachments;
import dev.whittle.cli.input.ModelLoader;
import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.Solve;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.flatzinc.VariableNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs one solve of a loaded model for the command line, and listens to it: prints its solutions and its result. */
final class SolveSession implements Listener, SolutionWriter.Describer {
    private final Arguments arguments;
    private final SolveRequest request;
    private final PrintableModel instance;
    private final @Nullable VariableNames names;
    private final Model model;
    private final OutputFormat format;
    private final Console console;
    private final Log log;
    private final SolveHandle solve;
    private final boolean local;
    private final boolean streaming;
    private final boolean withStatistics;
    private final long solutionLimit;
    private final SolveMonitor monitor;
    private final SolutionWriter writer;

    private @Nullable Thread unreachableCheck;
    private long initNanos;
    private int propagators;
    private volatile boolean stopped;

    SolveSession(
            Arguments arguments,
            SolveRequest request,
            ModelLoader.Loaded loaded,
            SolveSite site,
            OutputFormat format,
            Console console,
            Log log) {
        this.arguments = arguments;
        this.format = format;
        this.console = console;
        this.log = log;
        this.request = request;
        instance = loaded.instance();
        names = instance.names();
        model = instance.model();
        Settings settings = request.settings(model);
        streaming = request.streams(model);
        withStatistics = arguments.has(Flag.STATISTICS) || arguments.has(Flag.JSON);
        checkStrictly(arguments, instance, settings);
        Map<String, byte[]> attachments = request.checkpoint() == null ? Map.of() : Attachments.of(instance);
        Options options =
                request.options(console.elapsedNanos(), instance.objectiveScale(), loaded.digests(), attachments);
        solutionLimit = options.solutionLimit();
        initNanos = console.elapsedNanos();
        writer = new SolutionWriter(format, model.objective(), streaming, this);
        solve = site.open(instance, settings, options, this);
        local = site.isLocal();
        monitor = new SolveMonitor(arguments, solve, format, instance.objectiveScale(), console, log);
    }

    static void checkStrictly(Arguments arguments, PrintableModel instance, Settings settings) {
        VariableNames names = instance.names();
        if (names != null && arguments.has(Flag.STRICT)) {
            // A compilation of its own, so that the refusal comes before any search.
            UnreachableVariableCheck.requireNone(
                    Problem.compile(instance.model(), settings.withPresolve(false)), names);
        }
    }

    /** Throws a {@link SolveFailure} only after printing all that was found before it. */
    void run() throws IOException, InterruptedException {
        try (writer) {
            // On a server, time in the queue does not count.
            writer.stopAfter(local ? request.remainingNanos(console.elapsedNanos()) : Long.MAX_VALUE);
            console.onStop(this::stop);
            SolveResult result = search();
            finish(result);
            if (result.failure() != null) {
                throw result.failure();
            }
            if (unreachableCheck != null && result.ending() == Ending.FINISHED) {
                unreachableCheck.join();
            }
        } finally {
            // Workers must be told to leave. Local threads have been told to stop, and end with the process.
            if (arguments.has(Flag.LISTEN) && solve instanceof Solve here) {
                here.dismissWorkers();
            }
        }
    }

    private void stop() {
        stopped = true;
        writer.requestStop();
        solve.cancel();
    }

    private SolveResult search() throws IOException {
        try (monitor) {
            return solve.run();
        } catch (OutOfMemoryError e) {
            writer.printBest(null);
            throw e;
        }
    }

    @Override
    public void solutions(List<Solution> solutions) {
        try {
            writer.accept(solutions, console.elapsedNanos());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void event(SolveEvent event) {
        if (event.kind() == SolveEvent.Kind.COMPILED
                && solve instanceof Solve here
                && here.problem().isPresent()) {
            compiled(here.problem().get());
        }
        try {
            monitor.event(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void compiled(Problem problem) {
        initNanos = console.elapsedNanos();
        propagators = problem.compiled().network().propagatorCount();
        if (names != null && !arguments.has(Flag.STRICT)) {
            unreachableCheck = UnreachableVariableCheck.warnInBackground(problem, names, log);
        }
    }

    private void finish(SolveResult result) throws IOException {
        Progress progress = result.progress();
        // The incumbent may have come after the limit.
        boolean printedEnough = streaming && progress.solutions() >= solutionLimit;
        if (result.status() != SolveStatus.UNBOUNDED && !printedEnough) {
            writer.printBest(progress.incumbent());
        }
        Map<String, Object> statistics = withStatistics
                ? SolveStatistics.ofSolve(instance, propagators, progress, initNanos, console.elapsedNanos())
                : arguments.has(Flag.COUNT) ? SolveStatistics.ofCount(progress) : Map.of();
        if (!local && withStatistics) {
            statistics.keySet().removeAll(SolveStatistics.OF_THIS_PROCESS);
        }
        format.progress(progress);
        if (result.status() == SolveStatus.UNSATISFIABLE
                && !instance.assumed().atoms().isEmpty()) {
            format.core(AssumptionCore.of(
                    instance, arguments, () -> stopped || request.remainingNanos(console.elapsedNanos()) == 0));
        }
        writer.end(result.status(), result.ending(), statistics);
        if (result.ending() == Ending.GAVE_UP) {
            log.warn("the chosen members of the portfolio can do no more, and none of them can prove an answer");
        }
    }

    @Override
    public Map<String, Object> describe(Solution solution, long elapsedNanos) {
        boolean described = arguments.has(Flag.JSON) || (withStatistics && model.objective() != null);
        return described ? SolveStatistics.ofSolution(instance, solution, elapsedNanos) : Map.of();
    }
}
