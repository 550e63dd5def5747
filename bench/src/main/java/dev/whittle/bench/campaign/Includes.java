package dev.whittle.bench.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The files that MiniZinc models include from beside themselves, at any depth. Other includes are MiniZinc's own. */
public final class Includes {
    private Includes() {}

    /** Each file once, and none of the models themselves. */
    public static Set<Path> of(List<Path> models) throws IOException {
        Set<Path> reached = new LinkedHashSet<>();
        for (Path model : models) {
            follow(model, reached);
        }
        for (Path model : models) {
            reached.remove(model.toRealPath());
        }
        return reached;
    }

    private static void follow(Path file, Set<Path> reached) throws IOException {
        if (Files.isRegularFile(file) && reached.add(file.toRealPath())) {
            for (String name : ModelText.of(file).includes()) {
                follow(file.resolveSibling(name), reached);
            }
        }
    }
}
