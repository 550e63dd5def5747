package dev.whittle.cli.minizinc;

import dev.whittle.cli.minizinc.MiniZincCompiler.Compilation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the solutions of samples under one compiler and one library. Starting MiniZinc costs far more than a sample
 * does, so they are flattened together, and a sample that stops the whole batch is taken out of it.
 */
final class BatchFlattener {
    private static final Pattern LINE = Pattern.compile("model\\.mzn:(\\d+)");
    private static final int HEADER_LINES = 1;

    /** The solutions of a sample, or else MiniZinc's reason to refuse it. */
    record Verdict(Set<List<Long>> solutions, @Nullable String refusal) {}

    private final MiniZincCompiler compiler;
    private final boolean standard;
    private final Map<Sample, Verdict> verdicts = new ConcurrentHashMap<>();

    BatchFlattener(MiniZincCompiler compiler, boolean standard) {
        this.compiler = compiler;
        this.standard = standard;
    }

    /** A model of the samples, one on each line after the first. */
    static String model(List<Sample> samples) {
        return samples.stream()
                        .map(sample ->
                                "include \"%s.mzn\";".formatted(sample.global().include()))
                        .distinct()
                        .collect(Collectors.joining(" "))
                + samples.stream().map(sample -> "\n" + sample).collect(Collectors.joining());
    }

    /** Takes over the verdicts without a solution. Such a sample may stop a batch, which costs another start. */
    void presume(BatchFlattener other) {
        other.verdicts.forEach((sample, verdict) -> {
            if (verdict.solutions().isEmpty()) {
                verdicts.putIfAbsent(sample, verdict);
            }
        });
    }

    Verdict verdict(Sample sample) throws IOException, InterruptedException {
        judge(List.of(sample));
        return verdicts.get(sample);
    }

    /** A verdict that owes nothing to another compiler, nor to what MiniZinc shared with other samples. */
    Verdict verdictAlone(Sample sample) throws IOException, InterruptedException {
        verdicts.remove(sample);
        return verdict(sample);
    }

    void judge(List<Sample> samples) throws IOException, InterruptedException {
        List<Sample> open =
                samples.stream().filter(sample -> !verdicts.containsKey(sample)).toList();
        if (open.isEmpty()) {
            return;
        }
        Compilation batch = flatten(open);
        BatchComponents components = batch.succeeded() ? new BatchComponents(batch.flatZinc(), open) : null;
        if (components != null && !components.failsApartFromSamples()) {
            open.forEach(sample -> verdicts.put(sample, new Verdict(components.solutions(sample), null)));
            return;
        }
        int culprit = open.size() == 1 ? 0 : blamed(batch.log(), batch.succeeded() ? "inconsistency" : "rror");
        if (culprit >= 0) {
            verdicts.put(open.get(culprit), new Verdict(Set.of(), batch.succeeded() ? null : batch.log()));
            judge(open);
        } else {
            judge(open.subList(0, open.size() / 2));
            judge(open.subList(open.size() / 2, open.size()));
        }
    }

    /** The sample whose line the log names first after a word, or -1. */
    private static int blamed(String log, String word) {
        Matcher line = LINE.matcher(log);
        return log.contains(word) && line.find(log.indexOf(word))
                ? Integer.parseInt(line.group(1)) - 1 - HEADER_LINES
                : -1;
    }

    private Compilation flatten(List<Sample> samples) throws IOException, InterruptedException {
        // Without optimisation, MiniZinc leaves more of the failing samples to the solver.
        List<String> flags = new ArrayList<>(List.of("-O0", "--no-output-ozn"));
        if (standard) {
            flags.addAll(List.of("-G", "std"));
        }
        return compiler.flatten(model(samples), flags.toArray(String[]::new));
    }
}
