package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Poster;
import java.util.stream.IntStream;

/** A propagator for tasks on a resource. Nothing about a task that is known to use none of it matters any longer. */
abstract class ResourcePropagator extends Propagator implements Selective {
    final Tasks tasks;
    /** The tasks that may come to use nothing, and have a variable that elimination could then remove. */
    private final int[] optional;

    ResourcePropagator(Poster poster, Tasks tasks) {
        this.tasks = tasks;
        optional = IntStream.range(0, tasks.size)
                .filter(task -> poster.domain(tasks.durations[task]).min() == 0
                        || poster.domain(tasks.demands[task]).min() == 0)
                .filter(task -> IntStream.of(tasks.starts[task], tasks.durations[task], tasks.demands[task])
                        .anyMatch(poster::isHidden))
                .toArray();
    }

    @Override
    public final void listIndependent(State state, IntList independent) {
        for (int task : optional) {
            boolean instant = state.max(tasks.durations[task]) == 0;
            if (instant || state.max(tasks.demands[task]) == 0) {
                independent.add(tasks.starts[task]);
                independent.add(instant ? tasks.demands[task] : tasks.durations[task]);
            }
        }
    }
}
