package dev.whittle.flatzinc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Tiny FlatZinc files. Beside each lies an {@code .expected} file with its optimum or all its solutions. */
final class Cases {
    private Cases() {}

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases"))) {
            return files.filter(file -> file.toString().endsWith(".fzn"))
                    .sorted()
                    .toList();
        }
    }
}
