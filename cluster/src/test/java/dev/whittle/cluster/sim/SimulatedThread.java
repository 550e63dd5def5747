package dev.whittle.cluster.sim;

import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.node.Worker;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import java.util.ArrayDeque;
import java.util.Queue;

/** A worker and its mailbox, on a {@link Machine}. A subclass decides when it searches, and for how long. */
abstract class SimulatedThread {
    final Machine machine;
    final Worker worker;
    final Participant participant;
    boolean ended;
    private final Queue<SearchCommand> commands = new ArrayDeque<>();
    private boolean started;

    SimulatedThread(Machine machine, Worker worker) {
        this.machine = machine;
        this.worker = worker;
        participant = machine.node.addWorker(command -> {
            commands.add(command);
            if (started) {
                wake();
            }
        });
    }

    /** Hears that there is something to do. */
    abstract void wake();

    final void start() {
        started = true;
        wake();
    }

    /** Between two steps, reports and obeys. */
    final void communicate() {
        poll();
        for (SearchCommand command = commands.poll(); command != null; command = commands.poll()) {
            worker.receive(command, machine.now());
            poll();
        }
    }

    private void poll() {
        WorkReport report = worker.poll(machine.now());
        if (report != null) {
            machine.report(participant, report);
        }
    }
}
