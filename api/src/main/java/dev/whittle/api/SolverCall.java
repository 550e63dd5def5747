package dev.whittle.api;

import dev.whittle.cluster.BackgroundTask;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.engine.work.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve: it carries what the cluster's facade says to the user's callbacks, and leaves no thread behind. */
final class SolverCall implements Listener {
    private final FlattenedModel model;
    private final Callbacks callbacks;
    private final Consumer<? super Solution> sink;
    private final boolean distributed;
    private final SolveHandle solve;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Object callbackLock = new Object();

    SolverCall(
            FlattenedModel model,
            Settings settings,
            Options options,
            Venue venue,
            Callbacks callbacks,
            Consumer<? super Solution> sink) {
        this.model = model;
        this.callbacks = callbacks;
        this.sink = sink;
        this.distributed = options.listening() != null;
        this.solve = venue.open(model, settings, options, this);
    }

    Result run() {
        SolveResult outcome = search();
        dev.whittle.engine.work.Solution best = outcome.progress().incumbent();
        Result result = new Result(
                Status.valueOf(outcome.status().name()),
                best == null ? List.of() : List.of(model.solution(best)),
                model.statistics(outcome.progress()),
                List.copyOf(warnings));
        if (outcome.failure() != null) {
            throw new SolveException(outcome.failure(), result);
        }
        callbacks.onFinish().accept(result);
        return result;
    }

    void cancel() {
        solve.cancel();
    }

    private SolveResult search() {
        Runnable stop = solve::cancel;
        callbacks.cancellation().attach(stop);
        Callbacks.Ticks ticks = callbacks.ticks();
        BackgroundTask ticker = ticks == null ? null : BackgroundTask.start("whittle-progress", () -> tick(ticks));
        try {
            return solve.run();
        } catch (RefusedException refusal) {
            throw new SolveException(refusal, null);
        } finally {
            callbacks.cancellation().detach(stop);
            ended.countDown();
            close();
            if (ticker != null) {
                ticker.join();
            }
        }
    }

    /** A pending interrupt would cut short the wait for the search threads. */
    private void close() {
        boolean interrupted = Thread.interrupted();
        solve.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void tick(Callbacks.Ticks ticks) {
        try {
            while (!ended.await(TimeUnit.NANOSECONDS.convert(ticks.interval()), TimeUnit.NANOSECONDS)) {
                synchronized (callbackLock) {
                    ticks.action().accept(model.statistics(solve.progress()));
                }
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } finally {
            solve.cancel();
        }
    }

    @Override
    public void solutions(List<dev.whittle.engine.work.Solution> solutions) {
        for (dev.whittle.engine.work.Solution found : solutions) {
            Solution solution = model.solution(found);
            synchronized (callbackLock) {
                callbacks.onSolution().accept(solution);
                sink.accept(solution);
            }
        }
    }

    @Override
    public void event(SolveEvent event) {
        if (event.kind().isWarning()) {
            warnings.add(event.message());
            synchronized (callbackLock) {
                callbacks.onWarning().accept(event.message());
            }
        }
        // SLF4J complains where it has no back end, which a plain solve should not make its user choose.
        if (distributed || event.kind().isWarning()) {
            log(event);
        }
    }

    static void log(SolveEvent event) {
        Logger logger = LoggerFactory.getLogger("dev.whittle");
        if (event.kind().isWarning()) {
            logger.warn("{}", event.message());
        } else {
            logger.debug("{}", event.message());
        }
    }
}
