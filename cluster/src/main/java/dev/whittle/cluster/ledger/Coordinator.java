package dev.whittle.cluster.ledger;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.Result;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.job.Status;
import dev.whittle.cluster.protocol.Bulletin;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a solve over any number of nodes. The first to {@link #join} is the host: the coordinator's own threads. */
public final class Coordinator {
    /** Where a solve stands that resumes nothing. */
    public static final SearchProgress START =
            new SearchProgress(List.of(Frontier.of(Region.ROOT)), null, OptionalLong.empty(), 0, Statistics.NONE);

    /** The pause between two rounds of news grows with the nodes to tell, so that news cannot swamp the coordinator. */
    private static final long NEWS_PAUSE_PER_NODE = 200_000;

    /** How long the end waits for the workers' last reports, which only add to the statistics and the checkpoint. */
    private static final long FAREWELL = 300_000_000;

    private final Mission mission;
    private final Listener listener;
    private final Statistics earlierStatistics;
    private final Ledger ledger = new Ledger();
    private final Roll roll = new Roll();
    private final Suspects suspects = new Suspects();
    private final Scheduler scheduler;
    private final Tally tally;
    private boolean begun;
    private boolean hasNews;
    private long newsAt;
    private @Nullable Ending ending;
    private long endedAt;
    private @Nullable String failure;

    public Coordinator(Mission mission, SearchProgress start, Listener listener) {
        this.mission = mission;
        this.listener = listener;
        earlierStatistics = start.statistics();
        scheduler = new Scheduler(ledger, listener);
        tally = new Tally(mission, start, listener);
        ledger.enqueue(start.frontiers(), false);
    }

    /** Admits a node. It gets its first orders from {@link #welcome}, when it has been told what the problem is. */
    public Node join(String name, int threads, Consumer<Order> orders) {
        return roll.add(name, threads, orders, tally.bulletin().new Member());
    }

    public void welcome(Node node, long now) {
        inform(node, now);
        if (ending != null) {
            node.orders.accept(Order.Signal.STOP);
        } else if (begun) {
            node.orders.accept(Order.Signal.BEGIN);
        }
        tick(now);
    }

    /** Enters a report as a whole, or drops it as a whole. The node may send its next once the listener has returned. */
    public void report(Node node, Report report, long now) {
        if (!ledger.enter(node, report)) {
            return;
        }
        node.lastHeard = now;
        node.statistics = report.statistics();
        node.busyThreads = report.condition().busyThreads();
        boolean missedNews = node.isSaturated();
        node.informsSinceReport = 0;
        roll.markReady(node);
        suspects.observe(node, now);
        List<Solution> solutions = tally.enter(node, report.findings());
        hasNews |= isNews(report.findings());
        scheduler.update(node, report);
        if (report.condition().last()) {
            leave(node, report.condition().failure(), now);
        }
        tick(now);
        if (missedNews && ending == null) {
            inform(node, now);
        }
        if (!solutions.isEmpty()) {
            listener.solutions(solutions);
        }
        if (node.present) {
            node.orders.accept(Order.Signal.PROCEED);
        }
    }

    /** Takes back the lease of a node that has gone without a last report. */
    public void lose(Node node, long now) {
        if (node.present) {
            dismiss(node, Event.Kind.LOST, "was lost", now);
            tick(now);
        }
    }

    /** Does what is due. Call it about ten times a second. */
    public void tick(long now) {
        checkForEnd(now);
        if (ending != null) {
            return;
        }
        if (!begun && roll.readyWorkers() >= mission.waitFor()) {
            begun = true;
            scheduler.prime(roll.host());
            roll.broadcast(Order.Signal.BEGIN);
        }
        if (hasNews && now >= newsAt) {
            hasNews = false;
            newsAt = now + NEWS_PAUSE_PER_NODE * roll.present().size();
            for (Node node : roll.present()) {
                inform(node, now);
            }
        }
        if (begun) {
            scheduler.dispatch(now);
        }
    }

    /** Asks all nodes for their last report, unless the solve has ended already. */
    public void end(Ending reason, long now) {
        if (ending == null) {
            ending = reason;
            endedAt = now;
            roll.broadcast(Order.Signal.STOP);
        }
    }

    /** Whether the solve has ended, and no report is worth waiting for. */
    public boolean isOver(long now) {
        return ending != null && !roll.host().present && (roll.present().isEmpty() || now - endedAt >= FAREWELL);
    }

    /** The result, once it {@link #isOver}. The cause is what stopped the host, if anything did. */
    public Result result(long now, @Nullable Throwable cause) {
        Status status = tally.status(ledger.isEmpty());
        // The last reports can complete a search that was being stopped for another reason.
        boolean finished = (ledger.isEmpty() || tally.isSettled()) && !tally.isAtLimit();
        Ending reason = finished ? Ending.FINISHED : Objects.requireNonNull(ending);
        ending = reason;
        SolveFailure fault = reason == Ending.FAILED ? new SolveFailure(String.valueOf(failure), cause) : null;
        return new Result(status, reason, progress(now), fault);
    }

    public SearchProgress standing() {
        List<Frontier> left = new ArrayList<>(tally.withheld());
        if (!tally.isSettled()) {
            left.addAll(ledger.frontiers());
        }
        Bulletin bulletin = tally.bulletin();
        return new SearchProgress(
                left, bulletin.incumbent(), bulletin.bound(), tally.solutions(), roll.statistics(earlierStatistics));
    }

    public Progress progress(long now) {
        SearchProgress standing = standing();
        double left = 0;
        for (Frontier frontier : standing.frontiers()) {
            left += frontier.share();
        }
        OptionalLong objective = tally.bulletin().incumbentValue();
        return new Progress(
                Duration.ofNanos(now),
                Math.min(standing.solutionCount(), mission.solutionLimit()),
                standing.incumbent(),
                tally.foundBy(),
                objective,
                ending == Ending.FINISHED && objective.isPresent() ? objective : standing.bound(),
                Math.max(0, 1 - left),
                roll.progress(),
                standing.statistics(),
                scheduler.traffic());
    }

    /** Stops for good, after a fault that may have struck in the middle of a step, and claims no proof. */
    public Result abort(SolveFailure fault, long now) {
        end(Ending.FAILED, now);
        Progress progress = progress(now);
        return new Result(progress.solutions() > 0 ? Status.SATISFIED : Status.UNKNOWN, Ending.FAILED, progress, fault);
    }

    private boolean isNews(Exports findings) {
        return (mission.aim().goal() == Goal.BEST && findings.count() > 0)
                || findings.bound().isPresent()
                || !findings.nogoods().isEmpty();
    }

    private static void inform(Node node, long now) {
        Imports news = node.isSaturated() ? null : node.reader.catchUp(now);
        if (news != null) {
            node.informsSinceReport++;
            node.orders.accept(new Order.Inform(news));
        }
    }

    private void checkForEnd(long now) {
        if (tally.isAtLimit()) {
            end(Ending.SOLUTION_LIMIT, now);
        } else if (ledger.isEmpty() || tally.isSettled()) {
            end(Ending.FINISHED, now);
        }
    }

    private void leave(Node node, @Nullable String fault, long now) {
        checkForEnd(now);
        if (node.isHost()) {
            remove(node, false);
            if (fault == null) {
                end(Ending.GAVE_UP, now);
            } else {
                fail(fault, now);
            }
        } else if (fault == null) {
            dismiss(node, Event.Kind.LEFT, "has left", now);
        } else {
            dismiss(node, Event.Kind.NODE_FAILED, "takes no further part, as " + fault, now);
        }
    }

    private void dismiss(Node node, Event.Kind kind, String fate, long now) {
        boolean crashed = kind != Event.Kind.LEFT;
        boolean heldWork = !node.lease.isEmpty();
        Optional<List<Atom>> poison =
                crashed ? suspects.strike(node.lease.reported(), kind == Event.Kind.LOST) : Optional.empty();
        remove(node, crashed);
        if (ending == null) {
            listener.event(new Event(kind, node.name, "worker " + node.name + " " + fate + consequence(heldWork)));
        }
        if (poison.isPresent()) {
            fail(
                    Suspects.STRIKES + " workers crashed in the same region of the search, at depth "
                            + poison.get().size() + "; the last, " + node.name + ", " + fate,
                    now);
        }
    }

    /** What follows from a worker's going. */
    private String consequence(boolean heldWork) {
        int missing = begun ? 0 : mission.waitFor() - roll.readyWorkers();
        if (missing > 0) {
            return "; the search will not start until " + missing + " more "
                    + (missing == 1 ? "worker is" : "workers are") + " ready";
        }
        return heldWork ? "; its work goes to the others" : "";
    }

    private void remove(Node node, boolean crashed) {
        roll.remove(node);
        scheduler.forget(node);
        ledger.revoke(node, crashed);
    }

    private void fail(String message, long now) {
        if (ending == null) {
            failure = message;
            end(Ending.FAILED, now);
        }
    }
}
