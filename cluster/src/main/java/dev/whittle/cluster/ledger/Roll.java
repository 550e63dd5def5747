package dev.whittle.cluster.ledger;

import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.protocol.Bulletin;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The nodes of a solve, past and present. It gives their threads the lowest indices that are free. */
final class Roll {
    private final List<Node> all = new ArrayList<>();
    private final Set<Node> present = new LinkedHashSet<>();
    private final BitSet indicesInUse = new BitSet();
    private int readyWorkers;

    Node add(String name, int threads, Consumer<Order> orders, Bulletin.Member reader) {
        int[] indices = new int[threads];
        for (int thread = 0; thread < threads; thread++) {
            indices[thread] = indicesInUse.nextClearBit(0);
            indicesInUse.set(indices[thread]);
        }
        Node node = new Node(all.size(), name, indices, orders, reader);
        all.add(node);
        present.add(node);
        return node;
    }

    void markReady(Node node) {
        readyWorkers += node.ready || node.isHost() ? 0 : 1;
        node.ready = true;
    }

    void remove(Node node) {
        present.remove(node);
        node.present = false;
        // The node is kept for its statistics, but its session and all that is queued there can go.
        node.orders = order -> {};
        readyWorkers -= node.ready && !node.isHost() ? 1 : 0;
        for (int index : node.indices) {
            indicesInUse.clear(index);
        }
    }

    Node host() {
        return all.get(0);
    }

    Collection<Node> present() {
        return present;
    }

    int readyWorkers() {
        return readyWorkers;
    }

    void broadcast(Order order) {
        for (Node node : present) {
            node.orders.accept(order);
        }
    }

    List<NodeProgress> progress() {
        List<NodeProgress> nodes = new ArrayList<>();
        for (Node node : all) {
            nodes.add(node.progress());
        }
        return List.copyOf(nodes);
    }

    Statistics statistics(Statistics earlier) {
        Statistics sum = earlier;
        for (Node node : all) {
            sum = sum.plus(node.statistics);
        }
        return sum;
    }
}
