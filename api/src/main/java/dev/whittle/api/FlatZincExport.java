package dev.whittle.api;

import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.Output;
import dev.whittle.flatzinc.writer.FlatZincWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Prepares a model for the FlatZinc writer: which constraints bear which name, and what a solution prints. */
final class FlatZincExport {
    private static final Pattern FIRST_ELEMENT = Pattern.compile("(.+?)(\\[0]){1,2}");

    private final ModelDefinition model;

    /** The engine's outputs, and the name of each. */
    private final int[] printed;

    private final List<String> names;

    private FlatZincExport(ModelDefinition model, int[] printed) {
        this.model = model;
        this.printed = printed;
        names = IntStream.of(printed)
                .mapToObj(variable -> nameOf(model, variable))
                .toList();
    }

    static String text(ModelDefinition model) {
        List<Criterion> combined = Criterion.combine(model.objectives());
        if (combined.size() > 1) {
            throw new IllegalStateException(
                    "FlatZinc has one objective, and these are too wide for one sum; give their variables tighter bounds");
        }
        if (model.loaded.outputs.stream().anyMatch(output -> output.steps() != null)) {
            throw new IllegalStateException("a model that prints floats cannot be written");
        }
        ModelBuilder builder = model.newBuilder();
        Flattener flattener = new Flattener(builder);
        flattener.require(model.requirements());
        Map<Integer, String> constraintNames = new HashMap<>();
        for (NamedConstraint named : model.named) {
            int first = builder.constraintCount();
            flattener.requireApart(named.condition().node);
            IntStream.range(first, builder.constraintCount())
                    .forEach(index -> constraintNames.put(index, named.name()));
        }
        var flat = model.finish(builder, flattener, combined, 0).flat();
        List<Output> outputs = new FlatZincExport(model, flat.outputs()).outputs();
        return FlatZincWriter.write(flat, outputs, variable -> nameOf(model, variable), constraintNames);
    }

    private static String nameOf(ModelDefinition model, int variable) {
        return variable < model.variables.size()
                ? model.variables.get(variable).toString()
                : "X_INTRODUCED_" + variable + "_";
    }

    /** What a file printed stays as it was. What was made as an array or a grid is printed as one, from index 0. */
    private List<Output> outputs() {
        int[] fromFile = model.loaded.outputs.stream()
                .flatMapToInt(output -> IntStream.of(output.variables()))
                .distinct()
                .sorted()
                .toArray();
        if (Arrays.equals(fromFile, IntStream.of(printed).sorted().toArray())) {
            return model.loaded.outputs;
        }
        List<Output> outputs = new ArrayList<>();
        for (int at = 0;
                at < printed.length;
                at += outputs.get(outputs.size() - 1).variables().length) {
            Matcher first = FIRST_ELEMENT.matcher(names.get(at));
            outputs.add(first.matches() ? array(first.group(1), at) : output(names.get(at), at, List.of()));
        }
        return outputs;
    }

    private Output array(String name, int at) {
        int length = run(name, at);
        if (length > 0) {
            return output(name, at, List.of(new Output.Dimension(0, length - 1L)));
        }
        int columns = run(name + "[0]", at);
        int rows = 1;
        while (run(name + "[" + rows + "]", at + rows * columns) == columns) {
            rows++;
        }
        return output(name, at, List.of(new Output.Dimension(0, rows - 1L), new Output.Dimension(0, columns - 1L)));
    }

    /** How many outputs from this one on are called {@code name[0]}, {@code name[1]} and so on. */
    private int run(String name, int at) {
        int length = 0;
        while (at + length < printed.length && names.get(at + length).equals(name + "[" + length + "]")) {
            length++;
        }
        return length;
    }

    private Output output(String name, int at, List<Output.Dimension> dimensions) {
        long size = dimensions.stream().mapToLong(Output.Dimension::size).reduce(1, Math::multiplyExact);
        int[] variables = Arrays.copyOfRange(printed, at, at + (int) size);
        boolean bool = IntStream.of(variables)
                .allMatch(variable ->
                        variable < model.variables.size() && model.variables.get(variable) instanceof BoolVar);
        return new Output(name, variables, bool, dimensions);
    }
}
