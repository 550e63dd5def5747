package dev.whittle.cli.solve;

import dev.whittle.cli.dashboard.Dashboard;
import dev.whittle.cli.dashboard.DashboardAddress;
import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveHandle;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Shows a running solve: passes its events and progress to the log, the table, the JSON output and the dashboard. */
final class SolveMonitor implements AutoCloseable {
    private final SolveHandle solve;
    private final OutputFormat format;
    private final ObjectiveScale scale;
    private final Log log;
    private final @Nullable ProgressTable table;
    private final @Nullable Dashboard dashboard;
    private final CountDownLatch closed = new CountDownLatch(1);

    SolveMonitor(
            Arguments arguments,
            SolveHandle solve,
            OutputFormat format,
            ObjectiveScale scale,
            Console console,
            Log log) {
        this.scale = scale;
        this.solve = solve;
        this.format = format;
        this.log = log;
        boolean watched = (console.isTerminal() || arguments.has(Flag.VERBOSE)) && !arguments.has(Flag.QUIET);
        table = watched ? new ProgressTable(console.err(), scale) : null;
        String address = arguments.text(Flag.DASHBOARD);
        dashboard = address != null
                ? Dashboard.ofSolve(
                        DashboardAddress.parse(address), String.join(" ", arguments.operands()), solve::progress, scale)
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

    void event(SolveEvent reported) throws IOException {
        SolveEvent event =
                reported.kind() == SolveEvent.Kind.BOUND && scale.step() != null ? scaled(reported) : reported;
        log.event(event);
        format.event(event);
        if (dashboard != null) {
            dashboard.event(event);
        }
    }

    /** The message of a bound ends with its value in the model's objective variable. */
    private SolveEvent scaled(SolveEvent bound) {
        String message = Pattern.compile("-?\\d+$")
                .matcher(bound.message())
                .replaceFirst(value -> scale.text(Long.parseLong(value.group())));
        return new SolveEvent(bound.kind(), bound.node(), message);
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
        format.progress(progress);
    }
}
