package dev.whittle.engine.constraint.scheduling;

import java.util.Arrays;

/**
 * Vilím's Θ-tree ("Global constraints in scheduling", 2007). Its leaves are tasks in order of their origins, and its
 * envelope is the most, over all leaves, of an origin plus the work from that leaf on: on a unary resource, the earliest
 * time by which all are done.
 */
final class ThetaTree {
    /** The envelope of no task: below every narrow time, whatever work is added to it. */
    static final long EMPTY = Long.MIN_VALUE / 2;

    final long[] work;
    final long[] envelope;
    /** The node of leaf 0. The root is node 1, and node {@code n} has the children {@code 2n} and {@code 2n + 1}. */
    int firstLeaf;

    ThetaTree(int capacity) {
        work = new long[2 * leavesFor(capacity)];
        envelope = new long[work.length];
    }

    void clear(int leaves) {
        firstLeaf = leavesFor(leaves);
        Arrays.fill(work, 0, 2 * firstLeaf, 0);
        Arrays.fill(envelope, 0, 2 * firstLeaf, EMPTY);
    }

    void insert(int leaf, long origin, long amount) {
        int node = firstLeaf + leaf;
        work[node] = amount;
        envelope[node] = origin + amount;
        for (node >>= 1; node > 0; node >>= 1) {
            combine(node);
        }
    }

    long envelope() {
        return envelope[1];
    }

    long envelopeWithout(int leaf) {
        long sum = 0;
        long most = EMPTY;
        for (int node = firstLeaf + leaf; node > 1; node >>= 1) {
            int sibling = node ^ 1;
            most = sibling > node
                    ? Math.max(most + work[sibling], envelope[sibling])
                    : Math.max(most, envelope[sibling] + sum);
            sum += work[sibling];
        }
        return most;
    }

    void combine(int node) {
        int right = 2 * node + 1;
        work[node] = work[right - 1] + work[right];
        envelope[node] = Math.max(envelope[right - 1] + work[right], envelope[right]);
    }

    private static int leavesFor(int tasks) {
        return tasks <= 1 ? 1 : 2 * Integer.highestOneBit(tasks - 1);
    }
}
