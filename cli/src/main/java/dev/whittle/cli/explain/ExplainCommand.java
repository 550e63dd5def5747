package dev.whittle.cli.explain;

import dev.whittle.cli.input.ExplainableModel;
import dev.whittle.cli.input.ModelLoader;
import dev.whittle.cli.input.Sources;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.cluster.BackgroundSolver;
import dev.whittle.cluster.job.Ending;
import dev.whittle.engine.explain.CorrectionSearch;
import dev.whittle.engine.explain.MusExtractor;
import dev.whittle.engine.explain.Resources;
import dev.whittle.engine.explain.SelectorModel;
import dev.whittle.flatzinc.CandidateFlatZinc;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * {@code whittle explain}. The work runs on a thread of its own and posts what it finds, so that a signal or the time
 * limit is answered at once.
 */
public final class ExplainCommand {
    /** For MiniZinc to be ended and its files removed. */
    private static final long CLEAN_UP_MILLIS = 500;

    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Arguments arguments;
    private final Console console;
    private final Sources sources;
    private final Resources resources;
    private final CountDownLatch over = new CountDownLatch(1);
    private volatile @Nullable ExplainableModel model;
    private volatile Finding finding = Finding.NOTHING;
    private volatile @Nullable Throwable failure;

    private ExplainCommand(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        sources = Sources.of(arguments);
        resources =
                new Resources(BackgroundSolver.on(arguments.threads()), arguments.seed(), () -> over.getCount() == 0);
    }

    public static void run(Arguments arguments, Console console) throws IOException, InterruptedException {
        new ExplainCommand(arguments, console).run();
    }

    private void run() throws IOException, InterruptedException {
        long millis = arguments.number(Flag.TIME_LIMIT, 0, Long.MAX_VALUE, 0);
        long limit = millis == 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos(millis);
        Thread worker = new Thread(this::work, "whittle-explain");
        worker.setDaemon(true);
        worker.start();
        console.onStop(over::countDown);
        boolean inTime = await(limit);
        over.countDown();
        Finding found = finding;
        ModelLoader.rethrow(failure);
        if (model == null) {
            worker.interrupt();
            worker.join(CLEAN_UP_MILLIS);
        }
        Ending ending = found.isFinal() ? Ending.FINISHED : inTime ? Ending.CANCELLED : Ending.TIME_LIMIT;
        ExplanationPrinter printer = new ExplanationPrinter(model, found, arguments, console);
        if (arguments.has(Flag.EXPLANATION_AS_JSON)) {
            printer.printJson(ending);
        } else {
            printer.printText();
        }
    }

    private boolean await(long limit) throws InterruptedException {
        while (!over.await(Math.min(PROGRESS_NANOS, limit - console.elapsedNanos()), TimeUnit.NANOSECONDS)) {
            if (console.elapsedNanos() >= limit) {
                return false;
            }
            Finding found = finding;
            int[] candidates = found.candidates();
            if (candidates != null && console.isTerminal() && !arguments.has(Flag.QUIET)) {
                console.err()
                        .println(TimeUnit.NANOSECONDS.toSeconds(console.elapsedNanos()) + " s: " + candidates.length
                                + " constraints so far, at least " + found.least());
            }
        }
        return true;
    }

    private void work() {
        try {
            ExplainableModel loaded = sources.loadCandidates(arguments.has(Flag.NAMED), console);
            model = loaded;
            CandidateFlatZinc file = loaded.file();
            SelectorModel.of(file.flat().model(), file.conditionals(), file.selectors(), resources)
                    .ifPresent(this::search);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        } finally {
            over.countDown();
        }
    }

    private void search(SelectorModel problem) {
        finding = arguments.has(Flag.DROP)
                ? Finding.of(CorrectionSearch.find(problem, resources, set -> finding = Finding.of(set)))
                : Finding.of(MusExtractor.extract(problem, resources, set -> finding = Finding.of(set)));
    }
}
