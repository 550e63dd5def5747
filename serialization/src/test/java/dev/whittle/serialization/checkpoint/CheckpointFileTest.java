package dev.whittle.serialization.checkpoint;

import static dev.whittle.serialization.Contents.assertSameContents;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.io.Input;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.Mutations;
import dev.whittle.serialization.Wire;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFileTest {
    private static final int HEADER_BYTES = 20;
    private static final int LAST_VERSION_BYTE = 11;

    @TempDir
    Path directory;

    private final Checkpoint sample = Samples.everySection();
    private Path path;
    private CheckpointFile file;

    @BeforeEach
    void save() throws IOException {
        path = directory.resolve("my solve.ckpt");
        file = new CheckpointFile(path, sample.job());
        file.save(sample.progress());
    }

    @Test
    void theLastStandingComesBackAndNoDraftStays() throws IOException {
        assertSameContents(sample, CheckpointFile.read(path));
        Files.writeString(draft(), "left by a crash");
        file.save(Samples.COMPLETE);
        assertSameContents(Samples.COMPLETE, CheckpointFile.read(path).progress());
        assertFalse(Files.exists(draft()));
    }

    @Test
    void aFailedSaveKeepsTheLastGoodFile() throws IOException {
        Files.createDirectories(draft().resolve("in the way"));
        assertThrows(IOException.class, () -> file.save(Samples.COMPLETE));
        assertSameContents(sample, CheckpointFile.read(path));
    }

    @Test
    void anInterruptedThreadStillSaves() throws IOException {
        Thread.currentThread().interrupt();
        try {
            file.save(Samples.COMPLETE);
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertSameContents(Samples.COMPLETE, CheckpointFile.read(path).progress());
    }

    @Test
    void aLinkStaysALink() throws IOException {
        Path link = Files.createSymbolicLink(directory.resolve("link"), path);
        new CheckpointFile(link, sample.job()).save(Samples.COMPLETE);
        assertTrue(Files.isSymbolicLink(link));
        assertSameContents(Samples.COMPLETE, CheckpointFile.read(path).progress());
    }

    @Test
    void aLinkThatWasMadeBeforeItsTargetStaysALink() throws IOException {
        Files.delete(path);
        Path near = Files.createSymbolicLink(directory.resolve("near"), path.getFileName());
        Path far = Files.createSymbolicLink(directory.resolve("far"), near);
        new CheckpointFile(far, sample.job()).save(Samples.COMPLETE);
        assertTrue(Files.isSymbolicLink(far) && Files.isSymbolicLink(near));
        assertSameContents(Samples.COMPLETE, CheckpointFile.read(path).progress());
    }

    @Test
    void aCircleOfLinksCannotBeSaved() throws IOException {
        Path circle = Files.createSymbolicLink(directory.resolve("circle"), Path.of("circle"));
        assertThrows(IOException.class, () -> new CheckpointFile(circle, sample.job()).save(Samples.COMPLETE));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPrivateFileStaysPrivate() throws IOException {
        Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rw-------");
        Files.setPosixFilePermissions(path, ownerOnly);
        file.save(Samples.COMPLETE);
        assertEquals(ownerOnly, Files.getPosixFilePermissions(path));
    }

    @Test
    void eachRefusalNamesItsCause() throws IOException {
        byte[] valid = Files.readAllBytes(path);
        assertRefused("not a Whittle checkpoint: it is empty", new byte[0]);
        assertRefused("not a Whittle checkpoint", "solve satisfy;".getBytes(StandardCharsets.UTF_8));
        assertRefused("ends within its header", Arrays.copyOf(valid, HEADER_BYTES - 1));
        assertRefused("should have " + valid.length, Arrays.copyOf(valid, valid.length - 1));
        valid[valid.length / 2]++;
        assertRefused("its checksum is wrong", valid);
        valid[LAST_VERSION_BYTE] = 3;
        assertRefused("has format 3, but this release reads formats up to 2", valid);
        assertThrows(CheckpointException.class, () -> CheckpointFile.read(directory));
    }

    @Test
    void anUnknownSectionIsSkippedUnlessItIsEssential() {
        assertSameContents(sample, readWithLastSection(false));
        String message = assertThrows(DecodingException.class, () -> readWithLastSection(true))
                .getMessage();
        assertTrue(message.contains("'later' needs a newer Whittle"), message);
    }

    @Test
    void reductionsMustFitTheJob() throws IOException {
        JobDefinition job = sample.job();
        assertThrows(
                IllegalArgumentException.class,
                () -> new JobDefinition(job.model(), Goal.COUNT, job.reductions(), List.of(), Map.of()));
        Reductions stray = new Reductions(List.of(new Clause(new int[] {4}, new int[0])));
        new CheckpointFile(path, job.withReductions(stray)).save(Samples.COMPLETE);
        assertRefused("has no variable 4", Files.readAllBytes(path));
    }

    @Test
    void aFalseIncumbentIsRefused() throws IOException {
        Solution wrong = new Solution(new long[sample.job().model().variableCount()], "none");
        file.save(new SearchProgress(List.of(), wrong, OptionalLong.empty(), 1, Statistics.NONE));
        assertRefused("its best solution violates", Files.readAllBytes(path));
    }

    @Test
    void otherSourcesAndGoalsAreRefused() throws IOException {
        Checkpoint checkpoint = CheckpointFile.read(path);
        String data = Digests.ofFile(Files.writeString(directory.resolve("data.dzn"), "n = 3;"));
        List<String> same = List.of(data, Digests.ofText("the model"));
        checkpoint.requireFor(same, Goal.BEST);
        assertThrows(CheckpointException.class, () -> checkpoint.requireFor(same, Goal.COUNT));
        assertThrows(CheckpointException.class, () -> checkpoint.requireFor(List.of(data), Goal.BEST));
        assertEquals(Digests.ofModel(Puzzles.queens(4)), Digests.ofModel(Puzzles.queens(4)));
        assertNotEquals(Digests.ofModel(Puzzles.queens(4)), Digests.ofModel(Puzzles.queens(5)));
    }

    @Test
    void allDamageIsRefused() throws IOException {
        byte[] valid = Files.readAllBytes(path);
        int refused = Mutations.check(valid, 500, CheckpointException.class, bytes -> {
            CheckpointFile.read(Files.write(path, bytes));
            assertArrayEquals(valid, bytes);
        });
        assertTrue(refused > 0);
    }

    private Checkpoint readWithLastSection(boolean essential) {
        CheckpointSections sections = new CheckpointSections();
        sections.add("later", essential, out -> Wire.writeString(out, "of a later release"));

        byte[] body = Wire.encode(out -> {
            out.writeBytes(CheckpointBody.encode(sample.job()));
            out.writeBytes(CheckpointBody.encodeFields(sample.progress()));
            sections.write(out);
        });
        return Wire.decode(new Input(body), in -> CheckpointBody.read(in, CheckpointFile.VERSION));
    }

    private Path draft() {
        return directory.resolve(".my solve.ckpt.tmp");
    }

    private void assertRefused(String phrase, byte[] content) throws IOException {
        Files.write(path, content);
        String message = assertThrows(CheckpointException.class, () -> CheckpointFile.read(path))
                .getMessage();
        assertTrue(message.contains(phrase) && message.contains(path.toString()), message);
        assertArrayEquals(content, Files.readAllBytes(path));
    }
}
