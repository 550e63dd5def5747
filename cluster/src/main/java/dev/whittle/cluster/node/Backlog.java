package dev.whittle.cluster.node;

import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Region;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The regions that a worker holds, and has yet to open. */
final class Backlog {
    private final List<Frontier> frontiers = new ArrayList<>(2);

    boolean isEmpty() {
        return frontiers.isEmpty();
    }

    List<Frontier> frontiers() {
        return frontiers;
    }

    void add(@Nullable Frontier frontier) {
        if (frontier != null) {
            frontiers.add(frontier);
        }
    }

    /** What was added last, which is nearest to where the search has just been. */
    Frontier removeLast() {
        return frontiers.remove(frontiers.size() - 1);
    }

    /** The largest region of what was added first, for another worker. */
    Region removeLargest() {
        Frontier first = frontiers.remove(0);
        Frontier rest = first.withoutLargest();
        if (rest != null) {
            frontiers.add(0, rest);
        }
        return first.largest();
    }

    void close(Nogood refutation) {
        List<Frontier> before = List.copyOf(frontiers);
        frontiers.clear();
        before.forEach(frontier -> add(frontier.without(refutation)));
    }
}
