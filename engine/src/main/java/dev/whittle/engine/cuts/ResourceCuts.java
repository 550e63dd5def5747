package dev.whittle.engine.cuts;

import dev.whittle.engine.relax.Affine;
import dev.whittle.engine.relax.Relaxation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Cuts for jobs on a resource. The energy of the jobs within a window of time fits into it. And jobs cannot all be
 * early: their mean busy times are least if they fill the resource from their release on (Queyranne, 1993), and
 * likewise towards their deadline.
 */
final class ResourceCuts implements Separator {
    private static final int MOST_WINDOWS = 12;

    private final Affine capacity;
    private final List<Relaxation.Job> jobs;
    /** The jobs with time running backwards, cut down to their least duration. */
    private final List<Relaxation.Job> mirrored = new ArrayList<>();

    ResourceCuts(Relaxation.Resource resource) {
        capacity = resource.capacity();
        jobs = resource.jobs();
    }

    @Override
    public void separate(CutRound round) {
        for (Relaxation.Job job : jobs.subList(mirrored.size(), jobs.size())) {
            Affine start = job.start().times(-1).plus(-job.duration());
            mirrored.add(new Relaxation.Job(
                    start, job.duration(), job.demand(), job.leastEnergy(), -job.deadline(), -job.release()));
        }
        for (List<Relaxation.Job> all : List.of(jobs, mirrored)) {
            long[] releases = all.stream()
                    .mapToLong(Relaxation.Job::release)
                    .sorted()
                    .distinct()
                    .toArray();
            for (int i = 0; i < releases.length && round.hasWorkLeft(); i += 1 + releases.length / MOST_WINDOWS) {
                long release = releases[i];
                List<Relaxation.Job> later = new ArrayList<>(all);
                later.removeIf(job -> job.release() < release);
                round.addWork(60L * all.size());
                round.attempt(() -> cutEnergy(round, later, release));
                round.attempt(() -> cutBusyTimes(round, later, release));
            }
        }
    }

    private void cutEnergy(CutRound round, List<Relaxation.Job> later, long release) {
        later.sort(Comparator.comparingLong(Relaxation.Job::deadline));
        double energy = 0;
        double worst = 1 + 1e-4;
        int count = 0;
        for (int i = 0; i < later.size(); i++) {
            energy += later.get(i).leastEnergy().valueAt(round.point);
            double room = capacity.valueAt(round.point) * (double) (later.get(i).deadline() - release);
            if (energy > worst * room + 1e-4) {
                worst = energy / Math.max(1e-4, room);
                count = i + 1;
            }
        }
        if (count > 0) {
            Affine cut = capacity.times(
                    Math.subtractExact(release, later.get(count - 1).deadline()));
            later.subList(0, count).forEach(job -> cut.plus(job.leastEnergy()));
            round.offerAtMostZero(cut);
        }
    }

    /** With energies e that add up to E, {@code sum e * (start + duration / 2 - release) >= E * E / (2 * capacity)}. */
    private void cutBusyTimes(CutRound round, List<Relaxation.Job> later, long release) {
        long most = Math.max(1, capacity.max(round.columns));
        later.sort(Comparator.comparingDouble(job -> busyTime(job, round.point)));
        double energy = 0;
        double weighted = 0;
        double worst = 1e-3;
        int count = 0;
        for (int i = 0; i < later.size(); i++) {
            Relaxation.Job job = later.get(i);
            double own = (double) job.duration() * (double) job.demand();
            energy += own;
            weighted += own * (busyTime(job, round.point) - (double) release);
            double violation = (energy * energy / (2.0 * (double) most) - weighted) / Math.max(1, energy);
            if (violation > worst) {
                worst = violation;
                count = i + 1;
            }
        }
        long total = 0;
        Affine doubled = new Affine();
        for (Relaxation.Job job : later.subList(0, count)) {
            long own = Math.multiplyExact(job.duration(), job.demand());
            total = Math.addExact(total, own);
            doubled.plus(own, job.start().times(1).plus(-release).times(2).plus(job.duration()));
        }
        if (count > 0) {
            round.offerAtMostZero(doubled.times(-most).plus(Math.multiplyExact(total, total)));
        }
    }

    private static double busyTime(Relaxation.Job job, double[] point) {
        return job.start().valueAt(point) + (double) job.duration() / 2;
    }
}
