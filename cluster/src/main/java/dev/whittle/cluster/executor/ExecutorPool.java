package dev.whittle.cluster.executor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The executors of one machine. A JVM takes a second or two to start and warm up, so some wait ready. One that has served
 * a job is used again, and is then faster still, unless its heap has grown.
 * It is a plain class for one actor, which ticks it ten times a second; counting ticks leaves out the machine's own pauses.
 */
final class ExecutorPool {
    private static final int TICKS_PER_SECOND = 10;

    private static final int MOST_JOBS = 100;
    private static final int RESET_TIMEOUT = 15 * TICKS_PER_SECOND;

    /** One that takes longer to reset is probably compiling, which nothing can stop, so it is not waited for. */
    private static final int USUAL_RESET = TICKS_PER_SECOND / 2;

    private static final int SURPLUS_TIMEOUT = 20 * TICKS_PER_SECOND;

    /** Longer than a full collection of a large heap. */
    private static final int LONGEST_SILENCE = 120 * TICKS_PER_SECOND;

    /** A short job gives its executor back sooner, and is not slowed by the start of a replacement. */
    private static final int REPLACEMENT_DELAY = TICKS_PER_SECOND;

    /** Starting more at once would starve the executors that run, and so call for still more. */
    private static final int MOST_STARTING = Math.max(2, Runtime.getRuntime().availableProcessors() / 4);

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

    /** The commands of each job that has no executor yet, the oldest job first. */
    private final Map<Long, List<ExecutorCommand>> waiting = new LinkedHashMap<>();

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
        waiting.put(id, new ArrayList<>(List.of(role)));
        replaceAt = ticks + REPLACEMENT_DELAY;
        supply();
    }

    void send(long id, ExecutorCommand command) {
        Entry entry = lent.get(id);
        List<ExecutorCommand> held = waiting.get(id);
        if (entry != null) {
            entry.process.send(command);
        } else if (held != null) {
            held.add(command);
        }
    }

    void release(long id) {
        waiting.remove(id);
        Entry entry = lent.remove(id);
        if (entry != null && entry.jobs < MOST_JOBS) {
            enter(entry, Phase.RESETTING);
            entry.process.send(new ExecutorCommand.Reset());
        } else if (entry != null) {
            end(entry);
        }
    }

    void kill(long id) {
        Entry entry = lent.get(id);
        if (entry != null) {
            entry.process.kill();
        } else if (waiting.remove(id) != null) {
            server.accept(new MachineReport.Crashed(id, "its process did not start in time"));
        }
    }

    void receive(ExecutorProcess process, ExecutorReport report) {
        Entry entry = Objects.requireNonNull(entries.get(process));
        entry.heardAt = ticks;
        if (report instanceof ExecutorReport.Idle && entry.phase != Phase.DYING) {
            enter(entry, Phase.IDLE);
            supply();
        } else if (entry.phase == Phase.LENT && !(report instanceof ExecutorReport.Pulse)) {
            server.accept(new MachineReport.Forward(entry.id, report));
        }
    }

    void exited(ExecutorProcess process, int code) {
        Entry entry = Objects.requireNonNull(entries.remove(process));
        if (entry.phase == Phase.STARTING) {
            failToStart("exit code " + code);
        } else if (entry.phase == Phase.LENT) {
            lent.remove(entry.id);
            String fate = isSilent(entry) ? "stopped answering" : "ended with exit code " + code;
            String exhausted = "it ran out of memory, with a heap of " + setup.heapMegabytes() + " MB (--job-memory)";
            server.accept(
                    code == ExecutorSetup.OUT_OF_MEMORY
                            ? new MachineReport.Forward(entry.id, new ExecutorReport.Failed(exhausted))
                            : new MachineReport.Crashed(entry.id, "its process " + fate));
        }
    }

    void tick() {
        ticks++;
        long idle = 0;
        for (Entry entry : entries.values()) {
            long age = ticks - entry.since;
            if (isSilent(entry)) {
                entry.process.kill();
            } else if ((entry.phase == Phase.RESETTING && age > RESET_TIMEOUT)
                    || (entry.phase == Phase.IDLE && ++idle > spares && age > SURPLUS_TIMEOUT)) {
                end(entry);
            }
        }
        supply();
    }

    void close() {
        entries.values().forEach(this::end);
    }

    /** Lends idle executors, the most used first, and starts as many as are then missing. */
    private void supply() {
        while (!waiting.isEmpty() && count(Phase.IDLE) > 0) {
            Entry entry = entries.values().stream()
                    .filter(candidate -> candidate.phase == Phase.IDLE)
                    .max(Comparator.comparingInt(candidate -> candidate.jobs))
                    .orElseThrow();
            enter(entry, Phase.LENT);
            entry.id = waiting.keySet().iterator().next();
            entry.jobs++;
            lent.put(entry.id, entry);
            Objects.requireNonNull(waiting.remove(entry.id)).forEach(entry.process::send);
        }
        int wanted = waiting.size() + (ticks >= replaceAt ? spares : 0);
        long coming = count(Phase.IDLE)
                + count(Phase.STARTING)
                + entries.values().stream()
                        .filter(entry -> entry.phase == Phase.RESETTING && ticks - entry.since <= USUAL_RESET)
                        .count();
        try {
            for (; coming < wanted && count(Phase.STARTING) < MOST_STARTING; coming++) {
                ExecutorProcess process = ExecutorProcess.start(setup, observer);
                entries.put(process, new Entry(process, ticks));
            }
        } catch (IOException failure) {
            failToStart(String.valueOf(failure.getMessage()));
        }
    }

    /** The job that has waited longest is told, so that no job waits for ever where no JVM starts. */
    private void failToStart(String reason) {
        replaceAt = ticks + SURPLUS_TIMEOUT;
        waiting.keySet().stream().findFirst().ifPresent(id -> {
            waiting.remove(id);
            server.accept(new MachineReport.Crashed(id, "its process could not start: " + reason));
        });
    }

    private long count(Phase phase) {
        return entries.values().stream().filter(entry -> entry.phase == phase).count();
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
