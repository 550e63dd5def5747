package dev.whittle.server.executor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.whittle.cluster.job.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolutionLogTest {
    @TempDir
    Path folder;

    @Test
    void aResumedJobKeepsJustWhatItsCheckpointCounts() throws IOException {
        Path file = Files.writeString(folder.resolve("log"), "one\ntwo\nthree\nfo");
        try (SolutionLog log = new SolutionLog(file, 12)) {
            log.rewind(2);
            log.append(List.of("six"));
            assertThrows(RefusedException.class, () -> log.append(List.of("over the limit")));
        }
        assertEquals("one\ntwo\nsix\n", Files.readString(file));
        try (SolutionLog log = new SolutionLog(file, 12)) {
            assertThrows(IOException.class, () -> log.rewind(4));
        }
    }
}
