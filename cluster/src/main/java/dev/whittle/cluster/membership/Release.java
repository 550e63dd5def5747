package dev.whittle.cluster.membership;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** What two nodes must have in common. A trimmed state means something only to the release that made it. */
public final class Release {
    /** Raise it with any change to a message, or to the meaning of a variable that presolve or a network makes. */
    private static final int PROTOCOL = 6;

    public static final String VERSION = "Whittle " + release() + " with protocol " + PROTOCOL;

    private Release() {}

    private static String release() {
        try (InputStream in = Release.class.getResourceAsStream("release.properties")) {
            Properties properties = new Properties();
            properties.load(in);
            return properties.getProperty("release");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
