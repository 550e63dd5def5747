package dev.whittle.cluster.sim;

import dev.whittle.cluster.node.Worker;
import dev.whittle.engine.work.Goal;

/** Searches a {@link Tree}. It takes long strides, but turns within a millisecond when it has a command. */
final class TreeThread extends SimulatedThread {
    private static final long STRIDE = 250 * Timeline.MILLI;

    private final TreeExplorer explorer;
    private long plannedAt = Long.MAX_VALUE;

    TreeThread(Machine machine, TreeExplorer explorer, Goal goal) {
        super(machine, new Worker(explorer, goal));
        this.explorer = explorer;
    }

    @Override
    void wake() {
        turnWithin(worker.canSearch() ? machine.random.nextLong(Timeline.MILLI) : 0);
    }

    private void turnWithin(long delay) {
        long moment = machine.now() + delay;
        if (moment < plannedAt && !ended) {
            plannedAt = moment;
            machine.later(delay, () -> turn(moment));
        }
    }

    private void turn(long moment) {
        if (moment != plannedAt || ended) {
            return;
        }
        plannedAt = Long.MAX_VALUE;
        if (worker.canSearch()) {
            worker.search();
        }
        communicate();
        if (worker.canSearch()) {
            turnWithin(Math.max(1, Math.min(explorer.isFresh() ? Timeline.MILLI : STRIDE, explorer.timeLeft())));
        }
    }
}
