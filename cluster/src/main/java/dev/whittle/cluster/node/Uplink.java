package dev.whittle.cluster.node;

import dev.whittle.cluster.protocol.NodeMessage;
import dev.whittle.cluster.protocol.NodeStatus;
import dev.whittle.cluster.protocol.ParentAddress;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Connects a remote {@link Node} to the level above: the coordinator, or a parent that the coordinator names.
 *
 * <p>A child's lease is in its parent's ledger alone. So when the link ends, the child drops its node with all that it
 * has not reported, and starts a new one wherever the coordinator places it next. The coordinator gets only its status,
 * and at the end a last report without work.
 */
public final class Uplink {
    /** A little less than the time between heartbeats, whose place a status takes. */
    private static final long STATUS_PERIOD = 2_400_000_000L;

    /** What an uplink acts through. None of these calls back before it returns. */
    public interface Ports {
        void toCoordinator(NodeMessage message);

        /** Leads to {@link #linkOpened} or not, and in any case to {@link #linkEnded}. */
        void openLink(ParentAddress parent);

        void toParent(WorkReport report);

        /** Ends the link once all that was sent has arrived. */
        void closeLink();

        void startNode();

        void toNode(SearchCommand command);

        /** Leads to {@link #nodeDropped}, after which the node makes no report. */
        void dropNode();
    }

    private enum Phase {
        /** It waits to be told whom to report to. */
        UNPLACED,
        DIRECT,
        CONNECTING,
        LINKED,
        /** Its node has made its last report, which is on its way to the parent. */
        CLOSING,
        DROPPING,
        DONE
    }

    private final Ports ports;
    private Phase phase = Phase.UNPLACED;
    private Statistics ofEarlierNodes = Statistics.NONE;
    private Statistics statistics = Statistics.NONE;
    private long statusAt = Long.MIN_VALUE;
    private boolean leaving;
    private @Nullable String failure;

    public Uplink(Ports ports) {
        this.ports = ports;
    }

    /** Starts to work for a parent, or without one for the coordinator. */
    public void reportTo(@Nullable ParentAddress parent) {
        if (phase == Phase.UNPLACED && parent == null) {
            phase = Phase.DIRECT;
            ports.startNode();
        } else if (phase == Phase.UNPLACED && parent != null) {
            phase = Phase.CONNECTING;
            ports.openLink(parent);
        }
    }

    public void fromCoordinator(SearchCommand command) {
        if (command instanceof SearchCommand.ReportTo placement) {
            reportTo(placement.parent());
        } else if (phase == Phase.DIRECT) {
            ports.toNode(command);
        } else if (command instanceof SearchCommand.Stop && phase == Phase.LINKED) {
            leaving = true; // the parent stops it, once it has asked for what it needs
        } else if (command instanceof SearchCommand.Stop) {
            leave();
        }
    }

    /** Hands its work back, and then makes its last report to the coordinator. */
    public void leave() {
        leaving = true;
        if (phase == Phase.DIRECT || phase == Phase.LINKED) {
            ports.toNode(new SearchCommand.Stop());
        } else if (phase == Phase.UNPLACED || phase == Phase.CONNECTING) {
            conclude(NodeStatus.Link.ENDED);
        }
    }

    public void linkOpened() {
        if (phase == Phase.CONNECTING) {
            phase = Phase.LINKED;
            ports.startNode();
        } else {
            ports.closeLink();
        }
    }

    public void fromParent(SearchCommand command) {
        if (phase == Phase.LINKED) {
            ports.toNode(command);
        }
    }

    public void linkEnded() {
        if (phase == Phase.CONNECTING) {
            conclude(NodeStatus.Link.UNREACHABLE);
        } else if (phase == Phase.LINKED || phase == Phase.CLOSING) {
            phase = Phase.DROPPING;
            ports.dropNode();
        }
    }

    public void fromNode(WorkReport report, long now) {
        statistics = ofEarlierNodes.plus(report.statistics());
        if (phase == Phase.DIRECT) {
            ports.toCoordinator(report.withStatistics(statistics));
        } else if (phase == Phase.LINKED) {
            ports.toParent(report);
            if (report.purpose() instanceof WorkReport.Stopped last) {
                failure = last.failure();
                phase = Phase.CLOSING;
                ports.closeLink();
            } else if (now >= statusAt) {
                statusAt = now + STATUS_PERIOD;
                ports.toCoordinator(new NodeStatus(NodeStatus.Link.OPEN, report.busyWorkers(), statistics));
            }
        }
    }

    public void nodeDropped() {
        ofEarlierNodes = statistics;
        conclude(NodeStatus.Link.ENDED);
    }

    private void conclude(NodeStatus.Link link) {
        phase = leaving || failure != null ? Phase.DONE : Phase.UNPLACED;
        ports.toCoordinator(
                phase == Phase.DONE
                        ? WorkReport.declining(failure).withStatistics(statistics)
                        : new NodeStatus(link, 0, statistics));
    }
}
