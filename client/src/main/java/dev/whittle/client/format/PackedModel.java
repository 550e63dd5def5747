package dev.whittle.client.format;

import dev.whittle.cluster.job.RefusedException;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.ModelReader;
import dev.whittle.serialization.ModelWriter;
import dev.whittle.serialization.Wire;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A flat model as a client sends it, in the encoding of a checkpoint's model.
 *
 * @param reported the variables whose values are sent with each solution
 * @param objectiveStep if the objective is a float, what 1 is worth in its variable, as {@code P/Q}; else empty
 * @param attachments what a client that attaches later needs to print solutions
 */
public record PackedModel(Model model, int[] reported, String objectiveStep, Map<String, byte[]> attachments) {
    private static final int FORMAT = 1;

    /** Throws a {@link DecodingException} if the bytes are no such model. */
    public static PackedModel decode(byte[] bytes) {
        return Wire.decode(new com.esotericsoftware.kryo.io.Input(bytes), in -> {
            if (Wire.readNumber(in) != FORMAT) {
                throw new DecodingException("this is no packed model in format " + FORMAT);
            }
            Model model = ModelReader.read(in);
            long[] reported = Wire.readNumbers(in);
            if (Arrays.stream(reported).anyMatch(variable -> variable < 0 || variable >= model.variableCount())) {
                throw new DecodingException("a variable to report is not in the model");
            }
            return new PackedModel(
                    model,
                    Arrays.stream(reported).mapToInt(Math::toIntExact).toArray(),
                    Wire.readString(in),
                    Wire.readMap(in, Wire::readString, Wire::readBytes));
        });
    }

    /** The variables that are printed, and then the objective's. */
    public static int[] withObjective(IntStream printed, Model model) {
        Objective objective = model.objective();
        return (objective == null ? printed : IntStream.concat(printed, IntStream.of(objective.variable()))).toArray();
    }

    /** Throws a {@link RefusedException} if a constraint has no stored form. */
    public byte[] encode() {
        try {
            return Wire.encode(out -> {
                Wire.writeNumber(out, FORMAT);
                ModelWriter.write(out, model);
                Wire.writeNumbers(out, Arrays.stream(reported).asLongStream().toArray());
                Wire.writeString(out, objectiveStep);
                Wire.writeMap(out, new TreeMap<>(attachments), Wire::writeString, Wire::writeBytes);
            });
        } catch (IllegalArgumentException unshippable) {
            throw new RefusedException("this model cannot run on a server: " + unshippable.getMessage(), unshippable);
        }
    }
}
