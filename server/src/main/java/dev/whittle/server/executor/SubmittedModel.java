package dev.whittle.server.executor;

import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.OutputLines;
import dev.whittle.client.format.PackedModel;
import dev.whittle.client.json.Json;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Solution;
import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.flatzinc.Output;
import dev.whittle.flatzinc.floats.Fraction;
import dev.whittle.flatzinc.syntax.FlatZincException;
import dev.whittle.serialization.DecodingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A job's body, once it is read.
 *
 * @param outputs the names by which solutions are shown, if it came as FlatZinc
 */
public record SubmittedModel(
        PackedModel packed,
        @Nullable List<Output> outputs,
        @Nullable Fraction objectiveStep) {
    /** Throws a {@link RefusedException} if it is no model. */
    static SubmittedModel read(Path file, JobFormat format) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (format == JobFormat.FLATZINC) {
                return of(FlatZinc.read(in, "model"));
            }
            PackedModel packed = PackedModel.decode(in.readAllBytes());
            String step = packed.objectiveStep();
            return new SubmittedModel(packed, null, step.isEmpty() ? null : Fraction.parse(step));
        } catch (FlatZincException malformed) {
            throw new RefusedException(String.valueOf(malformed.getMessage()), malformed);
        } catch (DecodingException | IllegalArgumentException malformed) {
            throw new RefusedException(
                    "the server cannot read the model: " + malformed.getMessage()
                            + " (a propagator of your own must be on the class path of the server and its workers)",
                    malformed);
        }
    }

    public static SubmittedModel of(FlatZinc flat) {
        PackedModel packed = pack(flat.model(), flat.outputs(), flat.objectiveStep(), Map.of());
        return new SubmittedModel(packed, flat.outputs(), flat.objectiveStep());
    }

    /** A model whose solutions report what is printed, in the order of the outputs. */
    public static PackedModel pack(
            Model model, List<Output> outputs, @Nullable Fraction step, Map<String, byte[]> attachments) {
        IntStream printed = outputs.stream().flatMapToInt(output -> Arrays.stream(output.variables()));
        return new PackedModel(
                model, PackedModel.withObjective(printed, model), Objects.toString(step, ""), attachments);
    }

    /** A value of the objective's variable as the user's objective. */
    Number scale(long value) {
        return objectiveStep == null
                ? (Number) value
                : objectiveStep.times(value).toDecimal();
    }

    String line(Solution solution, long number) {
        long[] values = solution.values();
        Objective objective = packed.model().objective();
        Map<String, @Nullable Object> line = OutputLines.typed("solution");
        line.put("number", number);
        if (objective != null) {
            line.put("objective", scale(values[objective.variable()]));
        }
        line.put("member", solution.member());
        if (outputs != null) {
            line.put("values", Output.byName(outputs, values));
        }
        line.put(
                "assignment",
                Arrays.stream(packed.reported())
                        .mapToObj(variable -> values[variable])
                        .toList());
        return Json.of(line);
    }
}
