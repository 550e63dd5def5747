package dev.whittle.cli.command;

import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.Worker;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;

/** {@code whittle worker}: serves until a signal comes, and then hands its work back. */
public final class WorkerCommand {
    private WorkerCommand() {}

    public static void run(Arguments arguments, Console console) {
        Address coordinator = arguments.address(Flag.JOIN);
        if (coordinator == null) {
            throw new UsageException("a worker needs " + Flag.JOIN + " HOST:PORT, the address of its coordinator");
        }
        Joining joining = new Joining(
                coordinator, arguments.address(Flag.LISTEN), arguments.address(Flag.ADVERTISE), arguments.security());
        Log log = Log.open(arguments, console);
        Worker worker = new Worker(joining, arguments.threads(), log::event);
        console.onStop(worker::drain);
        worker.run();
    }
}
