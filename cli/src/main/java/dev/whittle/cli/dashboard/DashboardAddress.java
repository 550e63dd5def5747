package dev.whittle.cli.dashboard;

import dev.whittle.cli.options.UsageException;
import dev.whittle.cluster.job.Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a dashboard listens, and whom it answers. It has no authentication, so the page and the status are only ever
 * for this machine.
 *
 * @param sharesMetrics whether anyone who can connect gets the metrics and the readiness, as scrapers and probes need
 */
public record DashboardAddress(InetSocketAddress socket, boolean sharesMetrics) {
    private static final Set<String> SHARED_PATHS = Set.of("/metrics", "/ready");

    /** Any other name may be a foreign site's that points at this machine (DNS rebinding). */
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

    /** Reads {@code PORT}, which is on loopback, or {@code HOST:PORT}. Port 0 is any free one. */
    public static DashboardAddress parse(String text) {
        try {
            if (text.matches("\\d+")) {
                return new DashboardAddress(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(text)), false);
            }
            Address address = Address.parse(text);
            return new DashboardAddress(new InetSocketAddress(address.host(), address.port()), true);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--dashboard takes a port from 0 to 65535, or HOST:PORT, not '" + text + "'", e);
        }
    }

    /** @param host the request's {@code Host} header */
    boolean allows(InetAddress client, @Nullable String host, String path) {
        boolean local = client.isLoopbackAddress()
                && (host == null || LOCAL_HOST.matcher(host).matches());
        return local || (sharesMetrics && SHARED_PATHS.contains(path));
    }

    /** The page's address, or that of the metrics if nobody can get the page. */
    String url(int boundPort) {
        InetAddress bound = socket.getAddress();
        InetAddress host = bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
        String name = host.getHostAddress().replaceFirst("^0:0:0:0:0:0:0:1$", "::1");
        String authority = new Address(name, boundPort).toString();
        return "http://" + authority + (allows(host, authority, "/") ? "/" : "/metrics");
    }
}
