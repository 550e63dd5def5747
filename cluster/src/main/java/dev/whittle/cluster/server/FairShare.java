package dev.whittle.cluster.server;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Divides threads among jobs in proportion to their weights, and gives none more than it can use (weighted max-min
 * fairness). Each job gets one thread first. The rest go one by one to the highest quotient, as seats do under the
 * Sainte-Laguë method, by which a further thread never takes one from any job.
 */
final class FairShare {
    /** A job's weight, and the most threads that it can use. */
    record Claim(int weight, int demand) {}

    private FairShare() {}

    /** The share of each claim. In a tie, and if there are too few threads for all, the earlier claim wins. */
    static int[] divide(int threads, List<Claim> claims) {
        int[] shares = new int[claims.size()];
        Comparator<Integer> byQuotient = Comparator.comparingDouble(job ->
                shares[job] == 0 ? 0 : (shares[job] + 0.5) / claims.get(job).weight());
        Queue<Integer> wanting = new PriorityQueue<>(byQuotient.thenComparing(Comparator.naturalOrder()));
        for (int job = 0; job < shares.length; job++) {
            if (claims.get(job).demand() > 0) {
                wanting.add(job);
            }
        }
        for (int left = threads; left > 0 && !wanting.isEmpty(); left--) {
            int job = wanting.remove();
            if (++shares[job] < claims.get(job).demand()) {
                wanting.add(job);
            }
        }
        return shares;
    }
}
