package dev.whittle.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.bench.campaign.Includes;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.flatzinc.FlatZinc;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/**
 * The input that a command line names: one FlatZinc file, or MiniZinc models with their data.
 *
 * @param data the assignments given with {@code -D}
 */
public record Sources(List<String> files, List<String> data) {
    private static final String STANDARD_INPUT = "-";

    public static Sources of(Arguments arguments) {
        Sources sources = new Sources(arguments.operands(), arguments.all(Flag.DATA));
        if (!sources.isMiniZinc() && (sources.files.size() > 1 || !sources.data.isEmpty())) {
            throw new UsageException(
                    "a FlatZinc model is one file, without data; a MiniZinc model's name ends in .mzn");
        }
        return sources;
    }

    /** An interrupt ends MiniZinc, if it is running. */
    public Instance load(Console console) throws IOException, InterruptedException {
        if (isMiniZinc()) {
            files.forEach(Sources::requireFile);
            return MiniZinc.flatten(this, console);
        }
        String file = files.get(0);
        FlatZinc flat =
                file.equals(STANDARD_INPUT) ? FlatZinc.read(System.in, "<stdin>") : FlatZinc.read(Path.of(file));
        return new Instance(flat.model(), flat.outputs(), null, flat.names(), flat.warnings());
    }

    /** What a checkpoint knows this input by, included files too. None for a stream, which can be read only once. */
    public List<String> digests() throws IOException {
        List<String> digests = new ArrayList<>();
        for (String file : files) {
            if (file.equals(STANDARD_INPUT) || !Files.isRegularFile(Path.of(file))) {
                return List.of();
            }
            digests.add(digest(requireFile(file)));
        }
        for (Path included : Includes.of(models())) {
            digests.add(digest(included));
        }
        for (String assignments : data) {
            digests.add(digest(new ByteArrayInputStream(assignments.getBytes(UTF_8))));
        }
        return digests.stream().sorted().toList();
    }

    boolean isMiniZinc() {
        return !models().isEmpty();
    }

    private List<Path> models() {
        List<Path> models = new ArrayList<>();
        for (String file : files) {
            if (file.toLowerCase(Locale.ROOT).endsWith(".mzn")) {
                models.add(Path.of(file));
            }
        }
        return models;
    }

    private static Path requireFile(String file) {
        Path path = Path.of(file);
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new UsageException(file + ": " + (Files.exists(path) ? "cannot be read" : "no such file"));
        }
        return path;
    }

    private static String digest(Path file) throws IOException {
        try (InputStream input = Files.newInputStream(file)) {
            return digest(input);
        }
    }

    private static String digest(InputStream input) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            input.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
