package dev.whittle.cluster.job;

/** Checks for the libraries of {@code whittle-remote}, which a program may have left out, before a class fails to load. */
public final class RemoteTransport {
    private static final String REMEDY =
            " dev.whittle:whittle-remote, which is missing: do not exclude that dependency";

    private RemoteTransport() {}

    /** Throws a {@link RefusedException} unless a cluster can be joined. */
    public static void requireForCluster() {
        require("akka.cluster.typed.Cluster", "a cluster needs" + REMEDY);
    }

    /** Throws a {@link RefusedException} if there are certificates, and they cannot be read. */
    public static void requireFor(Security security) {
        if (security.certificates() != null) {
            require(
                    "org.bouncycastle.openssl.PEMParser",
                    "TLS needs" + REMEDY + ", and on the module path pass --add-modules org.bouncycastle.pkix");
        }
    }

    private static void require(String className, String message) {
        try {
            Class.forName(className, false, RemoteTransport.class.getClassLoader());
        } catch (ClassNotFoundException missing) {
            throw new RefusedException(message, missing);
        }
    }
}
