package dev.whittle.cluster.sim;

import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.executor.ExecutorCommand;
import dev.whittle.cluster.executor.ExecutorReport;
import dev.whittle.cluster.executor.RelayedNodes;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.node.ReportPeriods;
import dev.whittle.cluster.protocol.NodeSetup;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An executor in either role, with the real policy classes and codecs in place of its actors. */
final class SimulatedExecutor implements Listener {
    private static final long LONGEST_START = 150 * Timeline.MILLI;

    /** For a node: its job, and how many workers it has been told to run. */
    SimulatedJob job;

    int threads;

    private final ServerSimulation simulation;
    private final Timeline timeline;
    private final Consumer<ExecutorReport> server;
    private final long readyAt;
    private final List<Solution> uncommitted = new ArrayList<>();
    private Coordinator coordinator;
    private RelayedNodes nodes;
    private NodeSetup setup;
    private Model model;
    private Machine machine;
    private boolean ended;

    SimulatedExecutor(ServerSimulation simulation, Consumer<ExecutorReport> server) {
        this.simulation = simulation;
        this.server = server;
        timeline = simulation.timeline;
        readyAt = timeline.now() + simulation.random.nextLong(LONGEST_START);
    }

    void post(ExecutorCommand command) {
        timeline.after(readyAt - timeline.now(), () -> {
            if (!ended) {
                obey(command);
            }
        });
    }

    void end() {
        ended = true;
        if (machine != null) {
            machine.kill();
        }
    }

    @Override
    public void solutions(List<Solution> solutions) {
        uncommitted.addAll(solutions);
    }

    private void obey(ExecutorCommand command) {
        if (command instanceof ExecutorCommand.Coordinate role) {
            SimulatedJob stored = simulation.jobs.get(role.folder());
            ended = stored.reading;
            if (!ended) {
                coordinate(stored);
            }
        } else if (command instanceof ExecutorCommand.Search) {
            server.accept(new ExecutorReport.Started());
        } else if (command instanceof ExecutorCommand.FromCoordinator from) {
            search(from.message());
        } else if (command instanceof ExecutorCommand.NodeNews news) {
            nodes.receive(news, timeline.now());
        } else {
            simulation.suspensions++;
            coordinator.end(Ending.CANCELLED, timeline.now());
        }
    }

    /** A node learns which job it has from the name of the only member in its settings. */
    private void coordinate(SimulatedJob stored) {
        model = stored.scenario.tree().model();
        coordinator = new Coordinator(stored.scenario.jobGoal(), model.outputs(), Options.DEFAULT, stored.saved, this);
        Settings settings = Settings.DEFAULT.withPortfolio(List.of(stored.id));
        nodes = new RelayedNodes(
                coordinator,
                model,
                indices -> new NodeSetup(settings, new byte[0], indices, 0, null),
                Simulation.MESSAGES,
                server);
        timeline.every(100 * Timeline.MILLI, () -> !ended && tick(stored));
    }

    private boolean tick(SimulatedJob stored) {
        nodes.tick(timeline.now());
        coordinator.tick(timeline.now());
        boolean over = coordinator.isOver(timeline.now());
        if (over || simulation.random.nextInt(10) == 0) {
            stored.saved = coordinator.snapshot();
            stored.committed.addAll(uncommitted);
            uncommitted.clear();
        }
        if (over) {
            ended = true;
            stored.result = coordinator.result(timeline.now(), null);
            boolean suspended = stored.result.ending() == Ending.CANCELLED;
            server.accept(suspended ? new ExecutorReport.Suspended() : new ExecutorReport.Finished(new byte[0]));
        }
        return !over;
    }

    private void search(byte[] message) {
        if (setup == null) {
            setup = Simulation.MESSAGES.readSetup(message);
            job = simulation.jobs.get(setup.settings().portfolio().get(0));
        } else if (job.poisoned) {
            ended = true;
            server.accept(new ExecutorReport.Failed("it ran out of memory"));
        } else if (machine == null) {
            model = Simulation.MESSAGES.readModel(message);
            threads = setup.workerIndices().length;
            machine = new Machine(
                    job.scenario,
                    timeline,
                    new Host(timeline),
                    simulation.random,
                    setup.workerIndices(),
                    ReportPeriods.REMOTE_NODE,
                    report -> server.accept(new ExecutorReport.ToCoordinator(Simulation.MESSAGES.write(report))));
        } else {
            SearchCommand command = Simulation.MESSAGES.readCommand(message, model);
            if (command instanceof SearchCommand.Resize change) {
                simulation.resizes++;
                threads = change.workerIndices().length;
            }
            machine.receive(command);
        }
    }
}
