package dev.whittle.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies what MiniZinc prints to a stream, and counts the solutions that have been flushed there. A checkpoint may
 * count a solution as listed only after that.
 */
final class SolutionForwarder {
    /** What MiniZinc must end a solution with. An output item may well draw the usual separator itself. */
    static final String END_OF_SOLUTION = "%%%whittle-end-of-solution";

    static final String SEPARATOR = "----------";

    private final Process process;
    private final OutputStream target;
    private long printed;
    private boolean ended;
    private @Nullable IOException failure;

    private SolutionForwarder(Process process, OutputStream target) {
        this.process = process;
        this.target = target;
    }

    static SolutionForwarder start(Process process, OutputStream target) {
        SolutionForwarder forwarder = new SolutionForwarder(process, target);
        Thread thread = new Thread(forwarder::run, "whittle-output");
        thread.setDaemon(true);
        thread.start();
        return forwarder;
    }

    /** Waits for so many solutions, or for the end of the output, and says whether they came. */
    synchronized boolean await(long solutions) throws IOException, InterruptedException {
        while (printed < solutions && !ended) {
            wait();
        }
        if (failure != null) {
            throw new IOException(failure.getMessage(), failure);
        }
        return printed >= solutions;
    }

    void awaitEnd() throws IOException, InterruptedException {
        await(Long.MAX_VALUE);
    }

    private void run() {
        IOException problem = null;
        try (InputStream source = process.getInputStream()) {
            copy(source);
        } catch (IOException e) {
            problem = e;
            // With nobody reading, it could block, and so could whoever writes to it.
            process.toHandle().destroyForcibly();
        } finally {
            end(problem);
        }
    }

    private void copy(InputStream source) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = source.read(); next >= 0; next = source.read()) {
            line.write(next);
            if (next == '\n') {
                // This character set gives back every byte as it was.
                pass(line.toString(ISO_8859_1));
                line.reset();
            }
        }
        line.writeTo(target);
        target.flush();
    }

    private void pass(String line) throws IOException {
        target.write(line.replace(END_OF_SOLUTION, SEPARATOR).getBytes(ISO_8859_1));
        if (line.contains(END_OF_SOLUTION)) {
            target.flush();
            countSolution();
        }
    }

    private synchronized void countSolution() {
        printed++;
        notifyAll();
    }

    private synchronized void end(@Nullable IOException problem) {
        failure = problem;
        ended = true;
        notifyAll();
    }
}
