package dev.whittle.cluster.coordinator;

import dev.whittle.engine.solve.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Collections;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Tells builds of the engine apart. Two of one release may give different meanings to the variables that they make, and
 * a clause restored under another meaning could give a false proof.
 */
final class EngineBuild {
    private static final String PACKAGES = "dev/whittle/engine/";

    private EngineBuild() {}

    /** A checksum of the engine's classes. Outside a jar, as in tests, there is none. */
    static String checksum() {
        URL anyClass = Objects.requireNonNull(Problem.class.getResource("Problem.class"));
        try {
            return anyClass.openConnection() instanceof JarURLConnection connection
                    ? checksumOf(connection.getJarFile())
                    : "";
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static String checksumOf(JarFile jar) {
        long sum = 0;
        for (JarEntry entry : Collections.list(jar.entries())) {
            sum += entry.getName().startsWith(PACKAGES) ? entry.getCrc() : 0;
        }
        return Long.toHexString(sum);
    }
}
