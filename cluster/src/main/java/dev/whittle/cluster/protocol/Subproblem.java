package dev.whittle.cluster.protocol;

import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Region;
import org.jspecify.annotations.Nullable;

/**
 * A part of the search tree on its way to a worker.
 *
 * @param state the trimmed state at the end of the frontier's path; without one, the decisions are replayed
 */
public record Subproblem(Frontier frontier, @Nullable TrimmedState state) {
    /** A state after propagation and elimination. */
    public sealed interface TrimmedState {}

    /** Within a node, a state passes by reference. */
    public record InMemory(Snapshot snapshot) implements TrimmedState {}

    /**
     * Between nodes, it passes as bytes that the coordinator does not read.
     *
     * @param wholeBytes what the state would have taken untrimmed
     */
    public record Packed(byte[] bytes, long wholeBytes) implements TrimmedState {}

    public static Subproblem of(Frontier frontier) {
        return new Subproblem(frontier, null);
    }

    public static Subproblem of(Region region) {
        return new Subproblem(Frontier.of(region), region.state() == null ? null : new InMemory(region.state()));
    }

    /** What a refutation leaves of it, if anything. The state stays if its region does. */
    public @Nullable Subproblem without(Nogood refutation) {
        Frontier rest = frontier.without(refutation);
        return rest == null ? null : new Subproblem(rest, rest.path().equals(frontier.path()) ? state : null);
    }

    /** The region at the end of the frontier's path. */
    public Region firstRegion() {
        return new Region(frontier.path(), state instanceof InMemory held ? held.snapshot() : null);
    }
}
