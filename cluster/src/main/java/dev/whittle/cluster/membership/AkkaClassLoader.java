package dev.whittle.cluster.membership;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;

/**
 * The class loader that Akka is given, which hides the resources that make an actor system slow to start. Akka reads the
 * manifest of every jar, which verifies the signed ones, and loads the serializers of every module that is configured.
 */
final class AkkaClassLoader extends ClassLoader {
    private static final String DEFAULTS = "reference.conf";

    /** For a cluster member, which needs the defaults of every module. */
    static final ClassLoader CLUSTER = new AkkaClassLoader(false);

    /** For a local system, which needs those of the actors alone. */
    static final ClassLoader LOCAL = new AkkaClassLoader(true);

    private final boolean isLocal;

    private AkkaClassLoader(boolean isLocal) {
        super(AkkaClassLoader.class.getClassLoader());
        this.isLocal = isLocal;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        if (name.equals("META-INF/MANIFEST.MF")) {
            return Collections.emptyEnumeration();
        }
        if (isLocal && name.equals(DEFAULTS)) {
            return Collections.enumeration(List.of(
                    defaultsBeside(akka.actor.ActorSystem.class), defaultsBeside(akka.actor.typed.ActorSystem.class)));
        }
        return super.getResources(name);
    }

    /** The defaults at the root of the jar that holds a class. */
    private static URL defaultsBeside(Class<?> type) throws IOException {
        String classFile = Objects.requireNonNull(type.getResource(type.getSimpleName() + ".class"))
                .toString();
        String root = classFile.substring(0, classFile.length() - (type.getName() + ".class").length());
        return URI.create(root + DEFAULTS).toURL();
    }
}
