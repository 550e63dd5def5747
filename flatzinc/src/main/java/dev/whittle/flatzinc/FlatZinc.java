package dev.whittle.flatzinc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.engine.model.Model;
import dev.whittle.flatzinc.floats.Fraction;
import dev.whittle.flatzinc.syntax.Encodings;
import dev.whittle.flatzinc.syntax.FlatZincException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A FlatZinc file that has been read. Input that is no such file is refused with a {@link FlatZincException}.
 *
 * @param outputs what to print for a solution, in the order of the file
 * @param objectiveStep if the objective is a float, what 1 is worth in the model's objective variable
 * @param warnings about annotations that are ignored, each with file and line
 * @param assumed what the model's last constraints require, though the file only assumes it
 */
public record FlatZinc(
        Model model,
        List<Output> outputs,
        @Nullable Fraction objectiveStep,
        VariableNames names,
        List<String> warnings,
        Assumed assumed) {
    public static FlatZinc read(Path path) {
        try (InputStream input = open(path)) {
            return read(input, path.toString());
        } catch (IOException e) {
            throw unreadable(path.toString(), e);
        }
    }

    /** Refuses what is no readable file with a {@link FlatZincException}. */
    public static InputStream open(Path path) throws IOException {
        // Unlike Files.newInputStream, this loads no native library at start-up.
        File file = path.toFile();
        if (!file.canRead() || file.isDirectory()) {
            String cause = !file.exists() ? "no such file" : file.isDirectory() ? "is a folder" : "permission denied";
            throw new FlatZincException(path.toString(), cause);
        }
        return new FileInputStream(file);
    }

    /** Reads to the end of the stream, and leaves it open. Messages call it by the given name. */
    public static FlatZinc read(InputStream input, String name) {
        try {
            return new Parser(Encodings.asAscii(input), name, null).parse();
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(name, e);
        }
    }

    public static FlatZinc parse(String text) {
        return read(new ByteArrayInputStream(text.getBytes(UTF_8)), "<text>");
    }

    static FlatZincException unreadable(String name, Exception failure) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        return new FlatZincException(
                name,
                cause instanceof EOFException ? "the file is truncated" : "cannot be read: " + cause.getMessage());
    }
}
