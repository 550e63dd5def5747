package dev.whittle.serialization.checkpoint;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps two solves from saving to one checkpoint. It is the operating system's lock, which ends with its process, so a
 * crash leaves none behind. It is on a file beside the checkpoint, because each save replaces the checkpoint itself.
 */
public final class CheckpointLock implements AutoCloseable {
    /** POSIX drops a process's lock when it closes any descriptor of the file, so this JVM never opens one twice. */
    private static final Set<Path> HELD = new HashSet<>();

    private final Path file;
    private @Nullable FileChannel channel;

    private CheckpointLock(Path file, @Nullable FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /**
     * Locks a checkpoint, which need not exist. Where no lock can be made, as in a read-only folder or on a file system
     * without locks, the solve goes on without one.
     *
     * @throws CheckpointException if another solve holds it
     */
    public static CheckpointLock acquire(Path checkpoint) throws CheckpointException {
        synchronized (HELD) {
            Path file;
            FileChannel channel;
            try {
                Path target = AtomicFile.followLinks(checkpoint.toAbsolutePath());
                file = target.resolveSibling(".").toRealPath().resolve("." + target.getFileName() + ".lock");
                channel = HELD.contains(file) ? null : tryLock(file);
            } catch (IOException unsupported) {
                return new CheckpointLock(checkpoint, null);
            }
            if (channel == null) {
                throw new CheckpointException("the checkpoint " + checkpoint
                        + " is in use by another solve: stop that one first, or name another file");
            }
            HELD.add(file);
            return new CheckpointLock(file, channel);
        }
    }

    @Override
    public void close() {
        synchronized (HELD) {
            try (FileChannel held = channel) {
                if (held != null) {
                    HELD.remove(file);
                    Files.deleteIfExists(file);
                }
            } catch (IOException leftOver) {
                // An unlocked file stands in nobody's way.
            }
            channel = null;
        }
    }

    /** The last holder deletes the file as it leaves, so a lock counts only if its file still has the name. */
    private static @Nullable FileChannel tryLock(Path file) throws IOException {
        while (true) {
            try {
                Files.createFile(file);
            } catch (FileAlreadyExistsException heldOrLeftByACrash) {
                // Only the attempt to lock it tells which.
            }
            FileChannel channel = null;
            boolean kept = false;
            try {
                Object identity = identity(file);
                channel = FileChannel.open(file, StandardOpenOption.WRITE);
                if (channel.tryLock() == null) {
                    return null;
                }
                kept = Objects.equals(identity, identity(file));
            } catch (NoSuchFileException justReleased) {
                if (Files.isSymbolicLink(file)) {
                    throw justReleased;
                }
            } finally {
                if (channel != null && !kept) {
                    channel.close();
                }
            }
            if (kept) {
                return channel;
            }
        }
    }

    private static @Nullable Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }
}
