package dev.whittle.cluster.crew;

import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Settings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The searching threads of a node. The first compiles the problem and starts the others, so that whoever started the
 * crew stays free to stop it. Whatever a thread throws stops the node, and proves nothing.
 */
public final class Crew implements AutoCloseable {
    private static final long JOIN_PATIENCE = 5_000_000_000L;

    private final Workshop workshop;
    private final Stopwatch clock;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private volatile @Nullable Problem problem;

    public Crew(Workshop workshop, Stopwatch clock) {
        this.workshop = workshop;
        this.clock = clock;
    }

    /** Starts a thread for each index of an explorer: the others once the first has had its head start, or is idle. */
    public void start(Model model, Settings settings, int[] indices, Duration headStart) {
        spawn(indices[0], () -> {
            Problem compiled = Problem.compile(model, settings);
            problem = compiled;
            if (workshop.isStopping()) {
                return;
            }
            Searcher first = searcher(compiled, indices[0]);
            long end = clock.now() + headStart.toNanos();
            boolean busy = true;
            while (busy && clock.now() < end && !workshop.isStopping()) {
                busy = first.turn(clock.now());
            }
            for (int thread = 1; thread < indices.length && !workshop.isStopping(); thread++) {
                int index = indices[thread];
                spawn(index, () -> {
                    if (!workshop.isStopping()) {
                        search(searcher(compiled, index));
                    }
                });
            }
            search(first);
        });
    }

    /** The problem, once it is compiled. */
    public @Nullable Problem problem() {
        return problem;
    }

    /** Tells the threads to end after their current step. */
    public void stop() {
        workshop.stop(clock.now());
    }

    /** Like {@link #close}, but leaves a thread that is still compiling to end by itself. */
    public void closeUnlessCompiling() {
        stop();
        if (problem != null || workshop.failure() != null) {
            close();
        }
    }

    /** Stops the threads and waits for them. Compiling cannot be stopped, so it waits for all of that. */
    @Override
    public void close() {
        stop();
        try {
            if (problem == null && !threads.isEmpty()) {
                threads.get(0).join();
            }
            long deadline = clock.now() + JOIN_PATIENCE;
            for (int at = 0; at < threads.size(); at++) {
                TimeUnit.NANOSECONDS.timedJoin(threads.get(at), deadline - clock.now());
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    private void spawn(int index, Runnable work) {
        Thread thread = new Thread(work, "whittle-search-" + index);
        thread.setDaemon(true);
        // By the time that the handler runs, the thread's explorer is garbage, which makes room after a lack of memory.
        thread.setUncaughtExceptionHandler((failed, fault) -> workshop.fail(fault, clock.now()));
        threads.add(thread);
        thread.start();
    }

    private Searcher searcher(Problem compiled, int index) {
        Packer packer = new StatePacker(compiled.compiled());
        return new Searcher(
                workshop, compiled.explorer(index), packer, compiled.settings().goal());
    }

    private void search(Searcher searcher) {
        try {
            while (!workshop.isStopping()) {
                if (!searcher.turn(clock.now())) {
                    workshop.awaitEditionAfter(searcher.heard());
                }
            }
        } catch (InterruptedException interrupt) {
            throw new SolveFailure("a search thread was interrupted", interrupt);
        }
        searcher.retire(clock.now());
    }
}
