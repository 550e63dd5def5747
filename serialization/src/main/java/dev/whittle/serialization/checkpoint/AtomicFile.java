package dev.whittle.serialization.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Replaces a file so that, whenever the process or the machine stops, it has all its old content or all its new. */
final class AtomicFile {
    private static final String DRAFT_SUFFIX = ".tmp";

    private AtomicFile() {}

    static void replace(Path path, List<byte[]> parts) throws IOException {
        Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        // One name for all drafts, so that crashes leave no more than one behind.
        Path draft = target.resolveSibling("." + target.getFileName() + DRAFT_SUFFIX);
        Files.deleteIfExists(draft);
        try {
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

    /** A stream, unlike a channel, goes on writing when its thread is interrupted, as it may be at shutdown. */
    private static void write(Path draft, List<byte[]> parts) throws IOException {
        Files.createFile(draft);
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            for (byte[] part : parts) {
                out.write(part);
            }
            out.getFD().sync();
        }
    }

    private static void syncDirectory(Path directory) {
        try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Not every system can. A power cut may then bring back the previous file, which is still whole.
        }
    }
}
