package dev.whittle.cluster.job;

import org.jspecify.annotations.Nullable;

/**
 * Where a coordinator accepts workers.
 *
 * @param advertised the address at which workers reach it, if that is not the one it binds
 */
public record Listening(Address address, @Nullable Address advertised, Security security) {
    public static Listening on(Address address, Security security) {
        return new Listening(address, null, security);
    }
}
