package dev.whittle.engine.relax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The linear relaxation of a model: rows that every wanted solution satisfies, and the constraints whose rows are too
 * many to list.
 *
 * @param objective none if the search does not optimise, or its objective is too wide
 * @param distinct sets of sums that all differ
 * @param isPartial whether constraints were left out because their numbers are too large
 */
public record Relaxation(
        Columns columns,
        List<Row> rows,
        @Nullable LinearObjective objective,
        List<Tour> tours,
        List<Resource> resources,
        List<List<Affine>> distinct,
        PointReader values,
        boolean isPartial) {

    /** Reads a point in the variables that the constraints name. */
    public interface PointReader {
        /** NaN if the columns do not determine the variable. */
        double valueAt(int variable, double[] point);
    }

    /** An arc of a tour, and whether it is taken. A loop says that its node is left out. */
    public record Arc(int tail, int head, Affine taken) {}

    /** The nodes without a loop form one cycle. */
    public record Tour(int nodeCount, List<Arc> arcs) {}

    /** A task, with the least that its duration and demand can be, and the times between which it must run. */
    public record Job(Affine start, long duration, long demand, Affine leastEnergy, long release, long deadline) {}

    /** The jobs that run at any one time demand at most the capacity. */
    public record Resource(List<Job> jobs, Affine capacity) {}
}
