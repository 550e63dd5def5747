package dev.whittle.serialization.checkpoint;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.work.Goal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The model and goal of a solve: the part of a checkpoint that never changes, and so is encoded once.
 *
 * @param model the flat model, to which the decisions refer; a later release may flatten the sources differently
 * @param reductions under which the finished parts were searched, and the rest must be
 * @param digests of whatever the model was made from, in any order, from {@link Digests}
 * @param attachments bytes by name that the caller needs to resume, such as how to print a solution
 */
public record JobDefinition(
        Model model, Goal goal, Reductions reductions, List<String> digests, Map<String, byte[]> attachments) {
    public JobDefinition {
        if (goal != Goal.BEST && !reductions.isEmpty()) {
            throw new IllegalArgumentException("a job that lists or counts cannot have reductions that drop solutions");
        }
        digests = digests.stream().sorted().toList();
        attachments = Collections.unmodifiableMap(new TreeMap<>(attachments));
    }

    public JobDefinition withReductions(Reductions chosen) {
        return new JobDefinition(model, goal, chosen, digests, attachments);
    }
}
