package dev.whittle.bench.result;

import dev.whittle.bench.campaign.CampaignException;
import dev.whittle.bench.json.JsonFormat;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/** The append-only log of results. It locks its folder, and syncs each result to disk before that counts. */
public final class ResultLog implements AutoCloseable {
    private final FileChannel lock;
    private final RandomAccessFile file;
    private final ResultFolder earlier;

    private ResultLog(FileChannel lock, Path folder, CampaignPlan plan) throws IOException {
        this.lock = lock;
        earlier = ResultFolder.read(folder, plan);
        Path draft = folder.resolve(ResultFolder.PLAN + ".new");
        Files.write(draft, JsonFormat.indented(plan));
        Files.move(draft, folder.resolve(ResultFolder.PLAN), StandardCopyOption.ATOMIC_MOVE);
        file = new RandomAccessFile(folder.resolve(ResultFolder.RESULTS).toFile(), "rw");
        file.seek(Math.max(0, file.length() - 1));
        if (file.length() > 0 && file.read() != '\n') {
            file.write('\n');
        }
    }

    /**
     * Takes the folder for a campaign.
     *
     * @throws CampaignException if the folder is in use, or belongs to another campaign
     */
    public static ResultLog open(Path folder, CampaignPlan plan) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new CampaignException(folder + " is not a folder");
        }
        Files.createDirectories(folder);
        FileChannel lock =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (!acquire(lock)) {
                throw new CampaignException("a campaign is already running in " + folder);
            }
            String owner = Files.exists(folder.resolve(ResultFolder.PLAN))
                    ? ResultFolder.readPlan(folder).name()
                    : plan.name();
            if (!owner.equals(plan.name())) {
                throw new CampaignException(
                        folder + " holds the results of the campaign '" + owner + "'; choose another folder");
            }
            return new ResultLog(lock, folder, plan);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private static boolean acquire(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    /** What the folder held when it was opened. */
    public ResultFolder earlier() {
        return earlier;
    }

    public void append(RunResult result) throws IOException {
        byte[] json = JsonFormat.bytes(result);
        byte[] line = Arrays.copyOf(json, json.length + 1);
        line[json.length] = '\n';
        file.write(line);
        file.getFD().sync();
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            file.close();
        }
    }
}
