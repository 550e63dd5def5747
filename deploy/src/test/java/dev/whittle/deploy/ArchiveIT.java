package dev.whittle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
@EnabledOnOs({OS.LINUX, OS.MAC})
class ArchiveIT {
    @TempDir
    Path folder;

    @Test
    void runsThroughALinkFromWhereverItIsUnpacked() throws Exception {
        Path home = Files.createDirectory(folder.resolve("some where"));
        run("tar", "-xzf", System.getProperty("archive"), "-C", home.toString(), "--strip-components", "1");
        String whittle = Files.createSymbolicLink(folder.resolve("whittle"), home.resolve("bin/whittle"))
                .toString();
        assertTrue(run(whittle, "solve", home.resolve("examples/queens.fzn").toString())
                .endsWith("----------\n"));

        run(whittle, "minizinc", "install");
        assertTrue(Files.readString(folder.resolve(".minizinc/solvers/whittle.msc"))
                .contains("some where/share/minizinc/lib"));

        Files.writeString(
                folder.resolve("c.conf"),
                "instances = \"some where/examples/*.fzn\", configurations { plain {} }, limits { time = 4m }");
        run(whittle, "bench", "run", "c.conf", "--out", "results");
        assertTrue(Files.readString(folder.resolve("results/runs.csv"))
                .contains(",plain,1,satisfy,satisfied,normal,true,"));
    }

    private String run(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(Map.of("HOME", folder.toString(), "WHITTLE_CDS", "off"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }
}
