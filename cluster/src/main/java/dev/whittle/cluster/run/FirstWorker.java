package dev.whittle.cluster.run;

import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.node.Node;
import dev.whittle.cluster.node.SolveClock;
import dev.whittle.cluster.node.Worker;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The thread on which the first {@link Worker} searches until an actor takes it over, or to the end if none is started. */
final class FirstWorker {
    /** As a time limit of {@link #awaitEnd}. */
    static final long FOR_EVER = 0;

    /** An empty entry asks the thread to let go of the worker. */
    private final BlockingQueue<Optional<SearchCommand>> commands = new LinkedBlockingQueue<>();

    private final Thread thread;
    private volatile @Nullable Worker released;
    private volatile @Nullable Throwable failure;

    /** The source and both consumers are called on the new thread. */
    FirstWorker(Supplier<Worker> source, Consumer<WorkReport> node, Consumer<Throwable> onFailure, SolveClock clock) {
        thread = new Thread(() -> search(source.get(), node, clock), "whittle-search");
        thread.setDaemon(true);
        // By the time that the handler runs, the worker is garbage, which makes room after a lack of memory.
        thread.setUncaughtExceptionHandler((failed, fault) -> {
            failure = fault;
            onFailure.accept(fault);
        });
    }

    void start() {
        thread.start();
    }

    void send(SearchCommand command) {
        commands.add(Optional.of(command));
    }

    /** Ends the thread after its current step and the commands sent so far, and returns its worker. */
    Worker release() {
        commands.add(Optional.empty());
        awaitEnd(FOR_EVER);
        Worker worker = released;
        if (worker == null) {
            throw new SolveFailure(Node.describe(Objects.requireNonNull(failure)), failure);
        }
        worker.searchWithOthers();
        return worker;
    }

    void awaitEnd(long millis) {
        try {
            thread.join(millis);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    private void search(Worker worker, Consumer<WorkReport> node, SolveClock clock) {
        try {
            while (true) {
                WorkReport report = worker.poll(clock.now());
                if (report != null) {
                    node.accept(report);
                }
                if (commands.isEmpty() && worker.canSearch()) {
                    worker.search();
                    continue;
                }
                Optional<SearchCommand> command = worker.isStopped() ? Optional.empty() : commands.take();
                if (command.isEmpty()) {
                    released = worker;
                    return;
                }
                worker.receive(command.get(), clock.now());
            }
        } catch (InterruptedException interrupt) {
            throw new SolveFailure("a search thread was interrupted", interrupt);
        }
    }
}
