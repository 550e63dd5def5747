package dev.whittle.bench.run;

import dev.whittle.cluster.job.Listening;
import org.jspecify.annotations.Nullable;

/**
 * The cores and workers that a campaign may use.
 *
 * @param cores how many of this machine's take runs; may be 0 if workers can join
 * @param waitFor how many workers must have joined before the first run starts
 * @param server makes all the runs, if there is one
 */
public record CampaignResources(
        int cores,
        @Nullable Listening listening,
        int waitFor,
        @Nullable ServerTarget server) {
    public CampaignResources(int cores, @Nullable Listening listening, int waitFor) {
        this(cores, listening, waitFor, null);
    }

    public CampaignResources {
        if (cores < 0 || waitFor < 0) {
            throw new IllegalArgumentException("-p and --wait-for cannot be negative");
        }
        if (server != null && listening != null) {
            throw new IllegalArgumentException("--server and --listen exclude each other");
        }
        if (listening == null && (cores == 0 || waitFor > 0)) {
            throw new IllegalArgumentException("-p 0 and --wait-for need --listen, the address that workers join");
        }
    }
}
