package dev.whittle.serialization.checkpoint;

import static dev.whittle.serialization.Contents.assertSameContents;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.io.Input;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.work.Goal;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.Mutations;
import dev.whittle.serialization.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Files that earlier releases wrote. They are never rewritten: if one fails here, so would users' checkpoints. */
class KeptFilesTest {
    private static final Path KEPT = Path.of("src", "test", "resources", "checkpoints");
    private static final String CONSTRAINTS = "dev/whittle/engine/constraint";

    @Test
    void everyFieldOfVersion1IsRead() throws IOException {
        assertSameContents(Samples.everyField(), CheckpointFile.read(KEPT.resolve("version-1.ckpt")));
    }

    @Test
    void everySectionOfVersion2IsRead() throws IOException {
        assertSameContents(Samples.everySection(), CheckpointFile.read(KEPT.resolve("version-2.ckpt")));
    }

    @Test
    void everySectionOfKnowledgeIsRead() throws IOException {
        assertSameContents(Samples.withKnowledge(), CheckpointFile.read(KEPT.resolve("knowledge-2.ckpt")));
    }

    /** Reading refuses a record that was renamed or changed, and checks a kept solution against its meaning. */
    @Test
    void everyConstraintRecordIsInAKeptFile() throws Exception {
        Set<Class<?>> missing = constraintRecords();
        assertTrue(missing.contains(Linear.class));
        for (Path file : keptFiles()) {
            CheckpointFile.read(file).job().model().constraints().forEach(kept -> missing.remove(kept.getClass()));
        }
        Path fresh =
                Path.of("target", "constraints-" + keptFiles().size() + ".ckpt").toAbsolutePath();
        if (!missing.isEmpty()) {
            Checkpoint checkpoint = Samples.solved(missing);
            new CheckpointFile(fresh, checkpoint.job()).save(checkpoint.progress());
        }
        assertEquals(Set.of(), missing, "once these are in ConstraintSamples, move " + fresh + " to " + KEPT);
    }

    @Test
    void storedNamesOfConstantsStay() {
        assertConstants(Goal.class, "BEST ALL COUNT");
        assertConstants(Relation.class, "AT_LEAST AT_MOST EQUAL NOT_EQUAL");
        assertConstants(Consistency.class, "DEFAULT VALUE BOUNDS DOMAIN");
        assertConstants(Reification.class, "EQUIVALENT IMPLIES");
        assertConstants(Restarts.Kind.class, "NONE CONSTANT LINEAR LUBY GEOMETRIC");
        assertConstants(VariableChoice.class, "INPUT_ORDER FIRST_FAIL ANTI_FIRST_FAIL SMALLEST LARGEST OCCURRENCE");
        assertConstants(VariableChoice.class, "MOST_CONSTRAINED MAX_REGRET DOM_W_DEG IMPACT CONFLICT_HISTORY RANDOM");
        assertConstants(ValueChoice.class, "MIN MAX MIDDLE MEDIAN RANDOM SPLIT SPLIT_RANDOM REVERSE_SPLIT INTERVAL");
        assertConstants(ValueChoice.class, "EXCLUDE_MIN EXCLUDE_MAX EXCLUDE_MEDIAN EXCLUDE_RANDOM");
    }

    /** The checksum is bypassed, so that the damage reaches the model's reader and every record's constructor. */
    @Test
    void damagedBodiesAreDecodedOrRefused() throws IOException {
        for (Path file : keptFiles()) {
            Checkpoint kept = CheckpointFile.read(file);
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            body.write(CheckpointBody.encode(kept.job()));
            body.write(CheckpointBody.encodeFields(kept.progress()));
            body.write(CheckpointBody.encodeSections(
                    kept.progress().knowledge(), kept.progress().origin()));
            int refused = Mutations.check(
                    body.toByteArray(),
                    1500,
                    DecodingException.class,
                    bytes -> Wire.decode(new Input(bytes), in -> CheckpointBody.read(in, CheckpointFile.VERSION)));
            assertTrue(refused > 0);
        }
    }

    private static void assertConstants(Class<? extends Enum<?>> type, String stored) {
        List<String> names = Stream.of(type.getEnumConstants()).map(Enum::name).toList();
        assertTrue(names.containsAll(List.of(stored.split(" "))), type + " has only " + names);
    }

    private static List<Path> keptFiles() throws IOException {
        try (Stream<Path> files = Files.list(KEPT)) {
            return files.sorted().toList();
        }
    }

    private static Set<Class<?>> constraintRecords() throws Exception {
        Path engine = Path.of(Constraint.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (Files.isDirectory(engine)) {
            return constraintRecordsUnder(engine);
        }
        try (FileSystem jar = FileSystems.newFileSystem(engine)) {
            return constraintRecordsUnder(jar.getPath("/"));
        }
    }

    private static Set<Class<?>> constraintRecordsUnder(Path root) throws IOException, ClassNotFoundException {
        Set<Class<?>> records = new HashSet<>();
        try (Stream<Path> files = Files.walk(root.resolve(CONSTRAINTS))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                String name = root.relativize(file)
                        .toString()
                        .replaceAll("\\.class$", "")
                        .replaceAll("[/\\\\]", ".");
                Class<?> type = Class.forName(name, false, Constraint.class.getClassLoader());
                if (type.isRecord()
                        && Modifier.isPublic(type.getModifiers())
                        && Constraint.class.isAssignableFrom(type)) {
                    records.add(type);
                }
            }
        }
        return records;
    }
}
