package dev.whittle.server.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.task.Folders;
import dev.whittle.serialization.checkpoint.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder in which a server keeps its jobs, locked for as long as it is open. A job comes into being, and is deleted,
 * by renaming its folder, so a crash leaves it whole or not at all.
 */
public final class StateFolder implements Closeable {
    private static final int FORMAT = 1;
    private static final String FORMAT_FILE = "format";
    private static final String LOCK_FILE = "lock";
    private static final Pattern FORMAT_LINE = Pattern.compile("\\W*whittle-state (\\d{1,9})\\s*");

    /** A new volume may hold the first, and a crash while the folder was made the others. */
    private static final Set<String> HARMLESS = Set.of("lost+found", LOCK_FILE, ".format.tmp");

    private final Path jobs;
    private final Path scratch;
    private final FileChannel lock;

    private StateFolder(Path root, FileChannel lock) throws IOException {
        this.lock = lock;
        if (Files.notExists(root.resolve(FORMAT_FILE))) {
            AtomicFile.replace(
                    root.resolve(FORMAT_FILE), List.of(("whittle-state " + FORMAT + "\n").getBytes(US_ASCII)));
        }
        jobs = createPrivate(root.resolve("jobs"));
        Folders.delete(root.resolve("scratch"));
        scratch = createPrivate(root.resolve("scratch"));
        AtomicFile.syncDirectory(root);
    }

    /** Opens a state folder, or makes one. Throws a {@link RefusedException}, and changes nothing, if it cannot be used. */
    public static StateFolder open(Path folder) {
        Path root = folder.toAbsolutePath();
        try {
            Files.createDirectories(root);
            requireFormat(root);
            FileChannel lock = lock(root);
            try {
                return new StateFolder(root, lock);
            } catch (IOException failure) {
                lock.close();
                throw failure;
            }
        } catch (IOException failure) {
            String reason = failure instanceof FileAlreadyExistsException
                    ? "it is no folder"
                    : failure instanceof AccessDeniedException ? "permission denied" : failure.toString();
            throw new RefusedException("cannot keep the server's state in " + folder + ": " + reason, failure);
        }
    }

    public List<JobFolder> jobs() throws IOException {
        try (Stream<Path> folders = Files.list(jobs)) {
            return folders.filter(Files::isDirectory).map(JobFolder::new).toList();
        }
    }

    /** An empty folder, which is no job until it is {@linkplain #accept accepted}. */
    public JobFolder draft() throws IOException {
        return new JobFolder(Files.createTempDirectory(scratch, "draft"));
    }

    public JobFolder accept(JobFolder draft, String id) throws IOException {
        Path target = Files.move(draft.path(), jobs.resolve(id), StandardCopyOption.ATOMIC_MOVE);
        AtomicFile.syncDirectory(jobs);
        return new JobFolder(target);
    }

    /** Deletes a job or a draft, if it is still there. */
    public void delete(JobFolder job) throws IOException {
        Path doomed = scratch.resolve(job.path().getFileName());
        if (Files.exists(job.path())) {
            Folders.delete(Files.move(job.path(), doomed, StandardCopyOption.ATOMIC_MOVE));
        }
    }

    public long freeBytes() throws IOException {
        return Files.getFileStore(jobs).getUsableSpace();
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static void requireFormat(Path root) throws IOException {
        if (Files.notExists(root.resolve(FORMAT_FILE))) {
            try (Stream<Path> files = Files.list(root)) {
                if (files.anyMatch(file -> !HARMLESS.contains(file.getFileName().toString()))) {
                    throw new RefusedException(
                            root + " holds other files, and is no server's state folder: name an empty one");
                }
            }
            return;
        }
        Matcher line = FORMAT_LINE.matcher(Files.readString(root.resolve(FORMAT_FILE), ISO_8859_1));
        if (!line.matches()) {
            throw new RefusedException(root.resolve(FORMAT_FILE) + " is damaged, or is not a Whittle server's");
        }
        if (Integer.parseInt(line.group(1)) > FORMAT) {
            throw new RefusedException("the state folder " + root + " has format " + line.group(1)
                    + ", but this release reads formats up to " + FORMAT + ": serve it with a newer Whittle");
        }
    }

    private static FileChannel lock(Path root) throws IOException {
        FileChannel channel =
                FileChannel.open(root.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (OverlappingFileLockException heldByThisProcess) {
            // It is refused alike.
        }
        channel.close();
        throw new RefusedException("the state folder " + root + " is in use by another server");
    }

    /** Models are their owners' own, so other users of the machine are kept out. */
    private static Path createPrivate(Path folder) throws IOException {
        return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? Files.createDirectories(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                : Files.createDirectories(folder);
    }
}
