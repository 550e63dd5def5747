package dev.whittle.server.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateFolderTest {
    @TempDir
    Path folder;

    @Test
    void keepsAcceptedJobsAndForgetsDrafts() throws IOException {
        JobFolder draft;
        try (StateFolder state = StateFolder.open(folder)) {
            state.accept(state.draft(), "kept");
            draft = state.draft();
            assertRefused("in use by another server");
        }
        try (StateFolder state = StateFolder.open(folder)) {
            assertEquals(List.of(new JobFolder(folder.resolve("jobs/kept"))), state.jobs());
            assertFalse(Files.exists(draft.path()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "format, whittle-state 2, a newer Whittle",
        "format, hello, damaged",
        "scratch, my notes, holds other files"
    })
    void leavesAFolderThatIsNotItsOwnAsItIs(String name, String text, String phrase) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        assertRefused(phrase);
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
        assertEquals(text, Files.readString(file));
    }

    private void assertRefused(String phrase) {
        String message = assertThrows(RefusedException.class, () -> StateFolder.open(folder))
                .getMessage();
        assertTrue(message.contains(phrase), message);
    }
}
