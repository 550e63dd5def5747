package dev.whittle.bench.campaign;

import java.util.List;

/**
 * A solver with its flags and threads: one of the rivals that a campaign compares.
 *
 * @param solver {@link #WHITTLE}, or the id in another solver's configuration
 * @param threads how many cores a run takes on its node
 * @param workers 0, or how many workers must have joined a run that has the whole cluster
 */
public record Configuration(String name, String solver, List<String> flags, int threads, int workers) {
    public static final String WHITTLE = "whittle";

    public boolean takesCluster() {
        return workers > 0;
    }
}
