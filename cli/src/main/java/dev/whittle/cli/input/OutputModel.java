package dev.whittle.cli.input;

import dev.whittle.cli.process.Installation;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Takes FlatZinc solutions, and has MiniZinc print them to this process's standard output as the model says. */
public final class OutputModel extends FilterOutputStream {
    /** Ctrl-C reaches the whole process group, and MiniZinc must outlive it to print the best solution. */
    private static final List<String> DEAF_TO_SIGNALS = List.of("/bin/sh", "-c", "trap '' INT TERM; exec \"$@\"", "sh");

    private final Process process;
    private final Scratch scratch;

    private OutputModel(Process process, Scratch scratch) {
        super(new BufferedOutputStream(process.getOutputStream()));
        this.process = process;
        this.scratch = scratch;
    }

    /** Starts MiniZinc on the output model that it wrote when flattening. */
    public static OutputModel start(byte[] ozn) throws IOException {
        List<String> command = new ArrayList<>(Installation.isWindows() ? List.of() : DEAF_TO_SIGNALS);
        command.add(MiniZinc.executable());
        Scratch scratch = Scratch.create();
        Path file = Files.write(scratch.file("model.ozn"), ozn);
        // Whittle repeats no solution, so MiniZinc need not remember them all.
        command.addAll(List.of("--ozn-file", file.toString(), "--non-unique"));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(Redirect.INHERIT).redirectError(Redirect.INHERIT);
        return new OutputModel(builder.start(), scratch);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
    }

    /** Returns when MiniZinc has printed everything. */
    @Override
    public void close() throws IOException {
        try (scratch) {
            super.close();
            if (process.waitFor() != 0) {
                throw new IOException("MiniZinc could not print the solutions");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while MiniZinc printed the solutions");
        }
    }
}
