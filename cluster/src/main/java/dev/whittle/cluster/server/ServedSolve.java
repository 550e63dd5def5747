package dev.whittle.cluster.server;

import dev.whittle.cluster.executor.ExecutorCommand;
import dev.whittle.cluster.executor.ExecutorReport;
import dev.whittle.cluster.executor.MachineCommand;
import dev.whittle.cluster.executor.MachineReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One solve on a server. It starts and stops the executors of its coordinator and its nodes as its share changes, passes
 * their messages on unread, and decides what a failure of one of them means for the job.
 */
final class ServedSolve implements ServedMachine.Tenant {
    /** A coordinator that is still reading a large model cannot answer. It has nothing to save, either. */
    private static final long SUSPEND_TIMEOUT = 10_000_000_000L;

    /** The workers of a server that has been restarted are back by then. */
    private static final long REJOINING_TIME = 30_000_000_000L;

    private static final long NEVER = Long.MAX_VALUE;

    private enum Phase {
        QUEUED,
        RUNNING,
        SUSPENDING,
        ENDED
    }

    /** A node's executor. With no thread left, it is giving its work back. */
    private static final class NodeEntry {
        final long id;
        final ServedMachine machine;
        int threads;
        boolean joined;

        NodeEntry(long id, ServedMachine machine) {
            this.id = id;
            this.machine = machine;
        }
    }

    final JobTicket.OfSolve ticket;
    final long arrivedAt;

    /** Whether it has had its head start. */
    boolean tried;

    /** Whether it has one of the places that share the threads. */
    boolean admitted;

    private final ServedMachine home;
    private final ServerListener listener;
    private final Map<Long, NodeEntry> nodes = new LinkedHashMap<>();
    private final FailureHistory failures = new FailureHistory();
    private Phase phase = Phase.QUEUED;
    private long coordinator;
    private byte[] encodedModel = {};
    private long phaseSince;
    private long searchingSince = NEVER;
    private boolean coordinatorKilled;

    /** How the job is to end once its coordinator has saved it. */
    private @Nullable JobOutcome verdict;

    /** The coordinator runs on the home machine, which is the server's own. */
    ServedSolve(JobTicket.OfSolve ticket, ServedMachine home, ServerListener listener, long now) {
        this.ticket = ticket;
        arrivedAt = now;
        this.home = home;
        this.listener = listener;
        tried = ticket.origin() == JobTicket.Origin.CHECKPOINT;
    }

    boolean isQueued() {
        return phase == Phase.QUEUED;
    }

    boolean isRunning() {
        return phase == Phase.RUNNING;
    }

    boolean hasEnded() {
        return phase == Phase.ENDED;
    }

    /** Whether it will need threads, now or later. */
    boolean isWanted() {
        return !hasEnded() && verdict == null;
    }

    long runningFor(long now) {
        return isRunning() ? now - phaseSince : 0;
    }

    /** The time since the first node of this run compiled the model. */
    long searchingFor(long now) {
        return isRunning() ? Math.max(0, now - searchingSince) : 0;
    }

    boolean fits(ServedMachine machine) {
        return !failures.excludes(machine);
    }

    /** Its threads on each machine, the oldest node first. */
    Map<ServedMachine, Integer> share() {
        Map<ServedMachine, Integer> share = new LinkedHashMap<>();
        for (NodeEntry node : nodes.values()) {
            if (node.threads > 0 && isRunning()) {
                share.put(node.machine, node.threads);
            }
        }
        return share;
    }

    void start(long now) {
        enter(Phase.RUNNING, now);
        searchingSince = NEVER;
        coordinatorKilled = false;
        coordinator = home.launch(this, new ExecutorCommand.Coordinate(ticket.folder()));
    }

    void setShare(Map<ServedMachine, Integer> share, long now) {
        Map<ServedMachine, Integer> missing = new LinkedHashMap<>(share);
        for (NodeEntry node : List.copyOf(nodes.values())) {
            if (node.threads > 0) {
                resize(node, Objects.requireNonNullElse(missing.remove(node.machine), 0), now);
            }
        }
        missing.forEach((machine, threads) -> {
            NodeEntry node = new NodeEntry(machine.launch(this, new ExecutorCommand.Search()), machine);
            node.threads = threads;
            nodes.put(node.id, node);
        });
    }

    /** Has the coordinator save the search, after which the job is queued again. */
    void suspend(long now) {
        admitted = false;
        if (isRunning()) {
            enter(Phase.SUSPENDING, now);
            tried = true;
            nodes.values().forEach(node -> node.machine.shrunkAt = now);
            home.forward(coordinator, new ExecutorCommand.Suspend());
        }
    }

    /** Ends the job from outside. What it has found so far is saved first. */
    void abort(JobOutcome outcome, long now) {
        if (isWanted()) {
            verdict = outcome;
            suspend(now);
            if (isQueued()) {
                end(outcome, now);
            }
        }
    }

