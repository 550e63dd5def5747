package dev.whittle.cluster.ledger;

import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.protocol.Bulletin;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.engine.work.Statistics;
import java.util.function.Consumer;

/** One process in a solve, as the coordinator knows it. A process that joins again is a new node. */
public final class Node implements Comparable<Node> {
    final int number;
    final String name;
    final int[] indices;
    final Bulletin.Member reader;
    final Lease lease = new Lease();

    Consumer<Order> orders;
    boolean present = true;
    boolean ready;
    long lastHeard;
    int busyThreads;
    int informsSinceReport;
    Statistics statistics = Statistics.NONE;

    /** The depth by which it stands among the donors; it changes only while the node is not among them. */
    int rank;

    Node(int number, String name, int[] indices, Consumer<Order> orders, Bulletin.Member reader) {
        this.number = number;
        this.name = name;
        this.indices = indices;
        this.orders = orders;
        this.reader = reader;
    }

    /** The index of each of its threads' explorers. */
    public int[] indices() {
        return indices.clone();
    }

    /** The better donor comes first. */
    @Override
    public int compareTo(Node other) {
        return rank != other.rank ? Integer.compare(rank, other.rank) : Integer.compare(number, other.number);
    }

    boolean isHost() {
        return number == 0;
    }

    /** Whether news must wait for its next report. The host's orders are calls, which never queue. */
    boolean isSaturated() {
        return !isHost() && informsSinceReport >= Order.Inform.WINDOW;
    }

    NodeProgress progress() {
        return new NodeProgress(name, indices.length, present ? busyThreads : 0, present, statistics);
    }
}
