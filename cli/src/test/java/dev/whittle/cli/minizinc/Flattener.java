package dev.whittle.cli.minizinc;

import dev.whittle.flatzinc.FlatZinc;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the solutions of samples under one library. Starting MiniZinc costs far more than a sample does, so they are
 * flattened together, and a sample that stops the whole batch is taken out of it.
 */
final class Flattener {
    private static final Pattern LINE = Pattern.compile("batch\\.mzn:(\\d+)");
    private static final int HEADER_LINES = 1;

    /** The solutions of a sample, or else MiniZinc's reason to refuse it. */
    record Verdict(Set<List<Long>> solutions, @Nullable String refusal) {}

    private final Path folder;
    private final Global global;
    private final boolean standard;
    private final Map<Sample, Verdict> verdicts = new HashMap<>();

    private Flattener(Path folder, Global global, boolean standard) {
        this.folder = folder;
        this.global = global;
        this.standard = standard;
    }

    static boolean isAvailable() throws InterruptedException {
        try {
            return new ProcessBuilder("minizinc", "--version")
                            .redirectOutput(Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    static Map<Sample, Verdict> judge(Path folder, Global global, List<Sample> samples, boolean standard)
            throws IOException, InterruptedException {
        Flattener flattener = new Flattener(folder, global, standard);
        flattener.judge(samples);
        return flattener.verdicts;
    }

    private void judge(List<Sample> samples) throws IOException, InterruptedException {
        if (samples.isEmpty()) {
            return;
        }
        boolean accepted = flatten(samples);
        String log = Files.readString(folder.resolve("log"));
        Components components = accepted ? new Components(FlatZinc.read(folder.resolve("batch.fzn"))) : null;
        if (components != null && !components.failsApartFromSamples()) {
            samples.forEach(sample -> verdicts.put(sample, new Verdict(components.solutions(sample), null)));
            return;
        }
        int culprit = samples.size() == 1 ? 0 : blamed(log, accepted ? "inconsistency" : "rror");
        if (culprit >= 0) {
            verdicts.put(samples.get(culprit), new Verdict(Set.of(), accepted ? null : log));
            judge(samples.stream()
                    .filter(sample -> !verdicts.containsKey(sample))
                    .toList());
        } else {
            judge(samples.subList(0, samples.size() / 2));
            judge(samples.subList(samples.size() / 2, samples.size()));
        }
    }

    /** The sample whose line the log names first after a word, or -1. */
    private static int blamed(String log, String word) {
        Matcher line = LINE.matcher(log);
        return log.contains(word) && line.find(log.indexOf(word))
                ? Integer.parseInt(line.group(1)) - 1 - HEADER_LINES
                : -1;
    }

    private boolean flatten(List<Sample> samples) throws IOException, InterruptedException {
        List<String> lines = new ArrayList<>(List.of("include \"" + global.include() + ".mzn\";"));
        samples.forEach(sample -> lines.add(sample.toString()));
        Files.write(folder.resolve("batch.mzn"), lines);
        String solver = GlobalsTest.LIBRARY
                .resolveSibling("whittle.msc")
                .toAbsolutePath()
                .toString();
        // Without optimisation, MiniZinc leaves more of the failing samples to the solver.
        List<String> command =
                new ArrayList<>(List.of("minizinc", "-c", "-O0", "--no-output-ozn", "--solver", solver, "batch.mzn"));
        if (standard) {
            command.addAll(List.of("-G", "std"));
        }
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        return builder.redirectOutput(folder.resolve("log").toFile()).start().waitFor() == 0;
    }
}
