package dev.whittle.serialization.checkpoint;

import com.esotericsoftware.kryo.io.Input;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The file in which one solve saves its progress: a header, a body, and a checksum of both. */
public final class CheckpointFile {
    static final int VERSION = 2;

    private static final byte[] MAGIC = "WHITTLE\0".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = MAGIC.length + Integer.BYTES + Long.BYTES;
    private static final int CHECKSUM_BYTES = Integer.BYTES;
    private static final long LONGEST_BODY = Integer.MAX_VALUE - 64;

    private final Path path;

    /** Encoded once, as it may be large and never changes. */
    private final byte[] job;

    /** The last progress that was saved, and its sections, which are large and change less often than the rest. */
    private @Nullable SearchProgress last;

    private byte[] sections = {};

    public CheckpointFile(Path path, JobDefinition job) {
        this.path = path;
        this.job = CheckpointBody.encode(job);
    }

    /** Replaces the file in one step, durably. If that fails, on a full disk for one, the last good file stays. */
    public synchronized void save(SearchProgress progress) throws IOException {
        if (last == null
                || !last.knowledge().equals(progress.knowledge())
                || !last.origin().equals(progress.origin())) {
            sections = CheckpointBody.encodeSections(progress.knowledge(), progress.origin());
        }
        last = progress;
        byte[] fields = CheckpointBody.encodeFields(progress);
        long length = (long) job.length + fields.length + sections.length;
        if (length > LONGEST_BODY) {
            throw new IOException("a checkpoint cannot hold " + length + " bytes");
        }
        byte[] header = ByteBuffer.allocate(HEADER_BYTES)
                .put(MAGIC)
                .putInt(VERSION)
                .putLong(length)
                .array();
        AtomicFile.replace(path, List.of(header, job, fields, sections, checksum(header, job, fields, sections)));
    }

    /**
     * Reads a checkpoint, and never changes the file.
     *
     * @throws CheckpointException if it is none, is damaged, or has a newer format
     */
    public static Checkpoint read(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new CheckpointException(path + " is not a Whittle checkpoint: it is no regular file");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] header = in.readNBytes(HEADER_BYTES);
            byte[] body = in.readNBytes(bodyLength(path, header));
            if (!Arrays.equals(in.readAllBytes(), checksum(header, body))) {
                throw new CheckpointException("the checkpoint " + path + " is damaged: its checksum is wrong");
            }
            int version = ByteBuffer.wrap(header).getInt(MAGIC.length);
            return Wire.decode(new Input(body), fields -> CheckpointBody.read(fields, version));
        } catch (DecodingException refusal) {
            throw new CheckpointException(
                    "the checkpoint " + path + " cannot be resumed: " + refusal.getMessage(), refusal);
        }
    }

    private static int bodyLength(Path path, byte[] header) throws IOException {
        if (header.length < MAGIC.length || !Arrays.equals(header, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new CheckpointException(
                    path + " is not a Whittle checkpoint" + (header.length == 0 ? ": it is empty" : ""));
        }
        if (header.length < HEADER_BYTES) {
            throw new CheckpointException("the checkpoint " + path + " is damaged: it ends within its header");
        }
        ByteBuffer fields = ByteBuffer.wrap(header).position(MAGIC.length);
        int version = fields.getInt();
        if (version > VERSION) {
            throw new CheckpointException("the checkpoint " + path + " has format " + version
                    + ", but this release reads formats up to " + VERSION + ": resume it with a newer Whittle");
        }
        long length = fields.getLong();
        if (version < 1 || length < 0 || length > LONGEST_BODY) {
            throw new CheckpointException("the checkpoint " + path + " is damaged: its header is wrong");
        }
        long expected = HEADER_BYTES + length + CHECKSUM_BYTES;
        if (Files.size(path) != expected) {
            throw new CheckpointException("the checkpoint " + path + " is damaged: it has " + Files.size(path)
                    + " bytes, and should have " + expected);
        }
        return (int) length;
    }

    private static byte[] checksum(byte[]... parts) {
        CRC32C checksum = new CRC32C();
        for (byte[] part : parts) {
            checksum.update(part);
        }
        return ByteBuffer.allocate(CHECKSUM_BYTES)
                .putInt((int) checksum.getValue())
                .array();
    }
}
