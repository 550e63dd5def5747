package dev.whittle.serialization.checkpoint;

import com.esotericsoftware.kryo.io.Input;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Solution;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.ModelReader;
import dev.whittle.serialization.ModelWriter;
import dev.whittle.serialization.VariableCheck;
import dev.whittle.serialization.Wire;
import dev.whittle.serialization.WorkFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The bytes between a checkpoint's header and its checksum. Format 2 ends the job and the progress with sections. */
final class CheckpointBody {
    private static final String REDUCTIONS = "reductions";

    private CheckpointBody() {}

    static byte[] encode(JobDefinition job) {
        return Wire.encode(out -> {
            Wire.writeEnum(out, job.goal());
            Wire.writeList(out, job.digests(), Wire::writeString);
            Wire.writeMap(out, job.attachments(), Wire::writeString, Wire::writeBytes);
            ModelWriter.write(out, job.model());
            CheckpointSections sections = new CheckpointSections();
            if (!job.reductions().isEmpty()) {
                sections.add(REDUCTIONS, true, content -> ModelWriter.writeReductions(content, job.reductions()));
            }
            sections.write(out);
        });
    }

    static byte[] encode(SearchProgress progress) {
        return Wire.encode(out -> {
            Wire.writeList(out, progress.frontiers(), WorkFormat::writeFrontier);
            Solution incumbent = progress.incumbent();
            out.writeBoolean(incumbent != null);
            if (incumbent != null) {
                WorkFormat.writeSolution(out, incumbent);
            }
            Wire.writeOptional(out, progress.bound());
            Wire.writeNumber(out, progress.solutionCount());
            WorkFormat.writeStatistics(out, progress.statistics());
            new CheckpointSections().write(out);
        });
    }

    static Checkpoint read(Input in, int version) {
        Goal goal = Wire.readEnum(in, Goal.class);
        List<String> digests = Wire.readList(in, Wire::readString);
        Map<String, byte[]> attachments = Wire.readMap(in, Wire::readString, Wire::readBytes);
        Model model = ModelReader.read(in);
        CheckpointSections sections = readSections(in, version);
        Reductions reductions = sections.take(REDUCTIONS, content -> ModelReader.readReductions(content, model))
                .orElse(Reductions.NONE);
        sections.refuseEssentialRest();
        SearchProgress progress = readProgress(in, model);
        readSections(in, version).refuseEssentialRest();
        return new Checkpoint(new JobDefinition(model, goal, reductions, digests, attachments), progress);
    }

    private static CheckpointSections readSections(Input in, int version) {
        return version == 1 ? new CheckpointSections() : CheckpointSections.read(in);
    }

    private static SearchProgress readProgress(Input in, Model model) {
        List<Frontier> frontiers = Wire.readList(in, WorkFormat::readFrontier);
        frontiers.forEach(frontier -> VariableCheck.check(model, frontier));
        Solution incumbent = Wire.readFlag(in) ? checked(WorkFormat.readSolution(in), model) : null;
        return new SearchProgress(
                frontiers, incumbent, Wire.readOptional(in), Wire.readNumber(in), WorkFormat.readStatistics(in));
    }

    /** The incumbent will be reported again, and so must be checked like any solution. */
    private static Solution checked(Solution incumbent, Model model) {
        VariableCheck.check(model, incumbent);
        Optional<String> violation = model.violation(incumbent.values());
        if (violation.isPresent()) {
            throw new DecodingException("its best solution violates " + violation.get());
        }
        return incumbent;
    }
}
