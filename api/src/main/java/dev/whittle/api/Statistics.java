package dev.whittle.api;

import dev.whittle.engine.work.Counter;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Immutable counts and bounds of a solve at one moment, over all its threads and machines. */
public final class Statistics {
    private final dev.whittle.cluster.job.Progress progress;

    Statistics(dev.whittle.cluster.job.Progress progress) {
        this.progress = progress;
    }

    /** Returns the time since this run began. */
    public Duration elapsed() {
        return progress.elapsed();
    }

    /** Returns how many solutions were found; when optimising, how many improving ones. */
    public long solutions() {
        return progress.solutions();
    }

    /** Returns the objective's value in the best solution so far, if there is one. */
    public OptionalLong objective() {
        return progress.objective();
    }

    /** Returns a value of the objective that no solution beats, if one is known. */
    public OptionalLong bound() {
        return progress.bound();
    }

    /** Returns an estimate of the share of the search tree that is done, from 0 to 1. */
    public double finished() {
        return progress.finished();
    }

    /** Returns how many nodes of the search tree were visited. */
    public long nodes() {
        return progress.statistics().total(Counter.NODES);
    }

    /** Returns how many of those failed. */
    public long failures() {
        return progress.statistics().total(Counter.FAILURES);
    }

    /** Returns how often a search started again. */
    public long restarts() {
        return progress.statistics().total(Counter.RESTARTS);
    }

    /** Returns how often a propagator ran. */
    public long propagations() {
        return progress.statistics().total(Counter.PROPAGATIONS);
    }

    /** Returns how many workers have joined this run, with those that have left since. */
    public int workers() {
        return Math.max(0, progress.nodes().size() - 1);
    }

    /** Returns all counts of each portfolio member, by the names that {@code whittle solve -s} prints. */
    public Map<String, Map<String, Long>> byMember() {
        Map<String, Map<String, Long>> members = new TreeMap<>();
        progress.statistics().members().forEach((member, counts) -> {
            Map<String, Long> labelled = new TreeMap<>();
            counts.forEach((counter, count) -> labelled.put(counter.label(), count));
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
