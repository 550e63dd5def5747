package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.delivery.Channel;
import dev.whittle.cluster.executor.ExecutorCommand;
import dev.whittle.cluster.executor.MachineCommand;
import dev.whittle.cluster.executor.MachineReport;
import dev.whittle.cluster.server.ServedMachine;
import dev.whittle.cluster.server.Server;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;

/** A machine of a simulated server: its executors, its tasks, and its session. */
final class SimulatedHost {
    final String name;

    /** If set, each node that is launched here ends at once with this news. */
    LongFunction<MachineReport> defect;

    private final ServerSimulation simulation;
    private final Timeline timeline;
    private final int threads;
    private final long latency;
    private final Map<Long, SimulatedExecutor> executors = new LinkedHashMap<>();
    private final Map<Long, Integer> taskCores = new HashMap<>();
    private Server server;
    private ServedMachine entry;
    private boolean dead;

    SimulatedHost(ServerSimulation simulation, String name, int threads) {
        this.simulation = simulation;
        this.name = name;
        this.threads = threads;
        timeline = simulation.timeline;
        latency = simulation.random.nextLong(name.equals(Server.HOME) ? Timeline.MILLI : 20 * Timeline.MILLI);
    }

    void connect(Server itsServer, ServedMachine itsEntry) {
        server = itsServer;
        entry = itsEntry;
        report(new MachineReport.Offer(Set.of("whittle")));
    }

    void post(MachineCommand command) {
        later(() -> obey(command));
    }

    void report(MachineReport report) {
        later(() -> server.receive(entry, report, timeline.now()));
    }

    void die() {
        dead = true;
        executors.values().forEach(SimulatedExecutor::end);
        executors.clear();
    }

    /** The server notices only when the session has been silent for long enough. */
    void kill() {
        die();
        simulation.hosts.remove(this);
        timeline.after(Channel.PATIENCE, () -> {
            if (server.equals(simulation.server)) {
                server.lose(entry, timeline.now());
            }
        });
    }

    /** One executor is killed from outside. */
    void crashAnExecutor() {
        if (!executors.isEmpty()) {
            crash(List.copyOf(executors.keySet()).get(simulation.random.nextInt(executors.size())));
        }
    }

    int threadsOf(SimulatedJob job) {
        return executors.values().stream()
                .filter(executor -> job.equals(executor.job))
                .mapToInt(executor -> executor.threads)
                .sum();
    }

    boolean isEmpty() {
        return executors.isEmpty() && taskCores.isEmpty();
    }

    private void obey(MachineCommand command) {
        if (command instanceof MachineCommand.Launch launch
                && launch.role() instanceof ExecutorCommand.Search
                && defect != null) {
            report(defect.apply(launch.id()));
        } else if (command instanceof MachineCommand.Launch launch) {
            executors.put(
                    launch.id(),
                    new SimulatedExecutor(
                            simulation, report -> report(new MachineReport.Forward(launch.id(), report))));
            executors.get(launch.id()).post(launch.role());
        } else if (command instanceof MachineCommand.Forward forward && executors.containsKey(forward.id())) {
            executors.get(forward.id()).post(forward.command());
        } else if (command instanceof MachineCommand.Release release) {
            taskCores.remove(release.id());
            Optional.ofNullable(executors.remove(release.id())).ifPresent(SimulatedExecutor::end);
        } else if (command instanceof MachineCommand.Kill kill && executors.containsKey(kill.id())) {
            crash(kill.id());
        } else if (command instanceof MachineCommand.RunTask task) {
            run(task);
        }
    }

    private void run(MachineCommand.RunTask task) {
        taskCores.put(task.id(), (int) task.bundle()[0]);
        assertTrue(taskCores.values().stream().mapToInt(Integer::intValue).sum() <= threads, "tasks share a core");
        timeline.after(task.bundle()[1] * Timeline.SECOND, () -> {
            if (taskCores.remove(task.id()) != null) {
                report(new MachineReport.TaskDone(task.id(), task.bundle()));
            }
        });
    }

    private void crash(long id) {
        executors.remove(id).end();
        report(new MachineReport.Crashed(id, "it was killed"));
    }

    private void later(Runnable action) {
        timeline.after(latency, () -> {
            if (!dead) {
                action.run();
            }
        });
    }
}
