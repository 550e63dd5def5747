package dev.whittle.cluster.sim;

import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;

/** Simulated time: things happen in order of their moments, and then in the order in which they were planned. */
final class Timeline {
    static final long MILLI = 1_000_000;
    static final long SECOND = 1_000 * MILLI;

    private record Happening(long moment, long serial, Runnable action) implements Comparable<Happening> {
        @Override
        public int compareTo(Happening other) {
            return moment != other.moment ? Long.compare(moment, other.moment) : Long.compare(serial, other.serial);
        }
    }

    private final Queue<Happening> agenda = new PriorityQueue<>();
    private long now;
    private long serial;

    long now() {
        return now;
    }

    void after(long delay, Runnable action) {
        agenda.add(new Happening(now + Math.max(0, delay), serial++, action));
    }

    /** Repeats an action for as long as it returns true. */
    void every(long period, BooleanSupplier action) {
        after(period, () -> {
            if (action.getAsBoolean()) {
                every(period, action);
            }
        });
    }

    void advance() {
        Happening next = agenda.remove();
        now = next.moment();
        next.action().run();
    }
}
