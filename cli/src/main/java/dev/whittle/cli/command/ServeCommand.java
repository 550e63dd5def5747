package dev.whittle.cli.command;

import dev.whittle.cli.bench.BenchWorker;
import dev.whittle.cli.dashboard.Dashboard;
import dev.whittle.cli.dashboard.DashboardAddress;
import dev.whittle.cli.dashboard.ServerPages;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.executor.ExecutorSetup;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.server.ServerSetup;
import dev.whittle.server.StandingServer;
import dev.whittle.server.executor.ExecutorMain;
import dev.whittle.server.jobs.ServerLimits;
import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code whittle serve}: serves until a signal comes, and then saves the running jobs. */
public final class ServeCommand {
    private static final Address USUAL_HTTP = new Address("127.0.0.1", 7480);
    private static final int USUAL_RUNNING = 8;
    private static final int MOST_MODEL_MEGABYTES = 1_000;
    private static final long MOST_MEGABYTES = 1L << 30;

    private final Log log;
    private volatile @Nullable Dashboard dashboard;

    private ServeCommand(Log log) {
        this.log = log;
    }

    public static void run(Arguments arguments, Console console) throws IOException, InterruptedException {
        arguments.require(Flag.LISTEN, Flag.ADVERTISE);
        Path state = arguments.path(Flag.STATE);
        if (state == null) {
            throw new UsageException("a server needs " + Flag.STATE + " DIR, the folder for its jobs");
        }
        new ServeCommand(Log.open(arguments, console)).serve(arguments, state, console);
    }

    /** By default a job may have half of the heap that this process may. */
    static ExecutorSetup executors(Arguments arguments) {
        long half = Runtime.getRuntime().maxMemory() >> 21;
        return ExecutorMain.setup(arguments.number(Flag.JOB_MEMORY, 32, MOST_MEGABYTES, Math.max(32, half)));
    }

    private void serve(Arguments arguments, Path state, Console console) throws IOException, InterruptedException {
        Address http = Objects.requireNonNullElse(arguments.address(Flag.HTTP), USUAL_HTTP);
        String place = arguments.text(Flag.DASHBOARD);
        try (StandingServer server = new StandingServer(
                        state, http, arguments.security(), setup(arguments), limits(arguments), this::event);
                ServerPages pages = new ServerPages(server.registry());
                Dashboard local = place == null ? null : Dashboard.ofServer(DashboardAddress.parse(place), pages)) {
            dashboard = local;
            console.err().println("Serving at " + server.url());
            if (local != null) {
                console.err().println("Dashboard: " + local.url());
            }
            console.onStop(server::stop);
            server.run(pages);
        }
    }

    private static ServerSetup setup(Arguments arguments) {
        Address address = arguments.address(Flag.LISTEN);
        int threads = "0".equals(arguments.text(Flag.THREADS)) ? 0 : arguments.threads();
        if (threads == 0 && address == null) {
            throw new UsageException(Flag.THREADS + " 0 needs " + Flag.LISTEN + ", the address that workers join");
        }
        return new ServerSetup(
                address == null
                        ? null
                        : new Listening(address, arguments.address(Flag.ADVERTISE), arguments.security()),
                threads,
                (int) arguments.number(Flag.MAX_RUNNING, 1, Options.MOST_THREADS, USUAL_RUNNING),
                executors(arguments),
                BenchWorker.runner(List.of()).forServer());
    }

    private static ServerLimits limits(Arguments arguments) {
        ServerLimits usual = ServerLimits.DEFAULT;
        return new ServerLimits(
                arguments.number(Flag.MAX_MODEL, 1, MOST_MODEL_MEGABYTES, usual.modelBytes() >> 20) << 20,
                (int) arguments.number(Flag.MAX_QUEUE, 1, Integer.MAX_VALUE, usual.openJobs()),
                arguments.number(Flag.MAX_OUTPUT, 1, MOST_MEGABYTES, usual.outputBytes() >> 20) << 20,
                arguments.duration(Flag.KEEP, ChronoUnit.DAYS, usual.keep()),
                arguments.duration(Flag.SERVER_CHECKPOINT_EVERY, ChronoUnit.SECONDS, usual.checkpointInterval()));
    }

    private void event(SolveEvent event) {
        log.event(event);
        Dashboard page = dashboard;
        if (page != null) {
            page.event(event);
        }
    }
}
