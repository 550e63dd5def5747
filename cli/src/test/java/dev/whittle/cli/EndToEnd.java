package dev.whittle.cli;

import java.io.IOException;
import java.nio.file.Path;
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
}
