package dev.whittle.cluster.executor;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The executors of one machine. A JVM takes a second or two to start and warm up, so some wait ready. One that has served
 * a short job is used again, and is then faster still. One that has served a long job is ended, which gives its heap back.
 * It is a plain class for one actor, which ticks it ten times a second; counting ticks leaves out the machine's own pauses.
 */
final class ExecutorPool {
    private static final int TICKS_PER_SECOND = 10;
    private static final int SHORT_JOB = 5 * TICKS_PER_SECOND;
    private static final int MOST_JOBS = 100;
    private static final int RESET_TIMEOUT = 2 * TICKS_PER_SECOND;
    private static final int SURPLUS_TIMEOUT = 20 * TICKS_PER_SECOND;

    /** Longer than a full collection of a large heap. */
    private static final int LONGEST_SILENCE = 120 * TICKS_PER_SECOND;

    /** A short job gives its executor back sooner, and is not slowed by the start of a replacement. */
    private static final int REPLACEMENT_DELAY = TICKS_PER_SECOND;

    private enum Phase {
        STARTING,
        IDLE,
        LENT,
        RESETTING,
        DYING
    }

    private static final class Entry {
        final ExecutorProcess process;
        Phase phase = Phase.STARTING;
        long since;
        long heardAt;
        long id;
        int jobs;
        boolean hasRole;

        Entry(ExecutorProcess process, long now) {
            this.process = process;
            since = now;
            heardAt = now;
        }
    }

    private final ExecutorSetup setup;
    private final int spares;
    private final ExecutorProcess.Observer observer;
    private final Consumer<MachineReport> server;
    private final Map<ExecutorProcess, Entry> entries = new LinkedHashMap<>();
    private final Map<Long, Entry> lent = new HashMap<>();
    private long ticks;
    private long replaceAt;

    /** The observer must pass what it is told to {@link #receive} and {@link #exited}, on the actor's thread. */
    ExecutorPool(ExecutorSetup setup, int spares, ExecutorProcess.Observer observer, Consumer<MachineReport> server) {
        this.setup = setup;
        this.spares = spares;
        this.observer = observer;
        this.server = server;
    }

    void launch(long id, ExecutorCommand role) {
        try {
            Entry entry = warmest();
            enter(entry, Phase.LENT);
            entry.id = id;
            entry.jobs++;
            entry.hasRole = false;
            lent.put(id, entry);
            entry.process.send(role);
        } catch (IOException failure) {
            server.accept(new MachineReport.Crashed(id, "its process could not start: " + failure.getMessage()));
        }
        replaceAt = ticks + REPLACEMENT_DELAY;
    }

    void send(long id, ExecutorCommand command) {
        Entry entry = lent.get(id);
        if (entry != null) {
            entry.process.send(command);
        }
    }

    void release(long id) {
        Entry entry = lent.remove(id);
        if (entry == null) {
            return;
        }
        if (!entry.hasRole || (ticks - entry.since <= SHORT_JOB && entry.jobs < MOST_JOBS)) {
            enter(entry, Phase.RESETTING);
            entry.process.send(new ExecutorCommand.Reset());
        } else {
            end(entry);
        }
    }

    void kill(long id) {
        Entry entry = lent.get(id);
        if (entry != null) {
            entry.process.kill();
        }
    }

    void receive(ExecutorProcess process, ExecutorReport report) {
        Entry entry = Objects.requireNonNull(entries.get(process));
        entry.heardAt = ticks;
        if (report instanceof ExecutorReport.Started) {
            entry.hasRole = true;
            entry.since = ticks;
        }
        if (report instanceof ExecutorReport.Idle) {
            // One that was lent while it started says this too, before it has seen its role.
            if (entry.phase == Phase.STARTING || (entry.phase == Phase.RESETTING && entry.hasRole)) {
                enter(entry, Phase.IDLE);
            }
        } else if (entry.phase == Phase.LENT && !(report instanceof ExecutorReport.Pulse)) {
            server.accept(new MachineReport.Forward(entry.id, report));
        }
    }

    void exited(ExecutorProcess process, int code) {
        Entry entry = Objects.requireNonNull(entries.remove(process));
        if (entry.phase == Phase.STARTING) {
            replaceAt = ticks + SURPLUS_TIMEOUT;
        }
        if (entry.phase != Phase.LENT) {
            return;
        }
        lent.remove(entry.id);
        if (code == ExecutorSetup.OUT_OF_MEMORY) {
            String reason = "it ran out of memory, with a heap of " + setup.heapMegabytes() + " MB (--job-memory)";
            server.accept(new MachineReport.Forward(entry.id, new ExecutorReport.Failed(reason)));
        } else {
            String fate = isSilent(entry) ? "stopped answering" : "ended with exit code " + code;
            server.accept(new MachineReport.Crashed(entry.id, "its process " + fate));
        }
    }

    void tick() {
        ticks++;
        int free = 0;
        for (Entry entry : entries.values()) {
            long age = ticks - entry.since;
            if (isSilent(entry) && entry.phase == Phase.LENT) {
                entry.process.kill();
            } else if (isSilent(entry)
                    || (entry.phase == Phase.RESETTING && entry.hasRole && age > RESET_TIMEOUT)
                    || (entry.phase == Phase.IDLE && free >= spares && age > SURPLUS_TIMEOUT)) {
                end(entry);
            }
            free += entry.phase == Phase.LENT || entry.phase == Phase.DYING ? 0 : 1;
        }
        if (free < spares && ticks >= replaceAt) {
            try {
                start();
            } catch (IOException failure) {
                // The next job that needs an executor reports it.
                replaceAt = ticks + SURPLUS_TIMEOUT;
            }
        }
    }

    void close() {
        entries.values().forEach(this::end);
    }

    /** The idle executor that has served most jobs, or else the one that has been starting for longest. */
    private Entry warmest() throws IOException {
        Optional<Entry> spare = entries.values().stream()
                .filter(entry -> entry.phase == Phase.IDLE)
                .max(Comparator.comparingInt(entry -> entry.jobs))
                .or(() -> entries.values().stream()
                        .filter(entry -> entry.phase == Phase.STARTING)
                        .findFirst());
        return spare.isPresent() ? spare.get() : start();
    }

    private Entry start() throws IOException {
        Entry entry = new Entry(ExecutorProcess.start(setup, observer), ticks);
        entries.put(entry.process, entry);
        return entry;
    }

    private boolean isSilent(Entry entry) {
        return ticks - entry.heardAt > LONGEST_SILENCE;
    }

    private void end(Entry entry) {
        enter(entry, Phase.DYING);
        entry.process.kill();
    }

    private void enter(Entry entry, Phase phase) {
        entry.phase = phase;
        entry.since = ticks;
    }
}
