package dev.whittle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.whittle.cli.process.Console;
import dev.whittle.serialization.checkpoint.CheckpointFile;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class StopTest {
    private static final String BEST = "chairs = 41;\n----------\n";

    private final CompletableFuture<Void> stuck = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    /** Holds up the solve's thread at its first warning. */
    private final OutputStream err = new OutputStream() {
        @Override
        public void write(int next) {
            stuck.complete(null);
            released.join();
        }
    };

    @Test
    void theBestSolutionIsPrintedWhileTheSolveIsStuckOnItsCheckpoint(@TempDir Path folder) throws Exception {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        Path saved = disk.resolve("saved");
        String model =
                Files.writeString(folder.resolve("m.fzn"), Models.endless()).toString();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Console console = new Console(new BufferedOutputStream(out), new PrintStream(err, true, UTF_8), false);
        FutureTask<Integer> solve = new FutureTask<>(() -> Main.run(
                console, "solve", "-p", "1", "--checkpoint", saved.toString(), "--checkpoint-every", "0.02", model));
        new Thread(solve).start();
        try {
            while (!Files.exists(saved) || CheckpointFile.read(saved).progress().incumbent() == null) {
                Thread.sleep(10);
            }
            Files.move(disk, folder.resolve("gone"));
            stuck.get();
            assertEquals(0, out.size());

            console.requestStop();
            while (out.size() == 0) {
                Thread.sleep(1);
            }
            assertEquals(BEST, out.toString(UTF_8));
            assertFalse(solve.isDone());
        } finally {
            console.requestStop();
            released.complete(null);
        }
        assertEquals(0, solve.get());
        assertEquals(BEST, out.toString(UTF_8));
    }
}
