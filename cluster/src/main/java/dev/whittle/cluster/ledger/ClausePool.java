package dev.whittle.cluster.ledger;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The no-goods that a group shares, in bounded memory. Units are kept for those who join late. Longer no-goods pass
 * through a ring buffer, from which each reader takes the newest at a limited rate (a token bucket).
 */
public final class ClausePool {
    static final int MOST_UNITS = 1 << 16;
    static final int LARGEST_BATCH = 512;
    private static final int LONGEST_NOGOOD = 64;
    private static final long NANOS_PER_NOGOOD = 250_000;

    private record Entry(Nogood nogood, Reader author) {}

    private final List<Entry> units = new ArrayList<>();
    private final Set<List<Atom>> knownUnits = new HashSet<>();
    private final Entry[] recent = new Entry[LARGEST_BATCH];
    private long recentCount;

    /** One who adds no-goods, and reads those that the others have added. */
    public final class Reader {
        private int unitsRead;
        private long recentRead;
        private long rationedUntil = -LARGEST_BATCH * NANOS_PER_NOGOOD;

        /** The incumbent that these no-goods rest on must be known to the group. */
        public void add(List<Nogood> nogoods) {
            for (Nogood nogood : nogoods) {
                if (nogood.atoms().size() <= 1 && units.size() < MOST_UNITS) {
                    if (knownUnits.add(nogood.atoms())) {
                        units.add(new Entry(nogood, this));
                    }
                } else if (nogood.atoms().size() <= LONGEST_NOGOOD) {
                    recent[(int) (recentCount++ % LARGEST_BATCH)] = new Entry(nogood, this);
                }
            }
        }

        /** Whether anything has been added since it last read. */
        public boolean isBehind() {
            return unitsRead < units.size() || recentRead < recentCount;
        }

        public List<Nogood> read(long now) {
            List<Nogood> nogoods = new ArrayList<>();
            for (; unitsRead < units.size(); unitsRead++) {
                addIfForeign(units.get(unitsRead), nogoods);
            }
            int unitCount = nogoods.size();
            rationedUntil = Math.max(rationedUntil, now - LARGEST_BATCH * NANOS_PER_NOGOOD);
            long ration = (now - rationedUntil) / NANOS_PER_NOGOOD;
            long oldest = Math.max(recentRead, recentCount - LARGEST_BATCH);
            for (long index = recentCount - 1; index >= oldest && nogoods.size() - unitCount < ration; index--) {
                addIfForeign(recent[(int) (index % LARGEST_BATCH)], nogoods);
            }
            recentRead = recentCount;
            rationedUntil += (nogoods.size() - unitCount) * NANOS_PER_NOGOOD;
            return nogoods;
        }

        private void addIfForeign(Entry entry, List<Nogood> nogoods) {
            if (!entry.author().equals(this)) {
                nogoods.add(entry.nogood());
            }
        }
    }
}
