package dev.whittle.serialization.checkpoint;

import com.esotericsoftware.kryo.io.Input;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.SavedCores;
import dev.whittle.engine.work.Solution;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.KnowledgeFormat;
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
    private static final String ORIGIN = "origin";
    private static final String NOGOODS = "nogoods";
    private static final String SOLUTIONS = "solutions";
    private static final String CORES = "cores";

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

    /** All of the progress but its sections. */
    static byte[] encodeFields(SearchProgress progress) {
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
        });
    }

    /** No answer needs any of these, so none is essential. */
    static byte[] encodeSections(Knowledge knowledge, String origin) {
        CheckpointSections sections = new CheckpointSections();
        SavedCores cores = knowledge.cores();
        if (!knowledge.isEmpty()) {
            sections.add(ORIGIN, false, out -> Wire.writeString(out, origin));
            sections.add(NOGOODS, false, out -> KnowledgeFormat.writeNogoods(out, knowledge.nogoods()));
            sections.add(
                    SOLUTIONS, false, out -> Wire.writeList(out, knowledge.solutions(), WorkFormat::writeSolution));
        }
        if (cores != null) {
            sections.add(CORES, false, out -> KnowledgeFormat.writeCores(out, cores));
        }
        return Wire.encode(sections::write);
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
        SearchProgress progress = withKnowledge(readProgress(in, model), readSections(in, version), model);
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

    private static SearchProgress withKnowledge(SearchProgress progress, CheckpointSections sections, Model model) {
        Knowledge knowledge = new Knowledge(
                sections.take(NOGOODS, KnowledgeFormat::readNogoods).orElse(List.of()),
                sections.take(SOLUTIONS, in -> Wire.readList(in, WorkFormat::readSolution))
                        .orElse(List.of()),
                sections.take(CORES, KnowledgeFormat::readCores).orElse(null));
        String origin = sections.take(ORIGIN, Wire::readString).orElse("");
        sections.refuseEssentialRest();
        VariableCheck.check(model, knowledge);
        return progress.with(knowledge, origin);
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
