package dev.whittle.cli.process;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where Whittle lies: in an unpacked archive or in a checkout. */
public final class Installation {
    private static final String[] CONFIGURATIONS = {"share/minizinc/whittle.msc", "deploy/minizinc/whittle.msc"};

    private Installation() {}

    public static String version() {
        String version = Installation.class.getPackage().getImplementationVersion();
        return version == null ? "(unpackaged)" : version;
    }

    public static Path launcher() {
        return home().resolve(isWindows() ? "bin/whittle.cmd" : "bin/whittle");
    }

    /** The folder that holds {@code bin}. */
    public static Path home() {
        return solverConfiguration().resolveSibling("../..").normalize();
    }

    /** The {@code .msc} file, found in the nearest folder above this code that has one. */
    public static Path solverConfiguration() {
        for (Path folder = code(); folder != null; folder = folder.getParent()) {
            for (String name : CONFIGURATIONS) {
                if (Files.isRegularFile(folder.resolve(name))) {
                    return folder.resolve(name);
                }
            }
        }
        throw new IllegalStateException("the installation is incomplete: " + CONFIGURATIONS[0] + " is missing");
    }

    public static boolean isWindows() {
        return System.getProperty("os.name").startsWith("Windows");
    }

    private static Path code() {
        try {
            return Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
