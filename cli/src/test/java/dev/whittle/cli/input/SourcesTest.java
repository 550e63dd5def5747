package dev.whittle.cli.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
    @TempDir
    Path folder;

    @Test
    void digestsEachIncludedFileOnceAtAnyDepth() throws IOException {
        Files.createDirectory(folder.resolve("parts"));
        Path model = write("m.mzn", "include \"globals.mzn\"; include \"parts/a.mzn\"; % include \"unused.mzn\";");
        write("parts/a.mzn", "include \"b.mzn\"; include \"../m.mzn\";");
        write("parts/b.mzn", "var 1..3: x;");
        write("unused.mzn", "var 1..3: y;");
        Sources sources = new Sources(List.of(model.toString()), List.of());
        List<String> before = sources.digests();
        assertEquals(3, before.size());
        write("unused.mzn", "var 1..4: y;");
        assertEquals(before, sources.digests());
        write("parts/b.mzn", "var 1..4: x;");
        assertNotEquals(before, sources.digests());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
