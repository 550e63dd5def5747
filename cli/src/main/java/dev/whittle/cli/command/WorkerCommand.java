package dev.whittle.cli.command;

import dev.whittle.bench.process.SolverRunner;
import dev.whittle.cli.bench.BenchWorker;
import dev.whittle.cli.dashboard.Dashboard;
import dev.whittle.cli.dashboard.DashboardAddress;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.WorkerProcess;
import dev.whittle.cluster.executor.MachineService;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.task.TaskService;
import org.jspecify.annotations.Nullable;

/** {@code whittle worker}: serves until a signal comes, and then hands its work back. */
public final class WorkerCommand {
    private final Log log;
    private final WorkerProcess worker;
    private final @Nullable Dashboard dashboard;

    private WorkerCommand(Arguments arguments, Joining joining, Log log) {
        this.log = log;
        SolverRunner runner = BenchWorker.allowing(arguments.all(Flag.ALLOW_SOLVER));
        worker = new WorkerProcess(
                joining,
                arguments.threads(),
                this::event,
                TaskService.of(runner),
                MachineService.of(ServeCommand.executors(arguments), runner.forServer()));
        String address = arguments.text(Flag.DASHBOARD);
        dashboard = address != null
                ? Dashboard.ofWorker(
                        DashboardAddress.parse(address), joining.coordinator().toString(), worker::isReady)
                : null;
    }

    public static void run(Arguments arguments, Console console) {
        Address coordinator = arguments.address(Flag.JOIN);
        if (coordinator == null) {
            throw new UsageException("a worker needs " + Flag.JOIN + " HOST:PORT, the address of its coordinator");
        }
        Joining joining = new Joining(
                coordinator, arguments.address(Flag.LISTEN), arguments.address(Flag.ADVERTISE), arguments.security());
        new WorkerCommand(arguments, joining, Log.open(arguments, console)).serve(console);
    }

    private void serve(Console console) {
        try (dashboard) {
            if (dashboard != null) {
                console.err().println("Dashboard: " + dashboard.url());
            }
            console.onStop(worker::drain);
            worker.run();
        }
    }

    private void event(SolveEvent event) {
        log.event(event);
        if (dashboard != null) {
            dashboard.event(event);
        }
    }
}
