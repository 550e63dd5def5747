package dev.whittle.cluster.server;

import dev.whittle.cluster.executor.MachineCommand;
import dev.whittle.cluster.executor.MachineReport;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The tasks of one campaign on a server. Together they have one share, within which they start in order (list
 * scheduling). A task's cores are reserved first, and it starts once the solves have had time to leave them.
 */
final class ServedCampaign implements ServedMachine.Tenant {
    private static final int MOST_FAILURES = 3;
    private static final long TIME_TO_LEAVE = 500_000_000;

    private static final class Entry {
        final JobTicket.OfTask ticket;
        int failures;
        long since;
        boolean started;

        Entry(JobTicket.OfTask ticket) {
            this.ticket = ticket;
        }
    }

    private record Reservation(Entry task, ServedMachine machine) {}

    private final int priority;
    private final ServerListener listener;
    private final Deque<Entry> queue = new ArrayDeque<>();
    private final Map<Long, Reservation> reservations = new LinkedHashMap<>();

    /** A task that is larger than the share may start from then on, so that solves have the cores half of the time. */
    private long overdrawAt = Long.MIN_VALUE;

    ServedCampaign(int priority, ServerListener listener) {
        this.priority = priority;
        this.listener = listener;
    }

    void add(JobTicket.OfTask ticket) {
        queue.add(new Entry(ticket));
    }

    boolean isEmpty() {
        return queue.isEmpty() && reservations.isEmpty();
    }

    /** The cores of all its tasks. */
    int demand() {
        return cores() + queue.stream().mapToInt(task -> task.ticket.cores()).sum();
    }

    /** It leaves out the tasks that no machine can run, whose share would stand idle. */
    FairShare.Claim claim(List<ServedMachine> machines) {
        int runnable = queue.stream()
                .map(task -> task.ticket)
                .filter(task -> machines.stream().anyMatch(machine -> machine.canRun(task)))
                .mapToInt(JobTicket.OfTask::cores)
                .sum();
        return new FairShare.Claim(priority, cores() + runnable);
    }

    void cancel(String job) {
        boolean found = queue.removeIf(task -> task.ticket.id().equals(job));
        for (Map.Entry<Long, Reservation> entry : Map.copyOf(reservations).entrySet()) {
            if (entry.getValue().task().ticket.id().equals(job)) {
                free(entry.getKey());
                found = true;
            }
        }
        if (found) {
            listener.ended(job, new JobOutcome.Cancelled());
        }
    }

    /** Reserves cores for as many tasks as fit the share. */
    void reserve(int share, List<ServedMachine> machines, long now) {
        for (Iterator<Entry> tasks = queue.iterator(); tasks.hasNext() && cores() < Math.max(1, share); ) {
            Entry task = tasks.next();
            int cores = task.ticket.cores();
            Optional<ServedMachine> place = machines.stream()
                    .filter(machine -> machine.canRun(task.ticket) && machine.capacity() >= cores)
                    // Packing tasks tightly leaves whole machines to solves, and to larger tasks.
                    .min(Comparator.comparing((ServedMachine machine) -> machine.reserved == 0)
                            .thenComparing(machine -> machine.equals(machines.get(0))));
            if (place.isPresent() && (cores() + cores <= share || (reservations.isEmpty() && now >= overdrawAt))) {
                tasks.remove();
                task.since = now;
                task.started = false;
                place.get().reserved += cores;
                reservations.put(place.get().admit(this), new Reservation(task, place.get()));
            }
        }
    }

    /** Starts the tasks whose cores are free, and takes back those of machines that are leaving. */
    void startReserved(long now) {
        for (Map.Entry<Long, Reservation> entry : new LinkedHashMap<>(reservations).entrySet()) {
            Entry task = entry.getValue().task();
            ServedMachine machine = entry.getValue().machine();
            if (machine.draining) {
                queue.addFirst(free(entry.getKey()).task());
            } else if (!task.started && Math.min(machine.shrunkAt, task.since) + TIME_TO_LEAVE <= now) {
                task.started = true;
                start(entry.getKey(), task, machine);
            }
        }
    }

    void addShares(Map<String, Map<String, Integer>> shares) {
        for (Reservation held : reservations.values()) {
            shares.put(
                    held.task().ticket.id(),
                    Map.of(held.machine().name, held.task().ticket.cores()));
        }
    }

    @Override
    public void receive(MachineReport.News news, long now) {
        Reservation held = free(news.id());
        overdrawAt = now + (now - held.task().since);
        if (news instanceof MachineReport.TaskDone done) {
            listener.ended(held.task().ticket.id(), new JobOutcome.TaskDone(held.machine().name, done.outcome()));
        } else if (news instanceof MachineReport.Crashed crash) {
            retry(held, crash.reason());
        }
    }

    @Override
    public void lose(long id, long now) {
        retry(free(id), "its worker was lost");
    }

    private void start(long id, Entry task, ServedMachine machine) {
        try {
            machine.send(new MachineCommand.RunTask(id, task.ticket.bundle().call()));
        } catch (Exception unreadable) {
            free(id);
            listener.ended(task.ticket.id(), new JobOutcome.Failed("the server cannot read the run: " + unreadable));
        }
    }

    private void retry(Reservation held, String reason) {
        if (++held.task().failures < MOST_FAILURES) {
            queue.addFirst(held.task());
        } else {
            listener.ended(
                    held.task().ticket.id(), new JobOutcome.Failed(reason + " (on " + held.machine().name + ")"));
        }
    }

    private Reservation free(long id) {
        Reservation held = Objects.requireNonNull(reservations.remove(id));
        held.machine().reserved -= held.task().ticket.cores();
        held.machine().release(id);
        return held;
    }

    private int cores() {
        return reservations.values().stream()
                .mapToInt(held -> held.task().ticket.cores())
                .sum();
    }
}
