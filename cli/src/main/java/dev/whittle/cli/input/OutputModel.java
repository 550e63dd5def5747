package dev.whittle.cli.input;

import dev.whittle.cli.process.Installation;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stream into {@code minizinc --ozn-file}, which prints FlatZinc solutions as the model's output item says. */
public final class OutputModel extends FilterOutputStream {
    /** Ctrl-C and a hang-up reach the whole process group, and MiniZinc must outlive them to print the best solution. */
    private static final List<String> IGNORING_SIGNALS =
            List.of("/bin/sh", "-c", "trap '' HUP INT TERM; exec \"$@\"", "sh");

    private static final String COULD_NOT_PRINT = "MiniZinc could not print the solutions";

    private final Process process;
    private final TemporaryFolder folder;
    private final @Nullable SolutionForwarder forwarder;
    private final List<Thread> copiers = new ArrayList<>();
    private long sent;

    /** How many dashes the current line has, or -1 once it has anything else. */
    private int dashes;

    private OutputModel(Process process, TemporaryFolder folder, @Nullable SolutionForwarder forwarder) {
        super(new BufferedOutputStream(process.getOutputStream()));
        this.process = process;
        this.folder = folder;
        this.forwarder = forwarder;
    }

    /**
     * Starts MiniZinc on the output model that it wrote when flattening.
     *
     * @param target where solutions have arrived by the time {@link #flush} returns, as a checkpoint needs. If null,
     *     MiniZinc prints to this process's standard output at its own pace.
     */
    public static OutputModel start(byte[] ozn, @Nullable OutputStream target) throws IOException {
        if (Installation.isWindows()) {
            // Unlike System.out, this stream fails when its reader has gone.
            return startDetached(ozn, target, new FileOutputStream(FileDescriptor.out), System.err);
        }
        return start(IGNORING_SIGNALS, Redirect.INHERIT, ozn, target);
    }

    /**
     * On Windows, Ctrl-C ends every process of the console. Java gives a child a console of its own only if it inherits
     * none of the standard streams, so here they are copied.
     */
    static OutputModel startDetached(byte[] ozn, @Nullable OutputStream target, OutputStream out, OutputStream err)
            throws IOException {
        OutputModel model = start(List.of(), Redirect.PIPE, ozn, target);
        model.copy(model.process.getErrorStream(), err);
        if (target == null) {
            model.copy(model.process.getInputStream(), out);
        }
        return model;
    }

    private static OutputModel start(List<String> prefix, Redirect streams, byte[] ozn, @Nullable OutputStream target)
            throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(MiniZinc.executable());
        TemporaryFolder folder = TemporaryFolder.create();
        Path file = Files.write(folder.file("model.ozn"), ozn);
        // Whittle repeats no solution, so MiniZinc need not remember them all.
        command.addAll(List.of("--ozn-file", file.toString(), "--non-unique"));
        if (target != null) {
            command.addAll(List.of("--soln-sep", SolutionForwarder.END_OF_SOLUTION));
        }
        Process process = new ProcessBuilder(command)
                .redirectOutput(target == null ? streams : Redirect.PIPE)
                .redirectError(streams)
                .start();
        return new OutputModel(process, folder, target == null ? null : SolutionForwarder.start(process, target));
    }

    private void copy(InputStream source, OutputStream destination) {
        Thread copier = new Thread(
                () -> {
                    try (source) {
                        source.transferTo(destination);
                    } catch (IOException readerHasGone) {
                        process.toHandle().destroyForcibly();
                    }
                },
                "whittle-output");
        copier.setDaemon(true);
        copier.start();
        copiers.add(copier);
    }

    @Override
    public void write(int next) throws IOException {
        out.write(next);
        countSeparators((byte) next);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        for (int i = 0; forwarder != null && i < length; i++) {
            countSeparators(bytes[offset + i]);
        }
    }

    private void countSeparators(byte next) {
        if (next == '\n') {
            sent += dashes == SolutionForwarder.SEPARATOR.length() ? 1 : 0;
            dashes = 0;
        } else {
            dashes = next == '-' && dashes >= 0 ? dashes + 1 : -1;
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
        try {
            if (forwarder != null && !forwarder.await(sent)) {
                throw new IOException(COULD_NOT_PRINT);
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** Returns when MiniZinc has printed everything. */
    @Override
    public void close() throws IOException {
        try (folder) {
            super.close();
            if (forwarder != null) {
                forwarder.awaitEnd();
            }
            for (Thread copier : copiers) {
                copier.join();
            }
            if (process.waitFor() != 0) {
                throw new IOException(COULD_NOT_PRINT);
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted while MiniZinc printed the solutions");
    }
}
