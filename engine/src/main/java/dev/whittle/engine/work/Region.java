package dev.whittle.engine.work;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.kernel.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subtree of the search: all assignments that satisfy the decisions.
 *
 * @param state the trimmed state after those decisions, to resume from; without it, they are replayed
 */
public record Region(List<Atom> decisions, @Nullable Snapshot state) {
    public static final Region ROOT = new Region(List.of(), null);

    /** The other half of the node that this was split from. */
    public Region sibling() {
        List<Atom> other = new ArrayList<>(decisions);
        other.add(other.remove(other.size() - 1).negate());
        return new Region(other, null);
    }

    /** The part of the whole tree that this is, if each decision halves it. */
    public double share() {
        return Math.scalb(1.0, -decisions.size());
    }
}
