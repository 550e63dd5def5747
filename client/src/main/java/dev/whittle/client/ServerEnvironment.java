package dev.whittle.client;

import dev.whittle.cluster.job.Security;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The defaults that a client takes from its environment. */
public final class ServerEnvironment {
    public static final String VARIABLE = "WHITTLE_SERVER";

    /** As a URL, it says to use no server whatever the environment says. */
    public static final String NONE = "none";

    private ServerEnvironment() {}

    /** The URL that is given, or else the environment's; null for none. */
    public static @Nullable String url(@Nullable String given) {
        String url = given == null ? System.getenv(VARIABLE) : given;
        return url == null || url.isBlank() || url.equals(NONE) ? null : url.strip();
    }

    /** A URL with {@code https} that is given no certificates takes those in {@code WHITTLE_TLS}. */
    public static Security security(String url, Security given) {
        String folder = System.getenv("WHITTLE_TLS");
        boolean lacks = given.certificates() == null && url.startsWith("https:");
        return lacks && folder != null && !folder.isEmpty() ? Security.tls(Path.of(folder)) : given;
    }
}
