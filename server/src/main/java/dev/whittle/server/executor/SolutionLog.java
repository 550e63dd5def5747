package dev.whittle.server.executor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.cluster.job.RefusedException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;

/** The file of a job's solutions, a line for each. A line is on disk before a checkpoint can count it. */
final class SolutionLog implements Closeable {
    private final RandomAccessFile file;
    private final long mostBytes;
    private long bytes;
    private long lines;

    SolutionLog(Path path, long mostBytes) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        this.mostBytes = mostBytes;
    }

    long bytes() {
        return bytes;
    }

    long lines() {
        return lines;
    }

    /** Keeps the first so many lines, and cuts off the rest. */
    void rewind(long kept) throws IOException {
        byte[] buffer = new byte[1 << 16];
        while (lines < kept) {
            int count = file.read(buffer);
            if (count < 0) {
                throw new IOException("its file of solutions has " + lines + ", and should have " + kept);
            }
            for (int place = 0; place < count && lines < kept; place++) {
                bytes++;
                lines += buffer[place] == '\n' ? 1 : 0;
            }
        }
        file.setLength(bytes);
        file.seek(bytes);
    }

    /** Throws a {@link RefusedException} if they would pass the limit. */
    void append(List<String> added) throws IOException {
        byte[] text = (String.join("\n", added) + "\n").getBytes(US_ASCII);
        if (bytes + text.length > mostBytes) {
            throw new RefusedException("the job's solutions take more than the " + (mostBytes >> 20)
                    + " MB that the server stores for one job (--max-output); ask for fewer, or count them");
        }
        file.write(text);
        file.getFD().sync();
        bytes += text.length;
        lines += added.size();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
