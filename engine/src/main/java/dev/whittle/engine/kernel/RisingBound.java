package dev.whittle.engine.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lower bound of a view in a {@link BoundGraph}, and how it moved in a trial propagation. */
final class RisingBound {
    /** That a rule raised the bound at one of its positions. */
    record Step(BoundRule rule, int position) {}

    final int view;
    /** The bound in the state. */
    final long start;

    /** The rules that read it. All are known once it has been {@link #expanded}. */
    final List<BoundRule> readers = new ArrayList<>();

    boolean expanded;
    /** How far the trial raised it. */
    long rise;
    /** The distinct steps that did so, the latest last. */
    final List<Step> steps = new ArrayList<>();
    /** The only step that may raise it in a narrowed trial. */
    @Nullable
    Step chosen;
    /** How far each repetition of the trial is sure to raise it. */
    long rate;

    /** The last walk over the graph that came by. */
    int walk;

    RisingBound(int view, long start) {
        this.view = view;
        this.start = start;
    }

    Step lastStep() {
        return steps.get(steps.size() - 1);
    }
}
