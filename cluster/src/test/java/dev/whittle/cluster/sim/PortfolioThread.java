package dev.whittle.cluster.sim;

import dev.whittle.cluster.node.Worker;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Goal;
import java.util.concurrent.CompletableFuture;

/** Runs real portfolio members. What a turn finds is reported once the simulated time of its work has passed. */
final class PortfolioThread extends SimulatedThread {
    private final Explorer explorer;
    private final WorkClock clock;
    private boolean busy;
    private long work;

    PortfolioThread(Machine machine, Explorer explorer, Goal goal, WorkClock clock) {
        super(machine, new Worker(explorer, goal));
        this.explorer = explorer;
        this.clock = clock;
    }

    @Override
    void wake() {
        if (!busy) {
            busy = true;
            machine.later(0, this::turn);
        }
    }

    private void turn() {
        if (ended) {
            return;
        }
        communicate();
        busy = worker.canSearch();
        if (busy) {
            CompletableFuture<Long> nanos = CompletableFuture.supplyAsync(this::search, clock.cores());
            machine.later(clock.shortestTurn(), () -> machine.later(nanos.join() - clock.shortestTurn(), this::turn));
        }
    }

    private long search() {
        boolean hadRegion = !explorer.wantsRegion();
        int steps = 0;
        do {
            worker.search();
        } while (++steps < clock.stepsPerTurn() && worker.canSearch() && hadRegion != explorer.wantsRegion());
        long before = work;
        work = explorer.statistics().total(Counter.WORK);
        return (work - before) * clock.nanosPerWork();
    }
}
