package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;

/** The explanations of writes that are blamed on {@link Trail#STORED}: those that no propagator could give later. */
final class StoredReasons {
    private final AtomList atoms = new AtomList();
    private final IntList starts = new IntList();
    /** For each explanation, the first entry that may need it. */
    private final IntList entries = new IntList();

    /** Stores the reasons for the next entries of a trail, and returns the hint that names them. */
    int add(AtomList reasons, int trailSize) {
        while (!entries.isEmpty() && entries.get(entries.size() - 1) >= trailSize) {
            entries.removeLast();
            atoms.truncate(starts.removeLast());
        }
        entries.add(trailSize);
        starts.add(atoms.size());
        atoms.addAll(reasons);
        return starts.size() - 1;
    }

    void explain(Explanation why) {
        int number = (int) why.hint();
        int end = number + 1 < starts.size() ? starts.get(number + 1) : atoms.size();
        for (int at = starts.get(number); at < end; at++) {
            why.add(atoms.variable(at), atoms.relation(at), atoms.value(at));
        }
    }
}
