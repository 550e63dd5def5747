package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Poster;

/** A task that cannot start after a set of others ends before the last of them starts; in the mirror, not-first. */
final class NotLast extends UnaryRule {
    NotLast(Poster poster, Resource resource) {
        super(poster, resource);
    }

    @Override
    boolean narrow(State state, TimeWindows windows, ThetaLambdaTree trees) {
        ThetaTree others = trees.white;
        others.clear(windows.count);
        IncrementalSort byLct = windows.byLct();
        IncrementalSort byLst = windows.byLst();
        int inserted = 0;
        for (int at = 0; at < windows.count; at++) {
            int task = byLct.item(at);
            inserted = windows.insertStartingBefore(byLct.key(at), byLst, inserted, others);
            long lst = windows.lst(task);
            if (others.envelope() > lst && others.envelopeWithout(windows.rank[task]) > lst) {
                int last = byLst.item(inserted - 1) == task ? inserted - 2 : inserted - 1;
                windows.hint(state, task, 0);
                if (!windows.lowerLct(state, task, byLst.key(last))) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    void explain(Explanation why, TimeWindows windows, int task) {
        long end = windows.askedStart(why, task) + windows.duration[task];
        Block.startingBy(why, windows, task, end, windows.lst(task) + 1, false);
        windows.takesPart(why, task);
        windows.startsBy(why, task, windows.lst(task));
    }
}
