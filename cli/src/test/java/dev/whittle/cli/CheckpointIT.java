package dev.whittle.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.whittle.cli.Installed.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CheckpointIT extends EndToEnd {
    private static final int DISK_BYTES = 64 * 1024;
    private static final String PAIRS = """
            int: n;
            var 1..n: x;
            var 1..n: y;
            constraint x < y;
            output ["\\(x) below \\(y)\\n"];
            """;

    @Test
    void aMiniZincModelResumesWithItsOutputItemButNotWithOtherData() throws Exception {
        assumeMiniZinc();
        String model = installed.write("pairs.mzn", PAIRS);
        Path checkpoint = folder.resolve("saved");
        Outcome first = list(checkpoint, "-n", "2", model, installed.write("d.dzn", "n = 4;"));
        assertEquals(2, first.solutions());

        byte[] saved = Files.readAllBytes(checkpoint);
        Outcome changed = list(checkpoint, model, installed.write("d.dzn", "n = 5;"));
        assertEquals(2, changed.code());
        assertTrue(changed.err().contains("belongs to another model, or to other data"), changed.err());
        assertArrayEquals(saved, Files.readAllBytes(checkpoint));

        Outcome rest = list(checkpoint, model, installed.write("renamed.dzn", "n = 4;"));
        assertTrue(rest.results().endsWith("----------\n==========\n"), rest.out());
        assertEquals(
                List.of("1 below 2", "1 below 3", "1 below 4", "2 below 3", "2 below 4", "3 below 4"),
                (first.out() + rest.out())
                        .lines()
                        .filter(line -> line.contains("below"))
                        .sorted()
                        .toList());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskWarnsAndKeepsTheLastGoodCheckpoint() throws Exception {
        Path disk = mountSmallDisk();
        Path checkpoint = disk.resolve("saved");
        String model = installed.write("queens.fzn", Models.queens(8));
        assertEquals(10, list(checkpoint, "-n", "10", model).solutions());
        byte[] saved = Files.readAllBytes(checkpoint);

        Path filler = disk.resolve("filler");
        assertThrows(IOException.class, () -> Files.write(filler, new byte[DISK_BYTES]));
        Outcome cramped = list(checkpoint, "-n", "30", model);
        assertEquals(20, cramped.solutions());
        assertTrue(
                cramped.err().matches("(?s).*cannot save the checkpoint .*the last good one is kept.*"), cramped.err());
        assertArrayEquals(saved, Files.readAllBytes(checkpoint));

        Files.delete(filler);
        try (Stream<Path> files = Files.list(disk)) {
            assertEquals(List.of(checkpoint), files.toList());
        }
        assertEquals(82, list(checkpoint, model).solutions());
    }

    private Outcome list(Path checkpoint, String... words) throws IOException, InterruptedException {
        Stream<String> command = Stream.of("solve", "-a", "-p", "2", "--checkpoint", checkpoint.toString());
        return installed
                .whittle(Stream.concat(command, Stream.of(words)).toArray(String[]::new))
                .outcome();
    }

    /** The disk lives in the mount namespace of a process that ends with the test, and is reached through its root. */
    private Path mountSmallDisk() throws IOException, InterruptedException {
        Path point = Files.createDirectory(folder.resolve("disk")).toRealPath();
        String mount = "mount -t tmpfs -o size=" + DISK_BYTES + " tmpfs disk && echo mounted && exec cat";
        Running holder = installed.start(Map.of(), "sh", "-c", "exec unshare -Urm sh -c '" + mount + "'");
        while (holder.process().isAlive() && Files.size(holder.out()) == 0) {
            Thread.sleep(20);
        }
        Path disk = Path.of("/proc/" + holder.process().pid() + "/root" + point);
        assumeTrue(Files.isWritable(disk), "this system lets no user mount a disk: " + Files.readString(holder.err()));
        return disk;
    }
}
