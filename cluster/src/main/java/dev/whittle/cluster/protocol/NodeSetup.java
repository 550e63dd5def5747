package dev.whittle.cluster.protocol;

import com.esotericsoftware.kryo.io.Input;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.work.Settings;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.ModelReader;
import dev.whittle.serialization.ModelWriter;
import dev.whittle.serialization.Wire;
import org.jspecify.annotations.Nullable;

/**
 * The first message to a remote node. The model follows as a message of its own, whose bytes are the same for all nodes.
 *
 * @param reductions those of the job, as bytes that are read once the model is there
 * @param workerIndices the number of each of its workers, unique in the job, which decides its members and seeds
 * @param token what its children must know, if it gets any
 * @param parent whom it reports to, if not the coordinator
 */
public record NodeSetup(
        Settings settings,
        byte[] reductions,
        int[] workerIndices,
        long token,
        @Nullable ParentAddress parent) {
    public static NodeSetup of(JobPresolver job, int[] workerIndices) {
        byte[] reductions = Wire.encode(out -> ModelWriter.writeReductions(out, job.reductions()));
        return new NodeSetup(job.settings(), reductions, workerIndices, 0, null);
    }

    public NodeSetup inTree(long ownToken, @Nullable ParentAddress above) {
        return new NodeSetup(settings, reductions, workerIndices, ownToken, above);
    }

    /** Presolves as the coordinator did. Throws a {@link DecodingException} if the reductions do not fit the model. */
    public JobPresolver presolver(Model model) {
        return JobPresolver.under(
                model, settings, Wire.decode(new Input(reductions), in -> ModelReader.readReductions(in, model)));
    }
}
