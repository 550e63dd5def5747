package dev.whittle.api;

import dev.whittle.cluster.BackgroundTask;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Spliterators;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The source of a lazy stream: a solve in the background, which waits while a small buffer is full. */
final class SolutionFeed extends Spliterators.AbstractSpliterator<Solution> {
    private static final int BUFFERED = 64;

    private final Deque<Solution> buffer = new ArrayDeque<>();
    private final SolverCall run;
    private @Nullable BackgroundTask search;
    private boolean ended;
    private boolean closed;

    SolutionFeed(Function<Consumer<Solution>, SolverCall> preparation) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        run = preparation.apply(this::put);
    }

    @Override
    public boolean tryAdvance(Consumer<? super Solution> action) {
        Solution next = take();
        if (next == null) {
            close();
            return false;
        }
        boolean accepted = false;
        try {
            action.accept(next);
            accepted = true;
        } finally {
            if (!accepted) {
                close();
            }
        }
        return true;
    }

    /** Stops the search and waits for its threads, then throws what it threw. */
    void close() {
        BackgroundTask running;
        synchronized (this) {
            closed = true;
            running = search;
            notifyAll();
        }
        run.cancel();
        if (running != null) {
            running.join();
        }
    }

    private synchronized @Nullable Solution take() {
        if (search == null && !closed) {
            search = BackgroundTask.start("whittle-solutions", this::produce);
        }
        awaitWhile(() -> buffer.isEmpty() && !ended);
        notifyAll();
        return closed ? null : buffer.poll();
    }

    private synchronized void put(Solution solution) {
        awaitWhile(() -> buffer.size() >= BUFFERED);
        if (!closed) {
            buffer.add(solution);
            notifyAll();
        }
    }

    private synchronized void awaitWhile(BooleanSupplier blocked) {
        try {
            while (!closed && blocked.getAsBoolean()) {
                wait();
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            closed = true;
        }
    }

    private void produce() {
        try {
            run.run();
        } finally {
            synchronized (this) {
                ended = true;
                notifyAll();
            }
        }
    }
}
