package dev.whittle.cli.solve;

import dev.whittle.cli.input.Attachments;
import dev.whittle.cli.input.Instance;
import dev.whittle.cli.input.Loader;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.Solve;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.Result;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.job.Status;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.flatzinc.VariableNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One search of a loaded model, from the listener's side: what is printed and logged, and when. */
final class Search implements Listener {
    private final Arguments arguments;
    private final @Nullable VariableNames names;
    private final Model model;
    private final Report report;
    private final Console console;
    private final Log log;
    private final Solve solve;
    private final boolean streaming;
    private final boolean withStatistics;
    private final long solutionLimit;
    private final Audience audience;

    private @Nullable Solution latest;
    private long latestNanos;
    private @Nullable Solution printed;
    private @Nullable Thread reachCheck;
    private long initNanos;
    private int propagators;

    Search(Arguments arguments, Request request, Loader.Loaded loaded, Report report, Console console, Log log) {
        this.arguments = arguments;
        this.report = report;
        this.console = console;
        this.log = log;
        Instance instance = loaded.instance();
        names = instance.names();
        model = instance.model();
        Settings settings = request.settings(model);
        streaming = request.streams(model);
        withStatistics = arguments.has(Flag.STATISTICS) || arguments.has(Flag.JSON);
        if (names != null && arguments.has(Flag.STRICT)) {
            // A compilation of its own, so that the refusal comes before any search.
            ReachCheck.insist(Problem.compile(model, settings), names);
        }
        Map<String, byte[]> attachments = request.checkpoint() == null ? Map.of() : Attachments.of(instance);
        Options options = request.options(console.elapsedNanos(), loaded.digests(), attachments);
        solutionLimit = options.solutionLimit();
        initNanos = console.elapsedNanos();
        solve = new Solve(model, settings, options, this);
        audience = new Audience(arguments, solve, report, console, log);
    }

    /** Throws a {@link SolveFailure} only after printing all that was found before it. */
    void run() throws IOException, InterruptedException {
        try {
            console.onStop(solve::cancel);
            Result result = search();
            finish(result);
            if (result.failure() != null) {
                throw result.failure();
            }
            if (reachCheck != null && result.ending() == Ending.FINISHED) {
                reachCheck.join();
            }
        } finally {
            // Workers are owed a goodbye. The process's own threads have been told to stop, and are not worth waiting
            // for.
            if (arguments.has(Flag.LISTEN)) {
                solve.dismissWorkers();
            }
        }
    }

    private Result search() throws IOException {
        try (audience) {
            return solve.run();
        } catch (OutOfMemoryError e) {
            printBest(latest);
            throw e;
        }
    }

    @Override
    public void solutions(List<Solution> solutions) {
        latestNanos = console.elapsedNanos();
        try {
            for (Solution solution : solutions) {
                latest = solution;
                if (streaming) {
                    print(solution);
                }
            }
            report.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void event(Event event) {
        if (event.kind() == Event.Kind.COMPILED && solve.problem().isPresent()) {
            compiled(solve.problem().get());
        }
        try {
            audience.event(event);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void compiled(Problem problem) {
        initNanos = console.elapsedNanos();
        propagators = problem.compiled().network().propagatorCount();
        if (names != null && !arguments.has(Flag.STRICT)) {
            reachCheck = ReachCheck.warnInBackground(problem, names, log);
        }
    }

    private void finish(Result result) throws IOException {
        Progress progress = result.progress();
        // The incumbent may have come after the limit.
        boolean printedEnough = streaming && progress.solutions() >= solutionLimit;
        if (result.status() != Status.UNBOUNDED && !printedEnough) {
            printBest(progress.incumbent());
        }
        Map<String, Object> statistics = withStatistics
                ? Figures.ofSolve(model, propagators, progress, initNanos, console.elapsedNanos())
                : arguments.has(Flag.COUNT) ? Figures.ofCount(progress) : Map.of();
        report.progress(progress);
        report.end(result.status(), result.ending(), statistics);
        if (result.ending() == Ending.GAVE_UP) {
            log.warn("the chosen members of the portfolio can do no more, and none of them can prove an answer");
        }
    }

    private void printBest(@Nullable Solution best) throws IOException {
        if (best != null && (printed == null || !Arrays.equals(best.values(), printed.values()))) {
            print(best);
            report.flush();
        }
    }

    private void print(Solution solution) throws IOException {
        boolean described = arguments.has(Flag.JSON) || (withStatistics && model.objective() != null);
        report.solution(solution, described ? Figures.ofSolution(model, solution, latestNanos) : Map.of());
        printed = solution;
    }
}
