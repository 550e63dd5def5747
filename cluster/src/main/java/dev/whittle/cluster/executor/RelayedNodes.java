package dev.whittle.cluster.executor;

import dev.whittle.cluster.coordinator.Coordinator;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.MessageCodec;
import dev.whittle.cluster.protocol.NodeSetup;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.model.Model;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The nodes of a server's job, as its {@link Coordinator} meets them: they join, change their share and go when the server
 * says so, and their messages pass through it as bytes. It is a plain class that is told the time.
 */
public final class RelayedNodes {
    /** Nodes often go and come together, and renumbering costs a worker what it has learnt. */
    private static final long RENUMBERING_DELAY = 1_000_000_000;

    private final Coordinator coordinator;
    private final Model model;
    private final Function<int[], NodeSetup> setups;
    private final MessageCodec codec;
    private final Consumer<ExecutorReport> server;
    private final Map<Long, Participant> nodes = new HashMap<>();
    private long renumberAt = Long.MAX_VALUE;

    /** The set-ups are made from a node's worker indices. */
    public RelayedNodes(
            Coordinator coordinator,
            Model model,
            Function<int[], NodeSetup> setups,
            MessageCodec codec,
            Consumer<ExecutorReport> server) {
        this.coordinator = coordinator;
        this.model = model;
        this.setups = setups;
        this.codec = codec;
        this.server = server;
        coordinator.doWithoutHost();
        server.accept(new ExecutorReport.EncodedModel(codec.write(model)));
    }

    public void receive(ExecutorCommand.NodeNews news, long now) {
        Participant node = nodes.get(news.node());
        if (news instanceof ExecutorCommand.NodeJoined joined) {
            admit(joined, now);
        } else if (node != null && news instanceof ExecutorCommand.FromNode from) {
            enter(from, node, now);
        } else if (node != null && news instanceof ExecutorCommand.ShareChanged share) {
            coordinator.resize(node, share.threads());
            renumberAt = now + RENUMBERING_DELAY;
        } else if (node != null && news instanceof ExecutorCommand.NodeLost lost) {
            forget(lost.node(), now);
            coordinator.lose(node, lost.reason(), now);
        }
    }

    public void tick(long now) {
        if (now >= renumberAt) {
            renumberAt = Long.MAX_VALUE;
            coordinator.renumberWorkers();
        }
    }

    private void admit(ExecutorCommand.NodeJoined joined, long now) {
        long id = joined.node();
        int[] indices = coordinator.nextWorkerIndices(joined.threads());
        send(id, setups.apply(indices));
        server.accept(new ExecutorReport.ShipModel(id));
        nodes.put(id, coordinator.join(joined.name(), indices, command -> send(id, command), now));
    }

    private void enter(ExecutorCommand.FromNode from, Participant node, long now) {
        WorkReport report = codec.readReport(from.message(), model);
        coordinator.receive(node, report, now);
        if (report.purpose() instanceof WorkReport.Stopped last) {
            forget(from.node(), now);
            server.accept(new ExecutorReport.NodeStopped(from.node(), last.failure()));
        }
    }

    private void forget(long id, long now) {
        nodes.remove(id);
        renumberAt = now + RENUMBERING_DELAY;
    }

    private void send(long id, Object message) {
        server.accept(new ExecutorReport.ToNode(id, codec.write(message)));
    }
}
