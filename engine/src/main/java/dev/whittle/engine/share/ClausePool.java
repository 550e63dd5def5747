package dev.whittle.engine.share;

import dev.whittle.engine.work.Nogood;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The no-goods that a group shares, in bounded memory. Those that are offered wait in a buffer. When the group has done
 * a round's work, the best that fit the {@link SharingBudget} are published to all but their authors. Units are published
 * at once, and kept for those who join late.
 *
 * <p>Pools form a tree. The level above is one more subscriber: it reads what the group publishes, and forwards what the
 * larger group has selected. Whoever offers or forwards a no-good must first have given the group the incumbent that it
 * rests on.
 */
public final class ClausePool {
    static final int MOST_UNITS = 1 << 16;

    /** A subscriber that is further behind misses the oldest no-goods, which costs only speed. */
    static final int REMEMBERED = 1 << 13;

    private static final int FILTERED = 1 << 16;

    /** The buffer holds the budget of this many rounds, and no round makes up for more. */
    private static final int BUFFERED_ROUNDS = 4;

    /** The first round is this many times shorter than the rest, and each doubles it, so that short solves share too. */
    private static final int FIRST_ROUND_PART = 64;

    record Entry(Nogood nogood, Subscriber author) {}

    private final ClauseBuffer buffer = new ClauseBuffer();
    private final DuplicateFilter filter = new DuplicateFilter(FILTERED);
    private final List<Entry> units = new ArrayList<>();
    private final Set<List<Object>> knownUnits = new HashSet<>();
    private final List<Entry> ring = new ArrayList<>();
    private long published;
    private long roundWork = SharingBudget.LOCAL_ROUND;
    private int roundPart = FIRST_ROUND_PART;
    private long workOfRound;

    /** Negative if the last round has overdrawn its budget. */
    private double credit;

    public ClausePool() {
        buffer.setCapacity((long) (BUFFERED_ROUNDS * SharingBudget.literals(1, roundWork)));
    }

    /** Makes the rounds long enough for subscribers in other processes. */
    public void useRemoteRounds() {
        roundWork = SharingBudget.REMOTE_ROUND;
    }

    /** Whether a no-good is worth making and offering. */
    public boolean admits(int size, int glue) {
        return size <= 1 || buffer.admits(size, glue);
    }

    /** Counts work that a group of so many workers has done, and says whether that has ended a round with any no-good. */
    public boolean noteWork(long work, int workers) {
        double budget = SharingBudget.literals(workers, roundWork);
        buffer.setCapacity((long) (BUFFERED_ROUNDS * budget));
        workOfRound += work;
        double rounds = (double) workOfRound / ((double) roundWork * workers);
        if (rounds * roundPart < 1) {
            return false;
        }
        workOfRound = 0;
        roundPart = Math.max(1, roundPart / 2);
        credit = Math.min(0, credit) + budget * Math.max(1, Math.min(rounds, BUFFERED_ROUNDS));
        long before = published;
        while (credit > 0 && !buffer.isEmpty()) {
            Entry best = buffer.removeBest();
            credit -= publish(best) ? best.nogood().size() : 0;
        }
        return published > before;
    }

    public List<Nogood> units() {
        return units.stream().map(Entry::nogood).toList();
    }

    public Subscriber subscribe() {
        return new Subscriber();
    }

    private boolean publish(Entry entry) {
        if (!filter.add(entry.nogood())) {
            return false;
        }
        if (ring.size() < REMEMBERED) {
            ring.add(entry);
        } else {
            ring.set((int) (published % REMEMBERED), entry);
        }
        published++;
        return true;
    }

    /** One who adds no-goods, and reads those that the others have added. */
    public final class Subscriber {
        private int unitsRead;
        private long read;

        private Subscriber() {}

        /** Lets a no-good compete for the next rounds, and says whether it was published at once. */
        public boolean offer(Nogood nogood) {
            if (nogood.size() <= 1) {
                return forward(nogood);
            }
            if (buffer.admits(nogood.size(), nogood.glue())) {
                buffer.add(new Entry(nogood, this));
            }
            return false;
        }

        /** Publishes a no-good outside the budget, and says whether it was new. */
        public boolean forward(Nogood nogood) {
            if (nogood.size() > 1 || units.size() >= MOST_UNITS) {
                return publish(new Entry(nogood, this));
            }
            return knownUnits.add(List.of(nogood.atoms(), nogood.network())) && units.add(new Entry(nogood, this));
        }

        /** Whether anything has been published since it last read. */
        public boolean isBehind() {
            return unitsRead < units.size() || read < published;
        }

        /** What the others have published since it last read, units first. */
        public List<Nogood> read() {
            if (!isBehind()) {
                return List.of();
            }
            List<Nogood> nogoods = new ArrayList<>();
            for (; unitsRead < units.size(); unitsRead++) {
                addIfForeign(units.get(unitsRead), nogoods);
            }
            for (read = Math.max(read, published - REMEMBERED); read < published; read++) {
                addIfForeign(ring.get((int) (read % REMEMBERED)), nogoods);
            }
            return nogoods;
        }

        private void addIfForeign(Entry entry, List<Nogood> nogoods) {
            if (!entry.author().equals(this)) {
                nogoods.add(entry.nogood());
            }
        }
    }
}
