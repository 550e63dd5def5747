package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Domains;

/**
 * The load that the compulsory parts put on a resource, as segments of constant height that cover all time. Every
 * compulsory part begins and ends on the border of a segment.
 */
final class Profile {
    /** Returned for a task that fits. */
    static final int NONE = -1;

    // The tasks as they were when the profile was built.
    final long[] est;
    final long[] lst;
    final long[] duration;
    final long[] demand;

    /** Segment {@code s} is {@code times[s]..times[s + 1]-1}. */
    final long[] times;

    final long[] heights;
    int count;
    /** The first of the highest segments. */
    int peak;
    /** A task whose compulsory part begins with the peak. */
    int peakTask;

    private final Tasks tasks;
    private final IncrementalSort beginnings;
    private final IncrementalSort ends;

    Profile(Tasks tasks) {
        this.tasks = tasks;
        est = new long[tasks.size];
        lst = new long[tasks.size];
        duration = new long[tasks.size];
        demand = new long[tasks.size];
        times = new long[2 * tasks.size + 2];
        heights = new long[2 * tasks.size + 1];
        beginnings = new IncrementalSort(tasks.size);
        ends = new IncrementalSort(tasks.size);
    }

    /** Builds the profile, but only up to the first segment above the capacity, and says whether there is none. */
    boolean build(Domains domains, long capacity) {
        read(domains);
        int parts = beginnings.size();
        int begun = 0;
        int ended = 0;
        long height = 0;
        times[0] = Long.MIN_VALUE;
        count = 1;
        peak = 0;
        while (ended < parts && height <= capacity) {
            long time = nextEvent(begun, ended);
            for (; ended < parts && ends.key(ended) == time; ended++) {
                height -= demand[ends.item(ended)];
            }
            for (; begun < parts && beginnings.key(begun) == time; begun++) {
                height = Values.saturatedSum(height, demand[beginnings.item(begun)]);
            }
            if (height > heights[peak]) {
                peak = count;
                peakTask = beginnings.item(begun - 1);
            }
            times[count] = time;
            heights[count++] = height;
        }
        times[count] = ended < parts ? nextEvent(begun, ended) : Long.MAX_VALUE;
        return height <= capacity;
    }

    /** Whether a stretch of time lies partly between the first compulsory part and the last. */
    boolean meets(long start, long length) {
        return start < times[count - 1] && start + length > times[1];
    }

    int segmentAt(long time) {
        int low = 0;
        for (int width = count; width > 1; ) {
            int half = width >> 1;
            low += times[low + half] <= time ? half : 0;
            width -= half;
        }
        return low;
    }

    /** The first segment, from the given one on, that begins before the end and in which the others leave no room. */
    int firstConflict(int task, int from, long end, long room) {
        for (int segment = from; times[segment] < end; segment++) {
            if (heights[segment] > room && !isCompulsory(task, segment)) {
                return segment;
            }
        }
        return NONE;
    }

    /** The last segment, up to the given one, that ends after the start and in which the others leave no room. */
    int lastConflict(int task, int upTo, long start, long room) {
        for (int segment = upTo; times[segment + 1] > start; segment--) {
            if (heights[segment] > room && !isCompulsory(task, segment)) {
                return segment;
            }
        }
        return NONE;
    }

    /** The middle of the peak, as a distance from its beginning. */
    long peakMiddle() {
        return (times[peak + 1] - times[peak]) >>> 1;
    }

    /** Whether the segment's height includes the task. */
    private boolean isCompulsory(int task, int segment) {
        return times[segment] >= lst[task] && times[segment] < est[task] + duration[task] && demand[task] > 0;
    }

    private void read(Domains domains) {
        for (int task = 0; task < tasks.size; task++) {
            est[task] = domains.min(tasks.starts[task]);
            lst[task] = domains.max(tasks.starts[task]);
            duration[task] = domains.min(tasks.durations[task]);
            demand[task] = domains.min(tasks.demands[task]);
            long ect = est[task] + duration[task];
            if (lst[task] < ect && demand[task] > 0) {
                beginnings.put(task, lst[task]);
                ends.put(task, ect);
            }
        }
        beginnings.sort();
        ends.sort();
    }

    private long nextEvent(int begun, int ended) {
        return begun < beginnings.size() ? Math.min(beginnings.key(begun), ends.key(ended)) : ends.key(ended);
    }
}
