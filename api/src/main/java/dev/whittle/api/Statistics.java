package dev.whittle.api;

import dev.whittle.cluster.job.Progress;
import dev.whittle.engine.work.Counter;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Immutable counts and bounds of a solve at one moment, over all its threads and machines. */
public final class Statistics {
    private final Duration elapsed;
    private final long solutions;
    private final OptionalLong objective;
    private final OptionalLong bound;
    private final double finished;
    private final int workers;
    private final dev.whittle.engine.work.Statistics counts;

    /** The scale is what the first objective weighs in the engine's. */
    Statistics(Progress progress, long scale) {
        this(
                progress.elapsed(),
                progress.solutions(),
                unscaled(progress.objective(), scale),
                unscaled(progress.bound(), scale),
                progress.finished(),
                Math.max(0, progress.nodes().size() - 1),
                progress.statistics());
    }

    Statistics(
            Duration elapsed,
            long solutions,
            OptionalLong objective,
            OptionalLong bound,
            double finished,
            int workers,
            dev.whittle.engine.work.Statistics counts) {
        this.elapsed = elapsed;
        this.solutions = solutions;
        this.objective = objective;
        this.bound = bound;
        this.finished = finished;
        this.workers = workers;
        this.counts = counts;
    }

    private static OptionalLong unscaled(OptionalLong value, long scale) {
        return value.stream().map(sum -> Math.floorDiv(sum, scale)).findFirst();
    }

    /** The sums over two solves. The later one is of a narrower model, so its bound says nothing of this one. */
    Statistics followedBy(Statistics later) {
        return new Statistics(
                elapsed.plus(later.elapsed),
                solutions + later.solutions,
                objective,
                bound,
                later.finished,
                Math.max(workers, later.workers),
                counts.plus(later.counts));
    }

    /** The sums with the search that this solve has taken over from, in which so many solutions were found in all. */
    Statistics after(Statistics earlier, long allSolutions) {
        OptionalLong best = objective.isPresent() ? objective : earlier.objective;
        return new Statistics(
                elapsed.plus(earlier.elapsed),
                allSolutions,
                best,
                bound,
                finished,
                workers,
                counts.plus(earlier.counts));
    }

    Statistics withObjective(OptionalLong best) {
        return new Statistics(elapsed, solutions, best, bound, finished, workers, counts);
    }

    /** Returns the time since this run began. */
    public Duration elapsed() {
        return elapsed;
    }

    /** Returns how many solutions were found; when optimising, how many improving ones. */
    public long solutions() {
        return solutions;
    }

    /** Returns the value of the objective, or of the first of several, in the best solution so far, if there is one. */
    public OptionalLong objective() {
        return objective;
    }

    /** Returns a value of that objective that no solution beats, if one is known. */
    public OptionalLong bound() {
        return bound;
    }

    /** Returns an estimate of the share of the search tree that is done, from 0 to 1. */
    public double finished() {
        return finished;
    }

    /** Returns how many nodes of the search tree were visited. */
    public long nodes() {
        return counts.total(Counter.NODES);
    }

    /** Returns how many of those failed. */
    public long failures() {
        return counts.total(Counter.FAILURES);
    }

    /** Returns how often a search started again. */
    public long restarts() {
        return counts.total(Counter.RESTARTS);
    }

    /** Returns how often a propagator ran. */
    public long propagations() {
        return counts.total(Counter.PROPAGATIONS);
    }

    /** Returns how many workers have joined this run, with those that have left since. */
    public int workers() {
        return workers;
    }

    /** Returns all counts of each portfolio member, by the names that {@code whittle solve -s} prints. */
    public Map<String, Map<String, Long>> byMember() {
        Map<String, Map<String, Long>> members = new TreeMap<>();
        counts.members().forEach((member, own) -> {
            Map<String, Long> labelled = new TreeMap<>();
            own.forEach((counter, count) -> labelled.put(counter.label(), count));
            members.put(member, labelled);
        });
        return members;
    }

    /** Returns a line for people to read. */
    @Override
    public String toString() {
        return solutions() + " solutions, " + nodes() + " nodes and " + failures() + " failures in "
                + elapsed().toMillis() + " ms";
    }
}
