package dev.whittle.engine.constraint.packing;

import dev.whittle.engine.domain.Values;

/**
 * Rounds a load up to what some of a bin's candidates can weigh. Heavy items leave gaps of millions that Shaw's test
 * overlooks, and a search that branches on the load would fail at each value. Few candidates are searched through, and
 * of more only the common divisor is used.
 */
final class NearestSum {
    private static final int MOST_SEARCHED = 10;

    private NearestSum() {}

    /** A value from the target on, below which no subset reaches the target. The target is at most the total. */
    static long atLeast(SubsetSums sums, long target) {
        if (sums.size() <= MOST_SEARCHED) {
            return search(sums, 0, sums.total(), target);
        }
        long divisor = 0;
        for (int item = 0; item < sums.size() && divisor != 1; item++) {
            divisor = Values.gcd(divisor, sums.weight(item, SubsetSums.NONE));
        }
        return target + Math.floorMod(-target, divisor);
    }

    /** The least sum from the target on, of the items from the given one on, which weigh the total. */
    private static long search(SubsetSums sums, int item, long total, long target) {
        if (target <= 0 || target == total) {
            return Math.max(0, target);
        }
        long weight = sums.weight(item, SubsetSums.NONE);
        long with = weight + search(sums, item + 1, total - weight, target - weight);
        return with == target || total - weight < target
                ? with
                : Math.min(with, search(sums, item + 1, total - weight, target));
    }
}
