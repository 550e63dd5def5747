package dev.whittle.cli.input;

import dev.whittle.engine.model.Model;
import dev.whittle.flatzinc.Assumed;
import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.flatzinc.Output;
import dev.whittle.flatzinc.VariableNames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model, and what it takes to print its solutions.
 *
 * @param outputModel MiniZinc's {@code .ozn} text, if the model was flattened here
 * @param names null for a model from a checkpoint, which was checked when it was first read
 */
public record PrintableModel(
        Model model,
        List<Output> outputs,
        ObjectiveScale objectiveScale,
        byte @Nullable [] outputModel,
        @Nullable VariableNames names,
        List<String> warnings,
        Assumed assumed) {
    public static PrintableModel of(FlatZinc flat, byte @Nullable [] outputModel) {
        ObjectiveScale scale = new ObjectiveScale(flat.objectiveStep());
        return new PrintableModel(
                flat.model(), flat.outputs(), scale, outputModel, flat.names(), flat.warnings(), flat.assumed());
    }
}
