package dev.whittle.cluster.server;

import dev.whittle.cluster.executor.ExecutorCommand;
import dev.whittle.cluster.executor.MachineCommand;
import dev.whittle.cluster.executor.MachineReport;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A machine as its server knows it. A worker that joins again is a new machine. */
public final class ServedMachine {
    /** The job that an executor or a task belongs to. */
    interface Tenant {
        void receive(MachineReport.News news, long now);

        /** The machine has gone, with this executor or task. */
        void lose(long id, long now);
    }

    final String name;
    final Runnable dismissal;
    final Map<Long, Tenant> tenants = new LinkedHashMap<>();
    Set<String> abilities = Set.of();
    boolean draining;

    /** The cores that tasks have to themselves. */
    int reserved;

    /** When a solve last had to give up a thread here. */
    long shrunkAt = Long.MIN_VALUE;

    private final int threads;
    private final Consumer<MachineCommand> mailbox;
    private final LongSupplier ids;

    ServedMachine(String name, int threads, Consumer<MachineCommand> mailbox, Runnable dismissal, LongSupplier ids) {
        this.name = name;
        this.threads = threads;
        this.mailbox = mailbox;
        this.dismissal = dismissal;
        this.ids = ids;
    }

    int threads() {
        return draining ? 0 : threads;
    }

    /** The threads that are left for solves. */
    int capacity() {
        return Math.max(0, threads() - reserved);
    }

    /** Whether the task could run here once the cores are free. */
    boolean canRun(JobTicket.OfTask task) {
        return threads() >= task.cores() && abilities.contains(task.ability());
    }

    /** Whether it may run more threads than it has cores, as no timed run would be disturbed. */
    boolean mayOverbook() {
        return threads() > 0 && reserved == 0;
    }

    /** Numbers an executor or a task, whose news then goes to the tenant. */
    long admit(Tenant tenant) {
        long id = ids.getAsLong();
        tenants.put(id, tenant);
        return id;
    }

    long launch(Tenant tenant, ExecutorCommand role) {
        long id = admit(tenant);
        send(new MachineCommand.Launch(id, role));
        return id;
    }

    void forward(long id, ExecutorCommand command) {
        send(new MachineCommand.Forward(id, command));
    }

    void release(long id) {
        if (tenants.remove(id) != null) {
            send(new MachineCommand.Release(id));
        }
    }

    void send(MachineCommand command) {
        mailbox.accept(command);
    }
}
