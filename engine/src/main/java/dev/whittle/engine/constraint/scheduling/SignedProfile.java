package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.State;
import java.util.Arrays;

/**
 * The least load that tasks with demands of either sign can put on a machine: a positive demand counts where its task
 * must run, and a negative one wherever it may. No task's part begins or ends within a segment.
 */
final class SignedProfile {
    static final int IDLE = -1;

    /** Loads are summed in two halves, so that no sum wraps. */
    private static final int HALF = 31;

    private static final long LOW_HALF = (1L << HALF) - 1;

    /** Segment {@code s} is {@code times[s]..times[s + 1]-1}. */
    final long[] times;

    /** For each segment a task that surely runs in it, or {@link #IDLE}. */
    final int[] occupants;

    /** Each task's least demand when the profile was built. */
    final long[] demand;

    int count;

    // Each task counts from its beginning until just before its end.
    private final long[] beginnings;
    private final long[] ends;

    private final long[] highHalves;
    private final long[] lowHalves;

    SignedProfile(int taskCount) {
        times = new long[4 * taskCount];
        occupants = new int[times.length];
        highHalves = new long[times.length];
        lowHalves = new long[times.length];
        demand = new long[taskCount];
        beginnings = new long[taskCount];
        ends = new long[taskCount];
    }

    /** The demands of the tasks are views. */
    void build(State state, Tasks tasks, int[] runs) {
        cutTime(state, tasks);
        for (int task = 0; task < tasks.size; task++) {
            long est = state.min(tasks.starts[task]);
            long lst = state.max(tasks.starts[task]);
            long sureUntil = state.min(runs[task]) == 1 ? est + state.min(tasks.durations[task]) : lst;
            long longest = state.max(tasks.durations[task]);
            long possibleUntil = state.max(runs[task]) == 1 && longest > 0 ? lst + longest : est;
            demand[task] = View.min(state, tasks.demands[task]);
            beginnings[task] = demand[task] < 0 ? est : lst;
            ends[task] = demand[task] < 0 ? possibleUntil : sureUntil;
            for (int segment = segmentFrom(est); segment < count && times[segment] < possibleUntil; segment++) {
                highHalves[segment] += own(task, segment) >> HALF;
                lowHalves[segment] += own(task, segment) & LOW_HALF;
                if (times[segment] >= lst && times[segment] < sureUntil) {
                    occupants[segment] = task;
                }
            }
        }
    }

    /** The last segment that begins no later than a time, which is not before the first. */
    int segmentFrom(long time) {
        int found = Arrays.binarySearch(times, 0, count + 1, time);
        return found >= 0 ? found : -found - 2;
    }

    /** What the task adds to the segment's load. */
    long own(int task, int segment) {
        return times[segment] >= beginnings[task] && times[segment] < ends[task] ? demand[task] : 0;
    }

    /** The segment's load plus a change, or {@code ±Long.MAX_VALUE} where that does not fit. */
    long load(int segment, long change) {
        long low = lowHalves[segment] + (change & LOW_HALF);
        long high = Values.saturatedProduct(highHalves[segment] + (change >> HALF) + (low >> HALF), 1L << HALF);
        return high == -Long.MAX_VALUE ? high : Values.saturatedSum(high, low & LOW_HALF);
    }

    private void cutTime(State state, Tasks tasks) {
        for (int task = 0; task < tasks.size; task++) {
            times[4 * task] = state.min(tasks.starts[task]);
            times[4 * task + 1] = state.max(tasks.starts[task]);
            times[4 * task + 2] = times[4 * task] + state.min(tasks.durations[task]);
            times[4 * task + 3] = times[4 * task + 1] + state.max(tasks.durations[task]);
        }
        Arrays.sort(times);
        count = 0;
        for (long time : times) {
            if (time != times[count]) {
                times[++count] = time;
            }
        }
        Arrays.fill(occupants, IDLE);
        Arrays.fill(highHalves, 0);
        Arrays.fill(lowHalves, 0);
    }
}
