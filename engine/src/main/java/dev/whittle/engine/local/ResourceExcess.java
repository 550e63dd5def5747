package dev.whittle.engine.local;

import dev.whittle.engine.domain.Values;

/**
 * The violation of a cumulative resource: the area of its profile above the capacity. The inputs are the starts, the
 * durations, the demands and the capacity. Only starts are negative, and the demands have a sum that fits.
 */
final class ResourceExcess extends Invariant {
    private final int tasks;

    /** Starts, and ends as {@code tasks + task}, in the order of the last evaluation, which a move hardly changes. */
    private final int[] events;

    private final long[] times;

    /** The moments at which an overload begins or changes. */
    private final long[] overloads;

    private int overloadCount;

    ResourceExcess(int[] inputs) {
        super(inputs);
        tasks = inputs.length / 3;
        events = new int[2 * tasks];
        times = new long[2 * tasks];
        overloads = new long[2 * tasks];
        for (int event = 0; event < events.length; event++) {
            events[event] = event;
        }
    }

    @Override
    long evaluate(long[] values) {
        sortEvents(values);
        long excess = 0;
        long load = -values[inputs[3 * tasks]];
        overloadCount = 0;
        for (int i = 0; i + 1 < events.length; i++) {
            int event = events[i];
            load += event < tasks ? values[inputs[2 * tasks + event]] : -values[inputs[tasks + event]];
            if (load > 0 && times[i + 1] > times[i]) {
                overloads[overloadCount++] = times[i];
                long length = Values.saturatedSum(times[i + 1], -times[i]);
                excess = Values.saturatedSum(excess, Values.saturatedProduct(load, length));
            }
        }
        return excess;
    }

    @Override
    int cost() {
        return 12 * tasks;
    }

    /** Moves a task of an overload to just after or just before another of it, or changes what else it can. */
    @Override
    void steer(long[] values, long target, Steering steering) {
        if (evaluate(values) == 0) {
            super.steer(values, target, steering);
            return;
        }
        long time = overloads[steering.below(overloadCount)];
        int task = runningAt(time, values, steering);
        int other = runningAt(time, values, steering);
        switch (steering.below(8)) {
            case 0 -> steering.change(inputs[task + tasks * steering.below(3)]);
            case 1 -> steering.to(inputs[3 * tasks], values[inputs[3 * tasks]] + 1);
            case 2, 3, 4 -> steering.to(inputs[task], values[inputs[other]] - values[inputs[tasks + task]]);
            default -> steering.to(inputs[task], end(other, values));
        }
    }

    private int runningAt(long time, long[] values, Steering steering) {
        int task = steering.below(tasks);
        while (values[inputs[task]] > time || end(task, values) <= time) {
            task = (task + 1) % tasks;
        }
        return task;
    }

    private long end(int task, long[] values) {
        return values[inputs[task]] + values[inputs[tasks + task]];
    }

    private void sortEvents(long[] values) {
        for (int i = 0; i < events.length; i++) {
            int event = events[i];
            long time = event < tasks ? values[inputs[event]] : end(event - tasks, values);
            int at = i;
            for (; at > 0 && times[at - 1] > time; at--) {
                events[at] = events[at - 1];
                times[at] = times[at - 1];
            }
            events[at] = event;
            times[at] = time;
        }
    }
}
