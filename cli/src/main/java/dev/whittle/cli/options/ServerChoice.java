package dev.whittle.cli.options;

import dev.whittle.client.ServerClient;
import dev.whittle.client.ServerEnvironment;
import dev.whittle.cluster.job.Security;
import org.jspecify.annotations.Nullable;

/** Which server a command talks to: the one that {@code --server} names, or else the one in the environment. */
public final class ServerChoice {
    private ServerChoice() {}

    /** The URL, or null for none. A command that listens for workers itself ignores the environment. */
    public static @Nullable String url(Arguments arguments) {
        String given = arguments.text(Flag.SERVER);
        return given == null && arguments.has(Flag.LISTEN) ? null : ServerEnvironment.url(given);
    }

    public static ServerClient connect(String url, Security given) {
        // The JDK's first HTTPS connection would read all public authorities, though only the cluster's is trusted.
        System.getProperties().putIfAbsent("javax.net.ssl.trustStore", "NONE");
        return new ServerClient(url, ServerEnvironment.security(url, given));
    }

    /** For a command that makes no sense without a server. */
    public static ServerClient require(Arguments arguments) {
        String url = url(arguments);
        if (url == null) {
            throw new UsageException("name the server, with " + Flag.SERVER + " URL or " + ServerEnvironment.VARIABLE);
        }
        return connect(url, arguments.security());
    }
}
