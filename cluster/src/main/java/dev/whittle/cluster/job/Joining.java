package dev.whittle.cluster.job;

import org.jspecify.annotations.Nullable;

/**
 * How a worker reaches its coordinator, and is reached by it.
 *
 * @param address what the worker binds; by default a free port of the interface that leads to the coordinator
 * @param advertised the address at which other nodes reach it, if that is not the one it binds
 */
public record Joining(
        Address coordinator,
        @Nullable Address address,
        @Nullable Address advertised,
        Security security) {
    public static Joining to(Address coordinator, Security security) {
        return new Joining(coordinator, null, null, security);
    }
}
