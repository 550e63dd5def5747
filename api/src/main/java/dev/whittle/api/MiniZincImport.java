package dev.whittle.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.flatzinc.syntax.FlatZincException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Has the {@code minizinc} program flatten a model for Whittle, in a folder that is removed afterwards. */
final class MiniZincImport {
    /** Strings are matched too, so that no digits inside them are. */
    private static final Pattern JSON_TOKEN =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|(-?\\d++)([.eE][-+\\deE]*+)?");

    private static final Pattern BARE_RETURN = Pattern.compile("\r[^\n]");

    private MiniZincImport() {}

    static ModelDefinition read(Path model, String assignments, List<Path> data) throws IOException {
        List<Path> files = Stream.concat(Stream.of(model), data.stream()).toList();
        for (Path file : files) {
            requireUnderstood(file);
        }
        Path folder = Files.createTempDirectory("whittle-");
        try {
            flatten(files, assignments, folder);
            try (InputStream flat = Files.newInputStream(folder.resolve("model.fzn"))) {
                return FlatZincImport.of(FlatZinc.read(flat, model + " (flattened)"));
            }
        } catch (FlatZincException refused) {
            throw new IOException(refused.getMessage(), refused);
        } finally {
            try (Stream<Path> made = Files.walk(folder)) {
                for (Path path : made.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    /** Refuses what MiniZinc would misread without a word. */
    private static void requireUnderstood(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + ": no such file");
        }
        String text = Files.readString(file, ISO_8859_1);
        boolean isJson = file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
        for (Matcher token = JSON_TOKEN.matcher(text); isJson && token.find(); ) {
            if (token.group(1) != null
                    && token.group(2) == null
                    && new BigInteger(token.group(1)).bitLength() >= Integer.SIZE) {
                throw new IOException(file + ": MiniZinc would misread " + token.group(1)
                        + ", as integers in JSON have only 32 bits. Give it in a .dzn file");
            }
        }
        if (!isJson && BARE_RETURN.matcher(text).find()) {
            throw new IOException(
                    file + ": MiniZinc would misread this file. Save it as UTF-8, with a line feed after each line");
        }
    }

    private static void flatten(List<Path> files, String assignments, Path folder) throws IOException {
        List<String> command = new ArrayList<>(List.of("minizinc", "--compile"));
        command.addAll(List.of("--solver", MiniZincLibrary.unpack(folder).toString()));
        command.add("--no-half-reifications"); // MiniZinc 2.6 misapplies them to optional values
        command.addAll(List.of("--fzn", folder.resolve("model.fzn").toString(), "--no-output-ozn"));
        if (!assignments.isBlank()) {
            command.add(Files.writeString(folder.resolve("assignments.dzn"), assignments)
                    .toString());
        }
        files.forEach(file -> command.add(file.toAbsolutePath().toString()));
        Path messages = folder.resolve("messages");
        int code = await(
                start(new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(messages.toFile())));
        String said = new String(Files.readAllBytes(messages), UTF_8).strip();
        if (code != 0) {
            throw new IOException("MiniZinc could not flatten " + files.get(0) + ":\n" + said);
        }
        if (!said.isEmpty()) {
            FlatZincImport.warn(said);
        }
    }

    private static Process start(ProcessBuilder command) throws IOException {
        try {
            return command.start();
        } catch (IOException missing) {
            throw new IOException(
                    "a MiniZinc model needs `minizinc` on the PATH; see https://www.minizinc.org", missing);
        }
    }

    private static int await(Process process) throws InterruptedIOException {
        try {
            return process.waitFor();
        } catch (InterruptedException interrupt) {
            process.destroyForcibly().onExit().join();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while MiniZinc flattened the model");
        }
    }
}