    void tick(List<ServedMachine> machines, long now) {
        if (phase == Phase.SUSPENDING && now - phaseSince > SUSPEND_TIMEOUT && !coordinatorKilled) {
            coordinatorKilled = true;
            home.send(new MachineCommand.Kill(coordinator));
        }
        if (ticket.origin() == JobTicket.Origin.CLIENT || now - arrivedAt >= REJOINING_TIME) {
            failures.review(machines).ifPresent(failure -> abort(failure, now));
        }
    }

    @Override
    public void receive(MachineReport.News news, long now) {
        NodeEntry node = nodes.get(news.id());
        if (news instanceof MachineReport.Forward forward) {
            if (node == null) {
                obeyCoordinator(forward.report(), now);
            } else {
                hearNode(node, forward.report(), now);
            }
        } else if (news instanceof MachineReport.Crashed crash) {
            if (node != null) {
                dropNode(node, "failed, as " + crash.reason());
                failures.nodeCrashed(node.machine, crash.reason());
            } else {
                stopRun(now);
                if (!coordinatorKilled) {
                    failures.coordinatorCrashed(crash.reason()).ifPresent(failure -> abort(failure, now));
                }
            }
        }
    }

    @Override
    public void lose(long id, long now) {
        dropNode(Objects.requireNonNull(nodes.get(id)), "was lost");
    }

    private void obeyCoordinator(ExecutorReport report, long now) {
        if (report instanceof ExecutorReport.ToNode message) {
            deliver(message.node(), message.message());
        } else if (report instanceof ExecutorReport.ShipModel shipment) {
            deliver(shipment.node(), encodedModel);
        } else if (report instanceof ExecutorReport.EncodedModel model) {
            encodedModel = model.message();
        } else if (report instanceof ExecutorReport.Publish publish) {
            listener.published(ticket.id(), publish.news());
        } else if (report instanceof ExecutorReport.NodeStopped stopped) {
            NodeEntry node = nodes.remove(stopped.node());
            if (node != null) {
                node.machine.release(node.id);
                Optional.ofNullable(stopped.failure()).ifPresent(reason -> failures.nodeFailed(node.machine, reason));
            }
        } else if (report instanceof ExecutorReport.Suspended) {
            stopRun(now);
        } else if (report instanceof ExecutorReport.Finished finished) {
            verdict = new JobOutcome.Solved(finished.result());
            stopRun(now);
        } else if (report instanceof ExecutorReport.Failed failed) {
            verdict = new JobOutcome.Failed(failed.reason());
            stopRun(now);
        }
    }

    private void hearNode(NodeEntry node, ExecutorReport report, long now) {
        if (report instanceof ExecutorReport.ToCoordinator message) {
            searchingSince = Math.min(searchingSince, now);
            home.forward(coordinator, new ExecutorCommand.FromNode(node.id, message.message()));
        } else if (report instanceof ExecutorReport.Started) {
            node.joined = true;
            home.forward(coordinator, new ExecutorCommand.NodeJoined(node.id, node.machine.name, node.threads));
        } else if (report instanceof ExecutorReport.Failed failed) {
            dropNode(node, "takes no further part, as " + failed.reason());
            failures.nodeFailed(node.machine, failed.reason());
        }
    }

    private void deliver(long id, byte[] message) {
        NodeEntry node = nodes.get(id);
        if (node != null) {
            node.machine.forward(id, new ExecutorCommand.FromCoordinator(message));
        }
    }

    private void resize(NodeEntry node, int threads, long now) {
        if (threads == node.threads) {
            return;
        }
        node.machine.shrunkAt = threads < node.threads ? now : node.machine.shrunkAt;
        node.threads = threads;
        if (node.joined) {
            home.forward(coordinator, new ExecutorCommand.ShareChanged(node.id, threads));
        } else if (threads == 0) {
            nodes.remove(node.id);
            node.machine.release(node.id);
        }
    }

    private void dropNode(NodeEntry node, String fate) {
        nodes.remove(node.id);
        node.machine.release(node.id);
        home.forward(coordinator, new ExecutorCommand.NodeLost(node.id, fate));
    }

    /** The coordinator is done or gone, so whatever its nodes still do is of no use. */
    private void stopRun(long now) {
        nodes.values().forEach(node -> node.machine.release(node.id));
        nodes.clear();
        home.release(coordinator);
        encodedModel = new byte[0];
        tried = true;
        enter(Phase.QUEUED, now);
        if (verdict != null) {
            end(verdict, now);
        }
    }

    private void end(JobOutcome outcome, long now) {
        enter(Phase.ENDED, now);
        listener.ended(ticket.id(), outcome);
    }

    private void enter(Phase next, long now) {
        phase = next;
        phaseSince = now;
    }
}
