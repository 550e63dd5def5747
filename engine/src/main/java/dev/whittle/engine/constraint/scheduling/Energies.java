package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.kernel.State;

/** The working memory of the {@link EnergyRule}: what the time table leaves free, and what the movable tasks need. */
final class Energies {
    final TimeWindows forwards;
    final TimeWindows backwards;
    final ThetaTree tree;
    /** The free energy up to each task's est, from an arbitrary origin. */
    final long[] freeUntilEst;

    final long[] freeUntilLct;
    /** Each task's energy outside its compulsory part. */
    final long[] loose;

    long mostLoose;
    /** The slack of the tightest span that the last sweep met. */
    long leastSlack;

    private final Tasks tasks;
    private final Profile profile;
    private final long[] usedBeforeSegment;

    Energies(Tasks tasks) {
        this.tasks = tasks;
        forwards = new TimeWindows(tasks, false);
        backwards = new TimeWindows(tasks, true);
        tree = new ThetaTree(tasks.size);
        freeUntilEst = new long[tasks.size];
        freeUntilLct = new long[tasks.size];
        loose = new long[tasks.size];
        profile = new Profile(tasks);
        usedBeforeSegment = new long[profile.times.length];
    }

    /** Reads the forward direction, and says whether the compulsory parts fit. */
    boolean read(State state) {
        long capacity = state.max(tasks.capacity);
        if (!profile.build(state, capacity)) {
            return false;
        }
        for (int segment = 1; segment + 1 < profile.count; segment++) {
            usedBeforeSegment[segment + 1] = usedUntil(segment, profile.times[segment + 1]);
        }
        forwards.read(state);
        forwards.dropFixed();
        mostLoose = 0;
        for (int rank = 0; rank < forwards.count; rank++) {
            int task = forwards.byEst[rank];
            long est = forwards.est[task];
            long lct = forwards.lct[task];
            freeUntilEst[task] = capacity * est - usedUntil(profile.segmentAt(est), est);
            freeUntilLct[task] = capacity * lct - usedUntil(profile.segmentAt(lct), lct);
            loose[task] = demand(task) * Math.min(forwards.duration[task], forwards.lst(task) - est);
            mostLoose = Math.max(mostLoose, loose[task]);
        }
        return true;
    }

    /** Turns to the backward direction, while the domains are still those that were read. */
    void mirror(State state) {
        backwards.read(state);
        backwards.dropFixed();
        for (int rank = 0; rank < backwards.count; rank++) {
            int task = backwards.byEst[rank];
            long untilEst = freeUntilEst[task];
            freeUntilEst[task] = -freeUntilLct[task];
            freeUntilLct[task] = -untilEst;
        }
    }

    long demand(int task) {
        return profile.demand[task];
    }

    private long usedUntil(int segment, long time) {
        return segment == 0
                ? 0
                : usedBeforeSegment[segment] + profile.heights[segment] * (time - profile.times[segment]);
    }
}
