package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.server.JobOutcome;
import dev.whittle.cluster.server.JobTicket;
import dev.whittle.cluster.server.ServedMachine;
import dev.whittle.cluster.server.Server;
import dev.whittle.cluster.server.ServerListener;
import dev.whittle.cluster.server.ServerStatus;
import dev.whittle.engine.work.Goal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** A server, its machines and their executors, in simulated time. The sessions are reliable until they are lost. */
final class ServerSimulation implements ServerListener {
    static final int MOST_RUNNING = 3;
    private static final long TIME_OUT = 3_600 * Timeline.SECOND;

    final Timeline timeline = new Timeline();
    final SplittableRandom random;
    final Map<String, SimulatedJob> jobs = new LinkedHashMap<>();
    final Map<String, JobOutcome> outcomes = new LinkedHashMap<>();
    final List<SimulatedHost> hosts = new ArrayList<>();
    Server server;

    /** How often a running node's share has changed, and how often a job has been suspended. */
    int resizes;

    int suspensions;

    private final Map<String, JobTicket> tickets = new LinkedHashMap<>();
    private int workers;

    ServerSimulation(SplittableRandom random) {
        this.random = random;
        timeline.every(100 * Timeline.MILLI, () -> {
            server.tick(timeline.now());
            assertTasksHaveTheirCores(server.status());
            return true;
        });
    }

    /** Starts a server with the jobs that have not ended. If there was one before, it dies with all its sessions. */
    void startServer(int threads) {
        hosts.forEach(SimulatedHost::die);
        hosts.clear();
        SimulatedHost home = new SimulatedHost(this, Server.HOME, threads);
        server = new Server(threads, MOST_RUNNING, home::post, this);
        connect(home, server.home());
        tickets.values().stream()
                .filter(ticket -> !outcomes.containsKey(ticket.id()))
                .forEach(ticket -> server.submit(stored(ticket), timeline.now()));
    }

    SimulatedHost addWorker(int threads) {
        SimulatedHost worker = new SimulatedHost(this, "worker-" + workers++, threads);
        connect(worker, server.addMachine(worker.name, threads, worker::post, () -> hosts.remove(worker)));
        return worker;
    }

    SimulatedJob submit(Tree tree, Goal goal, int priority, int threads) {
        SimulatedJob job = new SimulatedJob("job-" + tickets.size(), tree, goal);
        jobs.put(job.id, job);
        submit(new JobTicket.OfSolve(job.id, priority, job.id, threads, JobTicket.Origin.CLIENT));
        return job;
    }

    /** The task's bundle is its cores and its seconds. */
    String submitTask(int cores, int seconds) {
        return submitTask("whittle", cores, seconds);
    }

    /** Each solver has a campaign of its own. */
    String submitTask(String solver, int cores, int seconds) {
        String id = "task-" + tickets.size();
        submit(new JobTicket.OfTask(id, 1, solver, cores, solver, () -> new byte[] {(byte) cores, (byte) seconds}));
        return id;
    }

    void runFor(long duration) {
        long end = timeline.now() + duration;
        runUntil(() -> timeline.now() >= end);
    }

    void runUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertTrue(timeline.now() < TIME_OUT, () -> "the server hangs: " + server.status());
            timeline.advance();
        }
    }

    boolean allHaveEnded() {
        return outcomes.size() == tickets.size();
    }

    /** How many workers search for the job, as its nodes see it. */
    int threadsOf(SimulatedJob job) {
        return hosts.stream().mapToInt(host -> host.threadsOf(job)).sum();
    }

    @Override
    public void published(String job, byte[] news) {}

    @Override
    public void ended(String job, JobOutcome outcome) {
        assertNull(outcomes.put(job, outcome), job + " ended twice");
    }

    @Override
    public void event(SolveEvent event) {}

    private static void assertTasksHaveTheirCores(ServerStatus status) {
        for (ServerStatus.MachineLoad machine : status.machines()) {
            boolean timed = status.shares().entrySet().stream()
                    .anyMatch(job ->
                            job.getKey().startsWith("task") && job.getValue().containsKey(machine.name()));
            assertFalse(timed && machine.busyThreads() > machine.threads(), () -> "a task shares a core: " + status);
        }
    }

    private JobTicket stored(JobTicket ticket) {
        if (!(ticket instanceof JobTicket.OfSolve solve)) {
            return ticket;
        }
        boolean hasRun = !jobs.get(solve.id()).saved.equals(Coordinator.START);
        JobTicket.Origin origin = hasRun ? JobTicket.Origin.CHECKPOINT : JobTicket.Origin.STORED_QUEUE;
        return new JobTicket.OfSolve(solve.id(), solve.priority(), solve.folder(), solve.threads(), origin);
    }

    private void submit(JobTicket ticket) {
        tickets.put(ticket.id(), ticket);
        server.submit(ticket, timeline.now());
        server.tick(timeline.now());
    }

    private void connect(SimulatedHost host, ServedMachine entry) {
        hosts.add(host);
        host.connect(server, entry);
    }
}
