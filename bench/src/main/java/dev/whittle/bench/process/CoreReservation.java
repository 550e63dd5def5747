package dev.whittle.bench.process;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Cores that are reserved for one run. Each is a locked byte of one file, so that a user's workers on one machine keep
 * out of each other's way, and a killed worker holds nothing.
 */
final class CoreReservation implements AutoCloseable {
    /** Never closed: closing any channel to a file gives up all of a process's locks on it. */
    private static final @Nullable FileChannel LOCKS = openLocks();

    private final List<FileLock> held = new ArrayList<>();

    private CoreReservation() {}

    /** Reserves that many, or none if there are too few or the system cannot pin a process. */
    static synchronized CoreReservation reserve(int count) throws IOException {
        CoreReservation cores = new CoreReservation();
        for (int core : HostInfo.has("taskset") ? HostInfo.allowedCores() : List.<Integer>of()) {
            FileLock lock = cores.held.size() < count ? tryLock(core) : null;
            if (lock != null) {
                cores.held.add(lock);
            }
        }
        if (cores.held.size() < count) {
            cores.close();
        }
        return cores;
    }

    List<Integer> numbers() {
        return held.stream().map(lock -> (int) lock.position()).toList();
    }

    /** What goes before a command to keep it on these cores. */
    List<String> prefix() {
        String list = numbers().stream().map(String::valueOf).collect(Collectors.joining(","));
        return held.isEmpty() ? List.of() : List.of("taskset", "-c", list);
    }

    @Override
    public void close() throws IOException {
        for (FileLock lock : held) {
            lock.release();
        }
        held.clear();
    }

    private static @Nullable FileLock tryLock(int core) throws IOException {
        try {
            return LOCKS == null ? null : LOCKS.tryLock(core, 1, false);
        } catch (OverlappingFileLockException heldByThisProcess) {
            return null;
        }
    }

    private static @Nullable FileChannel openLocks() {
        String user = System.getProperty("user.name").replaceAll("\\W", "_");
        Path file = Path.of(System.getProperty("java.io.tmpdir"), "whittle-cores-" + user + ".lock");
        try {
            return FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        } catch (IOException unavailable) {
            return null;
        }
    }
}
