package dev.whittle.cli.input;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.cli.options.UsageException;
import dev.whittle.engine.model.Model;
import dev.whittle.flatzinc.Assumed;
import dev.whittle.flatzinc.Output;
import dev.whittle.flatzinc.floats.Fraction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a checkpoint keeps beside the model, so that solutions print alike after a resume. A new layout needs a new key.
 *
 * <p>Under {@code outputs.1} it has a line for each output, {@code NAME;int|bool;DIMENSIONS;VARIABLES}, in which lists
 * are separated by spaces and a dimension is {@code FIRST..LAST}. A model that prints floats has {@code outputs.2}
 * instead, so that a release without floats refuses it. That also has lines {@code NAME;float;DIMENSIONS;VARIABLES;STEPS},
 * where a step is {@code P/Q}. The step of a float objective is under {@code objective-step.1}.
 */
public final class Attachments {
    private static final String OUTPUTS = "outputs.1";
    private static final String OUTPUTS_WITH_FLOATS = "outputs.2";
    private static final String OBJECTIVE_STEP = "objective-step.1";
    private static final String OUTPUT_MODEL = "ozn";

    private Attachments() {}

    public static Map<String, byte[]> of(PrintableModel instance) {
        Map<String, byte[]> attachments = new HashMap<>();
        String lines = instance.outputs().stream().map(Attachments::line).collect(Collectors.joining());
        Fraction step = instance.objectiveScale().step();
        boolean floats = step != null || instance.outputs().stream().anyMatch(output -> output.steps() != null);
        attachments.put(floats ? OUTPUTS_WITH_FLOATS : OUTPUTS, lines.getBytes(US_ASCII));
        if (step != null) {
            attachments.put(OBJECTIVE_STEP, step.toString().getBytes(US_ASCII));
        }
        byte[] outputModel = instance.outputModel();
        if (outputModel != null) {
            attachments.put(OUTPUT_MODEL, outputModel);
        }
        return attachments;
    }

    public static PrintableModel restore(Model model, Map<String, byte[]> attachments) {
        byte[] lines = attachments.get(attachments.containsKey(OUTPUTS) ? OUTPUTS : OUTPUTS_WITH_FLOATS);
        if (lines == null) {
            throw new UsageException(
                    "the checkpoint was not written by `whittle solve`: it does not say what to print");
        }
        try {
            List<Output> outputs = new String(lines, US_ASCII)
                    .lines()
                    .map(line -> output(line, model))
                    .toList();
            byte[] step = attachments.get(OBJECTIVE_STEP);
            ObjectiveScale scale = new ObjectiveScale(step == null ? null : Fraction.parse(new String(step, US_ASCII)));
            return new PrintableModel(
                    model, outputs, scale, attachments.get(OUTPUT_MODEL), null, List.of(), Assumed.NONE);
        } catch (IllegalArgumentException e) {
            throw new UsageException("the checkpoint's list of outputs is damaged", e);
        }
    }

    private static String line(Output output) {
        String dimensions = output.dimensions().stream()
                .map(dimension -> dimension.first() + ".." + dimension.last())
                .collect(Collectors.joining(" "));
        String variables =
                Arrays.stream(output.variables()).mapToObj(Integer::toString).collect(Collectors.joining(" "));
        List<Fraction> steps = output.steps();
        if (steps != null) {
            String fractions = steps.stream().map(Fraction::toString).collect(Collectors.joining(" "));
            return String.join(";", output.name(), "float", dimensions, variables, fractions) + "\n";
        }
        return String.join(";", output.name(), output.bool() ? "bool" : "int", dimensions, variables) + "\n";
    }

    private static Output output(String line, Model model) {
        boolean floats = line.contains(";float;");
        String[] fields = split(line, ";", floats ? 5 : 4);
        List<Output.Dimension> dimensions = new ArrayList<>();
        for (String range : words(fields[2])) {
            String[] ends = split(range, "\\.\\.", 2);
            dimensions.add(new Output.Dimension(Long.parseLong(ends[0]), Long.parseLong(ends[1])));
        }
        int[] variables = words(fields[3]).stream().mapToInt(Integer::parseInt).toArray();
        if (Arrays.stream(variables).anyMatch(variable -> variable < 0 || variable >= model.variableCount())) {
            throw new IllegalArgumentException("no such variable");
        }
        List<Fraction> steps =
                floats ? words(fields[4]).stream().map(Fraction::parse).toList() : null;
        if (steps != null && steps.size() != variables.length) {
            throw new IllegalArgumentException("expected a step for each variable");
        }
        return new Output(fields[0], variables, fields[1].equals("bool"), dimensions, steps);
    }

    private static String[] split(String text, String separator, int count) {
        String[] fields = text.split(separator, -1);
        if (fields.length != count) {
            throw new IllegalArgumentException("expected " + count + " fields");
        }
        return fields;
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }
}
