package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MiniZincFilesTest {
    private static final String MODEL = """
            include "all_different.mzn";
            int: n; int: least;
            array [1..n] of var least..9: x;
            constraint all_different(x);
            solve minimize sum(i in 1..n)(i * x[i]);
            """;

    @TempDir
    Path folder;

    @BeforeAll
    static void assumeMiniZinc() {
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, "minizinc"))));
    }

    @Test
    void aModelIsFlattenedWithItsDataAndWhittlesGlobals() throws IOException {
        Model model = Model.readMiniZinc(write("m.mzn", MODEL), "n = 3;", write("d.json", "{\"least\": 2}"));
        assertEquals("{x=[4, 3, 2]}", Models.best(model).toString());
        assertEquals(4, Models.best(model).value("x[1]"));
        model.writeFlatZinc(folder.resolve("again.fzn"));
        assertTrue(Files.readString(folder.resolve("again.fzn")).contains("fzn_all_different_int("));
    }

    @Test
    void whatMiniZincRefusesOrWouldMisreadIsAnError() throws IOException {
        Path model = write("m.mzn", MODEL);
        assertRefused("m.mzn:2", model);
        assertRefused("would misread 5000000000", model, write("d.json", "{\"n\": 5000000000, \"least\": 2}"));
        assertRefused("would misread this file", model, write("d.dzn", "n = 3; % three\rleast = 2;"));
        assertRefused("no such file", model, folder.resolve("missing.dzn"));
    }

    private static void assertRefused(String part, Path model, Path... data) {
        String message = assertThrows(IOException.class, () -> Model.readMiniZinc(model, data))
                .getMessage();
        assertTrue(message.contains(part), message);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
