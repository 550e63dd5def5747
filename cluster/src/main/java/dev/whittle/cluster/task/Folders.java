package dev.whittle.cluster.task;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The scratch folders in which tasks run. */
public final class Folders {
    private Folders() {}

    /** The place of a name inside a folder. A name that leads out of it is refused. */
    public static Path inside(Path folder, String name) throws IOException {
        Path base = folder.toAbsolutePath().normalize();
        Path file = base.resolve(name).normalize();
        if (!file.startsWith(base) || file.equals(base)) {
            throw new IOException("'" + name + "' is no name of a file in a task's folder");
        }
        return file;
    }

    /** Deletes what it can: a leftover in the temporary folder is no reason to lose an outcome. */
    public static void delete(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child.toPath());
        }
        path.toFile().delete();
    }
}
