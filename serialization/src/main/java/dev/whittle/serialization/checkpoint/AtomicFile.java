package dev.whittle.serialization.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Replaces a file so that, whenever the process or the machine stops, it has all its old content or all its new. */
public final class AtomicFile {
    private static final String DRAFT_SUFFIX = ".tmp";
    private static final int MOST_LINKS = 40;

    private AtomicFile() {}

    public static void replace(Path path, List<byte[]> parts) throws IOException {
        Path target = followLinks(path.toAbsolutePath());
        // One name for all drafts, so that crashes leave no more than one behind.
        Path draft = target.resolveSibling("." + target.getFileName() + DRAFT_SUFFIX);
        Files.deleteIfExists(draft);
        try {
            Files.createFile(draft);
            copyPermissions(target, draft);
            write(draft, parts);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            try {
                Files.deleteIfExists(draft);
            } catch (IOException second) {
                failure.addSuppressed(second);
            }
            throw failure;
        }
        syncDirectory(target.resolveSibling("."));
    }

    /** A link may have been made before the file that it names, so the system cannot be asked for the real path. */
    static Path followLinks(Path path) throws IOException {
        Path target = path;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemLoopException(path.toString());
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    /** The owner must be able to write the draft, whatever it may do with the old file. */
    private static void copyPermissions(Path from, Path to) {
        try {
            Set<PosixFilePermission> permissions = EnumSet.of(PosixFilePermission.OWNER_WRITE);
            permissions.addAll(Files.getPosixFilePermissions(from));
            Files.setPosixFilePermissions(to, permissions);
        } catch (IOException | UnsupportedOperationException none) {
            // There is no old file, or its file system has no such permissions.
        }
    }

    /** A stream, unlike a channel, goes on writing when its thread is interrupted, as it may be at shutdown. */
    private static void write(Path draft, List<byte[]> parts) throws IOException {
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            for (byte[] part : parts) {
                out.write(part);
            }
            out.getFD().sync();
        }
    }

    /** Makes the names in a directory durable. */
    public static void syncDirectory(Path directory) {
        try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Not every system can. A power cut may then bring back the previous file, which is still whole.
        }
    }
}
