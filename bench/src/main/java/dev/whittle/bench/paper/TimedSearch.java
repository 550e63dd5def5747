package dev.whittle.bench.paper;

import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Statistics;
import java.util.function.Consumer;

/**
 * One search on one thread, up to the first solution. Only its time varies from one run to the next.
 *
 * @param millis the time of the search, without that of compiling the model
 */
record TimedSearch(double millis, Statistics statistics) {
    /** The observer sees the search after each of its steps. */
    static TimedSearch of(Problem problem, Consumer<Explorer> observer) {
        Explorer explorer = problem.explorer(0);
        long start = System.nanoTime();
        explorer.open(Region.ROOT);
        while (!explorer.wantsRegion() && explorer.drain().count() == 0) {
            observer.accept(explorer);
            explorer.step();
        }
        return new TimedSearch((System.nanoTime() - start) / 1e6, explorer.statistics());
    }

    long total(Counter counter) {
        return statistics.total(counter);
    }
}
