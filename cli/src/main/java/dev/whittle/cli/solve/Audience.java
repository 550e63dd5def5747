package dev.whittle.cli.solve;

import dev.whittle.cli.dashboard.Dashboard;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.Solve;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Progress;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** All who follow a solve while it runs: the log, the table of progress, the lines of JSON and the dashboard. */
final class Audience implements AutoCloseable {
    private final Solve solve;
    private final Report report;
    private final Log log;
    private final @Nullable ProgressLines table;
    private final @Nullable Dashboard dashboard;
    private final CountDownLatch closed = new CountDownLatch(1);

    Audience(Arguments arguments, Solve solve, Report report, Console console, Log log) {
        this.solve = solve;
        this.report = report;
        this.log = log;
        boolean watched = (console.isTerminal() || arguments.has(Flag.VERBOSE)) && !arguments.has(Flag.QUIET);
        table = watched ? new ProgressLines(console.err()) : null;
        dashboard = arguments.has(Flag.DASHBOARD)
                ? Dashboard.ofSolve(arguments.dashboardPort(), String.join(" ", arguments.operands()), solve::progress)
                : null;
        if (dashboard != null) {
            console.err().println("Dashboard: " + dashboard.url());
        }
        if (watched || arguments.has(Flag.JSON)) {
            Thread ticker = new Thread(this::tickUntilClosed, "whittle-progress");
            ticker.setDaemon(true);
            ticker.start();
        }
    }

    void event(Event event) throws IOException {
        log.event(event);
        report.event(event);
        if (dashboard != null) {
            dashboard.event(event);
        }
    }

    /** No progress is being shown, or will be, after this. */
    @Override
    public synchronized void close() {
        closed.countDown();
        if (dashboard != null) {
            dashboard.close();
        }
    }

    private void tickUntilClosed() {
        try {
            while (!closed.await(1, TimeUnit.SECONDS)) {
                tick();
            }
        } catch (IOException readerHasGone) {
            solve.cancel();
        } catch (OutOfMemoryError e) {
            log.warn("there is not enough memory to show progress");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void tick() throws IOException {
        if (closed.getCount() == 0) {
            return;
        }
        Progress progress = solve.progress();
        if (table != null) {
            table.offer(progress);
        }
        report.progress(progress);
    }
}
