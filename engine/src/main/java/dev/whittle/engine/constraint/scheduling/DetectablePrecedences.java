package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.domain.IncrementalSort;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Poster;

/**
 * A task starts after all those that it cannot precede are done. Of the unary rules, this one sees every overlap of
 * fixed tasks.
 */
final class DetectablePrecedences extends UnaryRule {
    DetectablePrecedences(Poster poster, Resource resource) {
        super(poster, resource);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    boolean narrow(State state, TimeWindows windows, ThetaLambdaTree trees) {
        ThetaTree earlier = trees.white;
        earlier.clear(windows.count);
        IncrementalSort byEct = windows.byEct();
        IncrementalSort byLst = windows.byLst();
        int inserted = 0;
        for (int at = 0; at < windows.count; at++) {
            int task = byEct.item(at);
            inserted = windows.insertStartingBefore(byEct.key(at), byLst, inserted, earlier);
            if (earlier.envelope() > windows.est[task]) {
                windows.hint(state, task, 0);
                if (!windows.raiseEst(state, task, earlier.envelopeWithout(windows.rank[task]))) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    void explain(Explanation why, TimeWindows windows, int task) {
        long latest = Block.startingBy(why, windows, task, windows.ect(task) - 1, windows.askedStart(why, task), true);
        windows.takesPart(why, task);
        windows.startsFrom(why, task, latest + 1 - windows.duration[task]);
    }
}
