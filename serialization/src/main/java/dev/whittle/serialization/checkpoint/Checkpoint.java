package dev.whittle.serialization.checkpoint;

import dev.whittle.engine.work.Goal;
import java.util.List;

/** All that is needed to go on with a solve. */
public record Checkpoint(JobDefinition job, SearchProgress progress) {
    /** Refuses to go on with other sources, or with another goal, for which the finished parts would prove nothing. */
    public void requireFor(List<String> digests, Goal goal) throws CheckpointException {
        if (!digests.stream().sorted().toList().equals(job.digests())) {
            throw new CheckpointException("the checkpoint belongs to another model, or to other data");
        }
        if (goal != job.goal()) {
            throw new CheckpointException("the checkpoint was made while " + describe(job.goal())
                    + ", and is of no use for " + describe(goal));
        }
    }

    private static String describe(Goal goal) {
        return switch (goal) {
            case BEST -> "seeking one solution or the best";
            case ALL -> "listing all solutions";
            case COUNT -> "counting solutions";
        };
    }
}
