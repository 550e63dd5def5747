package dev.whittle.cluster.server;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * Decides which solves run: a feedback queue with two levels. A new job gets a head start on one thread, beside all
 * shares, so that a small one ends at once and disturbs nobody. One that outlasts it competes for a limited number of
 * places, by priority and then by age. A job without a place is suspended, and waits in the queue.
 */
final class Admission {
    private static final long MILLI = 1_000_000;

    /** How many jobs may have their head start while all places are taken. */
    static final int HEAD_STARTS = 2;

    /** A job competes once it has searched for so long, or if its model takes long to read, has run for so long. */
    private static final long HEAD_START_SEARCH = 250 * MILLI;

    private static final long HEAD_START_RUN = 1_000 * MILLI;

    /** One that finds no place goes on for a little, since suspending it may cost more than letting it end. */
    private static final long GRACE_SEARCH = 2_000 * MILLI;

    private static final long GRACE_RUN = 15_000 * MILLI;

    /** A job that has waited for less may pass those that wait for their head start. */
    private static final long NEW_ARRIVAL = 1_000 * MILLI;

    private static final Comparator<ServedSolve> RANK =
            Comparator.comparingInt((ServedSolve job) -> -job.ticket.priority()).thenComparing(job -> !job.admitted);

    private Admission() {}

    /** The jobs that want a place, the best claim first. They are given in the order of their arrival. */
    static List<ServedSolve> contenders(Collection<ServedSolve> jobs) {
        return jobs.stream()
                .filter(job -> job.tried && job.isWanted())
                .sorted(RANK)
                .toList();
    }

    /**
     * Starts and suspends jobs.
     *
     * @param mayOverbook whether any machine can take a thread for a head start
     */
    static void decide(Collection<ServedSolve> jobs, int places, boolean mayOverbook, long now) {
        for (ServedSolve job : jobs) {
            job.tried |= job.searchingFor(now) >= HEAD_START_SEARCH
                    || job.runningFor(now) >= HEAD_START_RUN
                    || (!mayOverbook && places > 0);
        }
        int placesLeft = places;
        for (ServedSolve job : contenders(jobs)) {
            if (placesLeft > 0) {
                placesLeft--;
                job.admitted = true;
                if (job.isQueued()) {
                    job.start(now);
                }
            } else if (job.admitted
                    || !mayOverbook
                    || job.searchingFor(now) >= GRACE_SEARCH
                    || job.runningFor(now) >= GRACE_RUN) {
                job.suspend(now);
            }
        }
        if (mayOverbook) {
            giveHeadStarts(jobs, HEAD_STARTS + placesLeft, now);
        }
    }

    /** The slots go by rank. One more is kept for new arrivals, or a small job would wait behind a burst of long ones. */
    private static void giveHeadStarts(Collection<ServedSolve> jobs, int slots, long now) {
        long beside =
                jobs.stream().filter(job -> job.isRunning() && !job.admitted).count();
        List<ServedSolve> waiting = jobs.stream()
                .filter(job -> !job.tried && job.isQueued())
                .sorted(RANK)
                .toList();
        waiting.stream().limit(Math.max(0, slots - beside)).forEach(job -> job.start(now));
        if (beside <= slots) {
            waiting.stream()
                    .filter(job -> job.isQueued() && now - job.arrivedAt < NEW_ARRIVAL)
                    .max(Comparator.comparingLong(job -> job.arrivedAt))
                    .ifPresent(job -> job.start(now));
        }
    }
}
