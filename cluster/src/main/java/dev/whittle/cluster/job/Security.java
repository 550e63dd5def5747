package dev.whittle.cluster.job;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How the nodes of a cluster protect their traffic.
 *
 * @param certificates the directory with this node's certificate, for mutual TLS
 * @param insecure whether plain traffic may leave the loopback interface
 */
public record Security(@Nullable Path certificates, boolean insecure) {
    public static final Security LOOPBACK_ONLY = new Security(null, false);
    public static final Security INSECURE = new Security(null, true);

    public Security {
        if (certificates != null && insecure) {
            throw new IllegalArgumentException("--tls and --insecure exclude each other");
        }
    }

    public static Security tls(Path certificates) {
        return new Security(certificates, false);
    }
}
