package dev.whittle.cli.input;

import dev.whittle.bench.campaign.Includes;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.flatzinc.CandidateFlatZinc;
import dev.whittle.flatzinc.CandidateFlatZinc.Choice;
import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.serialization.checkpoint.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    public PrintableModel load(Console console) throws IOException, InterruptedException {
        if (isMiniZinc()) {
            files.forEach(Sources::requireFile);
            return MiniZinc.flatten(this, console);
        }
        String file = files.get(0);
        FlatZinc flat =
                file.equals(STANDARD_INPUT) ? FlatZinc.read(System.in, "<stdin>") : FlatZinc.read(Path.of(file));
        return PrintableModel.of(flat, null);
    }

    /** The same for an explanation, with the constraints that it may name: all, or those that have a name. */
    public ExplainableModel loadCandidates(boolean named, Console console) throws IOException, InterruptedException {
        if (isMiniZinc()) {
            files.forEach(Sources::requireFile);
            return SelectorFlattening.run(this, named, console);
        }
        String file = files.get(0);
        Choice choice = named ? Choice.NAMED : Choice.ALL;
        if (file.equals(STANDARD_INPUT)) {
            return ExplainableModel.ofFlatZinc(CandidateFlatZinc.read(System.in, "<stdin>", choice), "<stdin>");
        }
        try (InputStream input = FlatZinc.open(Path.of(file))) {
            return ExplainableModel.ofFlatZinc(CandidateFlatZinc.read(input, file, choice), file);
        }
    }

    /** What a checkpoint knows this input by, included files too. None for a stream, which can be read only once. */
    public List<String> digests() throws IOException {
        List<String> digests = new ArrayList<>();
        for (String file : files) {
            if (file.equals(STANDARD_INPUT) || !Files.isRegularFile(Path.of(file))) {
                return List.of();
            }
            digests.add(Digests.ofFile(requireFile(file)));
        }
        for (Path included : Includes.of(models())) {
            digests.add(Digests.ofFile(included));
        }
        for (String assignments : data) {
            digests.add(Digests.ofText(assignments));
        }
        return digests.stream().sorted().toList();
    }

    boolean isMiniZinc() {
        return !models().isEmpty();
    }

    List<Path> models() {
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
}
