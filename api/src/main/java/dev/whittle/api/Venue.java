package dev.whittle.api;

import dev.whittle.cluster.Solve;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.engine.work.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Where a solver's solves run.
 *
 * @param server null for this process
 * @param threads what the user has asked for, or 0
 */
record Venue(@Nullable Server server, int threads) {
    static final Venue HERE = new Venue(null, 0);

    SolveHandle open(FlattenedModel model, Settings settings, Options options, Listener listener) {
        if (server == null) {
            return new Solve(model.flat(), settings, options, listener);
        }
        if (options.checkpointing() != null || options.listening() != null) {
            throw new IllegalStateException(
                    "a solve on a server takes no checkpoint and no cluster: the server has its own");
        }
        try {
            return server.open(model, settings, options, threads, listener);
        } catch (RefusedException refusal) {
            throw new SolveException(refusal, null);
        }
    }
}
