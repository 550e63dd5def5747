package dev.whittle.cli.explain;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.cli.input.ExplainableModel;
import dev.whittle.cli.input.OutputModel;
import dev.whittle.cli.json.ProgressJson;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.selectors.SourceConstraint;
import dev.whittle.client.json.Json;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.flatzinc.Output;
import dev.whittle.flatzinc.SolutionPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints a finding for people, or as JSON. */
final class ExplanationPrinter {
    private static final int LONGEST_TEXT = 120;
    private static final int SHOWN_FIXED = 10;

    private final @Nullable ExplainableModel model;
    private final Finding finding;
    private final Console console;
    private final boolean drops;
    private final boolean namedOnly;
    private final List<SourceConstraint> constraints;
    private final List<SourceConstraint> fixed;

    /** The model is null if it was not read in time. */
    ExplanationPrinter(@Nullable ExplainableModel model, Finding finding, Arguments arguments, Console console) {
        this.model = model;
        this.finding = finding;
        this.console = console;
        drops = arguments.has(Flag.DROP);
        namedOnly = arguments.has(Flag.NAMED);
        int[] candidates = finding.candidates();
        constraints = model == null || candidates == null ? List.of() : model.constraints(candidates);
        fixed = model == null ? List.of() : model.fixed();
    }

    void printText() throws IOException {
        console.println(Stream.concat(Stream.of(heading()), constraints.stream().map(ExplanationPrinter::line))
                .collect(Collectors.joining("\n")));
        if (!fixed.isEmpty() && finding.status() != SolveStatus.SATISFIED) {
            console.println("\nThese cannot be dropped, so they were taken to hold:");
            fixed.stream().limit(SHOWN_FIXED).forEach(constraint -> console.println(line(constraint)));
            if (fixed.size() > SHOWN_FIXED) {
                console.println("and " + (fixed.size() - SHOWN_FIXED) + " more");
            }
        }
        long[] solution = finding.solution();
        if (drops && model != null && solution != null) {
            console.println("");
            byte[] outputModel = model.outputModel();
            try (OutputModel formatter = outputModel == null ? null : OutputModel.start(outputModel, console.out())) {
                OutputStream out = formatter == null ? console.out() : formatter;
                new SolutionPrinter(model.file().flat().outputs(), out).print(solution);
                out.write("----------\n".getBytes(US_ASCII));
                out.flush();
            }
        }
    }

    void printJson(Ending ending) {
        Map<String, @Nullable Object> object = ProgressJson.typed(drops ? "correction" : "explanation");
        object.put("status", ProgressJson.word(finding.status()));
        object.put("ending", ProgressJson.word(ending));
        if (finding.candidates() != null) {
            object.put(drops ? "smallest" : "minimal", finding.isFinal());
            object.put("atLeast", finding.least());
            object.put(
                    "constraints",
                    constraints.stream().map(ExplanationPrinter::json).toList());
        }
        object.put("fixed", fixed.stream().map(ExplanationPrinter::json).toList());
        long[] solution = finding.solution();
        if (model != null && solution != null) {
            object.put("values", Output.byName(model.file().flat().outputs(), solution));
        }
        console.println(Json.of(object));
    }

    private String heading() {
        int size = constraints.size();
        String these = size == 1 ? "this constraint" : "these " + size + " constraints";
        if (finding.status() == SolveStatus.SATISFIED) {
            return "Satisfiable: the model has a solution with all its constraints.";
        } else if (finding.candidates() == null) {
            return finding.status() == SolveStatus.UNKNOWN
                    ? "Unknown: stopped before it was known whether the model has a solution."
                    : "Unsatisfiable: stopped before a set to drop was found.";
        } else if (finding.isHopeless()) {
            return "Unsatisfiable: the domains and definitions of the variables allow no solution"
                    + (namedOnly
                            ? " with the constraints that have no name."
                            : fixed.isEmpty() ? ", even without any constraint." : " with the constraints below.");
        } else if (drops) {
            return finding.isFinal()
                    ? "Unsatisfiable: drop " + these + " to get a solution. Fewer will not do."
                    : "Stopped early: drop " + these
                            + " to get a solution. The set may not be the smallest, which has at least "
                            + finding.least() + ".";
        }
        String conflict = "Unsatisfiable: " + these + (size == 1 ? " cannot hold." : " cannot hold together.");
        if (!finding.isFinal()) {
            return conflict + " Stopped early, so the set may not be minimal.";
        }
        return size == 1 ? conflict : conflict + " Without any one of them, the others can.";
    }

    private static String line(SourceConstraint constraint) {
        StringJoiner label = new StringJoiner(" ", "", ": ").setEmptyValue("");
        if (!constraint.name().isEmpty()) {
            label.add('"' + constraint.name() + '"');
        }
        if (!constraint.indices().isEmpty()) {
            label.add(constraint.indices().entrySet().stream()
                    .map(index -> index.getKey() + "=" + index.getValue())
                    .collect(Collectors.joining(", ", "(", ")")));
        }
        String text = constraint.text();
        if (text.codePointCount(0, text.length()) > LONGEST_TEXT) {
            text = text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
        }
        return (constraint.file() + ":" + constraint.line() + ": " + label + text).replaceAll("\\p{Cc}", " ");
    }

    private static Map<String, @Nullable Object> json(SourceConstraint constraint) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        object.put("file", constraint.file());
        object.put("line", constraint.line());
        object.put("name", constraint.name().isEmpty() ? null : constraint.name());
        object.put("indices", constraint.indices());
        object.put("text", constraint.text());
        return object;
    }
}
