package dev.whittle.api;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The files that tell MiniZinc which global constraints Whittle has. They travel in this module's jar. */
final class MiniZincLibrary {
    private static final String FOLDER = "dev/whittle/api/minizinc/";

    private MiniZincLibrary() {}

    /** Writes the library and a solver configuration into a folder, and returns the configuration. */
    static Path unpack(Path folder) throws IOException {
        Path library = Files.createDirectory(folder.resolve("lib"));
        for (String name : names()) {
            try (InputStream content = resource(name).openStream()) {
                Files.copy(content, library.resolve(name));
            }
        }
        // MiniZinc ignores a configuration that names no executable, even if it only compiles.
        return Files.writeString(folder.resolve("whittle.msc"), """
                {"id": "dev.whittle.api", "name": "Whittle", "version": "1", "executable": "whittle", "mznlib": "lib"}
                """);
    }

    /** Without the folder that declares {@code assume}, so that MiniZinc posts assumptions as constraints, and says so. */
    private static List<String> names() throws IOException {
        URL known = resource("fzn_all_different_int.mzn");
        if (known.openConnection() instanceof JarURLConnection connection) {
            connection.setUseCaches(false); // or closing the jar would close it for others
            try (JarFile jar = connection.getJarFile()) {
                return jar.stream()
                        .map(JarEntry::getName)
                        .filter(name -> name.matches(".*" + FOLDER + "[^/]+\\.mzn"))
                        .map(name -> name.substring(name.lastIndexOf('/') + 1))
                        .toList();
            }
        }
        try (Stream<Path> files = Files.list(Path.of(known.toURI()).getParent())) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        } catch (URISyntaxException unlisted) {
            throw new IOException("cannot list Whittle's MiniZinc library at " + known, unlisted);
        }
    }

    private static URL resource(String name) throws IOException {
        URL url = MiniZincLibrary.class.getResource("/" + FOLDER + name);
        if (url == null) {
            throw new IOException("Whittle's jar lacks its MiniZinc library: " + FOLDER + name + " is missing");
        }
        return url;
    }
}
