package dev.whittle.cluster.coordinator;

import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.ParentAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says whom each remote node reports to. The first few report to the coordinator. In a larger cluster of n nodes about
 * √n do, and each of those is the parent of as many others, among which it moves states and clauses by itself.
 */
public final class NodeTree {
    /** How many nodes report to the coordinator before any has children. */
    public static final int DIRECT_NODES = 16;

    /** A node that reports to the coordinator, and can have children. */
    private static final class Parent {
        final ParentAddress address;
        int children;

        Parent(ParentAddress address) {
            this.address = address;
        }
    }

    private final Map<Participant, ParentAddress> addresses = new HashMap<>();
    private final Map<Participant, Parent> parents = new LinkedHashMap<>();
    private final Map<Participant, Parent> children = new LinkedHashMap<>();
    private int directNodes = Integer.getInteger("whittle.directNodes", DIRECT_NODES);

    /** Takes another number in the place of {@link #DIRECT_NODES}. */
    public void keepDirect(int nodes) {
        directNodes = nodes;
    }

    /** Places a new node, and returns its parent, or nothing for the coordinator. */
    @Nullable
    ParentAddress add(Participant node, ParentAddress own) {
        addresses.put(node, own);
        return place(node, null);
    }

    /** Places a child anew. One that could not reach its parent may reach no other, and so stays with the coordinator. */
    @Nullable
    ParentAddress move(Participant child, boolean unreachable) {
        Parent former = leaveParent(child);
        return unreachable ? null : place(child, former);
    }

    /** A parent's children notice by themselves that it has gone. */
    void remove(Participant node) {
        addresses.remove(node);
        parents.remove(node);
        leaveParent(node);
    }

    Set<Participant> children() {
        return children.keySet();
    }

    private @Nullable ParentAddress place(Participant node, @Nullable Parent avoided) {
        Parent smallest = null;
        for (Parent parent : parents.values()) {
            if (!parent.equals(avoided) && (smallest == null || parent.children < smallest.children)) {
                smallest = parent;
            }
        }
        int count = parents.size();
        if (smallest == null || count < directNodes || count * count < count + children.size()) {
            parents.put(node, new Parent(Objects.requireNonNull(addresses.get(node))));
            return null;
        }
        smallest.children++;
        children.put(node, smallest);
        return smallest.address;
    }

    private @Nullable Parent leaveParent(Participant node) {
        Parent parent = children.remove(node);
        if (parent != null) {
            parent.children--;
        }
        return parent;
    }
}
