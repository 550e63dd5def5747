package dev.whittle.cli.solve;

import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cluster.Solve;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.engine.work.Settings;

/** Where a solve of the command line runs. */
interface SolveSite {
    /** Makes the solve. Of the options, one on a server heeds only the limits. */
    SolveHandle open(PrintableModel instance, Settings settings, Options options, Listener listener);

    /** Whether it runs on this process's threads, so that its time limit counts on this process's clock. */
    boolean isLocal();

    /** This process. */
    final class Local implements SolveSite {
        @Override
        public SolveHandle open(PrintableModel instance, Settings settings, Options options, Listener listener) {
            return new Solve(instance.model(), settings, options, listener);
        }

        @Override
        public boolean isLocal() {
            return true;
        }
    }
}
