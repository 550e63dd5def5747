package dev.whittle.api;

import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.RemoteTransport;
import dev.whittle.cluster.job.Security;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable description of where a coordinator and its workers meet, for {@link Solver#cluster} and {@link Worker}.
 * Beyond the loopback interface it needs {@link #tls} or {@link #insecure}.
 */
public final class Cluster {
    private final Address coordinator;
    private final @Nullable Address advertised;
    private final Security security;

    private Cluster(Address coordinator, @Nullable Address advertised, Security security) {
        this.coordinator = coordinator;
        this.advertised = advertised;
        this.security = security;
    }

    /** Returns the cluster whose coordinator listens at {@code HOST:PORT}. */
    public static Cluster at(String address) {
        return new Cluster(Address.parse(address), null, Security.LOOPBACK_ONLY);
    }

    /** Returns this cluster with mutual TLS, by a directory that {@code whittle certs} made. */
    public Cluster tls(Path certificates) {
        return new Cluster(coordinator, advertised, Security.tls(Objects.requireNonNull(certificates, "certificates")));
    }

    /** Returns this cluster with plain traffic on any interface: whoever reaches it can join, read and lie. */
    public Cluster insecure() {
        return new Cluster(coordinator, advertised, Security.INSECURE);
    }

    /** Returns this cluster with the {@code HOST:PORT} at which others reach this process, as from behind a NAT. */
    public Cluster advertising(String address) {
        return new Cluster(coordinator, Address.parse(address), security);
    }

    Listening listening() {
        requireTransport();
        return new Listening(coordinator, advertised, security);
    }

    Joining joining(@Nullable Address own) {
        requireTransport();
        return new Joining(coordinator, own, advertised, security);
    }

    private void requireTransport() {
        try {
            RemoteTransport.requireForCluster();
            RemoteTransport.requireFor(security);
        } catch (RefusedException missing) {
            throw new SolveException(missing, null);
        }
    }
}
