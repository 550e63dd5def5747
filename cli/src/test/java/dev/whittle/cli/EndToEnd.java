package dev.whittle.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an installation of its own. */
abstract class EndToEnd {
    @TempDir
    Path folder;

    Installed installed;

    @BeforeEach
    void unpack() throws IOException {
        installed = new Installed(folder);
    }

    @AfterEach
    void endProcesses() {
        installed.close();
    }

    static void assumeMiniZinc() {
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, "minizinc"))));
    }
}
