package dev.whittle.cli.input;

import dev.whittle.cli.process.Installation;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes FlatZinc solutions, and has MiniZinc print them as the model says. */
public final class OutputModel extends FilterOutputStream {
    /** Ctrl-C and a hang-up reach the whole process group, and MiniZinc must outlive them to print the best solution. */
    private static final List<String> DEAF_TO_SIGNALS =
            List.of("/bin/sh", "-c", "trap '' HUP INT TERM; exec \"$@\"", "sh");

    private static final String COULD_NOT_PRINT = "MiniZinc could not print the solutions";

    private final Process process;
    private final Scratch scratch;
    private final @Nullable Relay relay;
    private long sent;

    /** How many dashes the current line has, or -1 once it has anything else. */
    private int dashes;

    private OutputModel(Process process, Scratch scratch, @Nullable Relay relay) {
        super(new BufferedOutputStream(process.getOutputStream()));
        this.process = process;
        this.scratch = scratch;
        this.relay = relay;
    }

    /**
     * Starts MiniZinc on the output model that it wrote when flattening.
     *
     * @param target where solutions have arrived by the time {@link #flush} returns, as a checkpoint needs. If null,
     *     MiniZinc prints to this process's standard output at its own pace.
     */
    public static OutputModel start(byte[] ozn, @Nullable OutputStream target) throws IOException {
        List<String> command = new ArrayList<>(Installation.isWindows() ? List.of() : DEAF_TO_SIGNALS);
        command.add(MiniZinc.executable());
        Scratch scratch = Scratch.create();
        Path file = Files.write(scratch.file("model.ozn"), ozn);
        // Whittle repeats no solution, so MiniZinc need not remember them all.
        command.addAll(List.of("--ozn-file", file.toString(), "--non-unique"));
        if (target != null) {
            command.addAll(List.of("--soln-sep", Relay.END_OF_SOLUTION));
        }
        Process process = new ProcessBuilder(command)
                .redirectOutput(target == null ? Redirect.INHERIT : Redirect.PIPE)
                .redirectError(Redirect.INHERIT)
                .start();
        return new OutputModel(process, scratch, target == null ? null : Relay.start(process, target));
    }

    @Override
    public void write(int next) throws IOException {
        out.write(next);
        countSeparators((byte) next);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        for (int i = 0; relay != null && i < length; i++) {
            countSeparators(bytes[offset + i]);
        }
    }

    private void countSeparators(byte next) {
        if (next == '\n') {
            sent += dashes == Relay.SEPARATOR.length() ? 1 : 0;
            dashes = 0;
        } else {
            dashes = next == '-' && dashes >= 0 ? dashes + 1 : -1;
        }
    }

    @Override
    public void flush() throws IOException {
        out.flush();
        try {
            if (relay != null && !relay.await(sent)) {
                throw new IOException(COULD_NOT_PRINT);
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** Returns when MiniZinc has printed everything. */
    @Override
    public void close() throws IOException {
        try (scratch) {
            super.close();
            if (relay != null) {
                relay.awaitEnd();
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
