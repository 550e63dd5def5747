package dev.whittle.cluster.node;

import dev.whittle.cluster.protocol.ChildTotals;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Region;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search thread's side of the protocol: it searches a step at a time, and between steps obeys its node and reports.
 * Whoever drives it calls {@link #poll} at the start, and after each {@link #receive} and {@link #search}.
 */
public final class Worker {
    private final Explorer explorer;
    private final Goal goal;
    private final Reporter reporter = new Reporter(ReportPeriods.WORKER);

    private final Backlog backlog = new Backlog();
    private boolean started;
    private boolean stopping;
    private boolean stopped;
    private boolean holding;
    private boolean splitRequested;
    private boolean hasSearchedRegion;
    private boolean changed = true;

    /** Null unless it searches alone. */
    private @Nullable LocalLimits limits;

    public Worker(Explorer explorer, Goal goal) {
        this.explorer = explorer;
        this.goal = goal;
    }

    /**
     * Says that no other worker searches. It then pauses as soon as it has no region or reaches a limit, and not only
     * when it is told to stop, so that the counters of a run on one thread repeat.
     */
    public void searchAlone(LocalLimits ofTheJob) {
        limits = ofTheJob;
    }

    /** Undoes {@link #searchAlone}. */
    public void searchWithOthers() {
        limits = null;
    }

    public void receive(SearchCommand command, long now) {
        reporter.note(command, now);
        if (command instanceof SearchCommand.AssignWork assignment) {
            open(assignment.subproblem());
        } else if (command instanceof SearchCommand.RequestSplit) {
            splitRequested = holding;
        } else if (command instanceof SearchCommand.Import shared) {
            explorer.receive(shared.imports());
            if (limits != null) {
                limits.note(shared.imports());
            }
            shared.imports().refutations().forEach(this::close);
            collect();
        } else if (command instanceof SearchCommand.RequestKnowledge request) {
            reporter.addKnowledge(explorer.knowledge(request.literals()));
        } else if (command instanceof SearchCommand.Start) {
            started = true;
        } else if (command instanceof SearchCommand.Stop) {
            stopping = true;
        }
    }

    /** Whether to call {@link #search}. An urgent report goes first, as a step can be long while a network is built. */
    public boolean canSearch() {
        boolean waitsForTheEnd = limits != null && (explorer.wantsRegion() || limits.isReached());
        return started && !stopping && !waitsForTheEnd && !reporter.isUrgent() && !explorer.isIdle();
    }

    /** Searches for about a millisecond. */
    public void search() {
        explorer.step();
        hasSearchedRegion = true;
        collect();
    }

    /** Whether it has made its last report. */
    public boolean isStopped() {
        return stopped;
    }

    /** The next report, if one is due. */
    public @Nullable WorkReport poll(long now) {
        if (stopping && !stopped) {
            stopped = true;
            return report(new WorkReport.Stopped(null), now);
        }
        if (stopped || !reporter.mayReport()) {
            return null;
        }
        Region spare = splitRequested && hasSearchedRegion ? split() : null;
        if (spare != null) {
            splitRequested = false;
            collect();
            return report(new WorkReport.WorkSplit(Subproblem.of(spare)), now);
        }
        boolean wantsWork = explorer.wantsRegion();
        // A worker that pauses is not polled until its next command, so it keeps nothing back.
        if ((changed && !canSearch()) || reporter.isDue(now, wantsWork, !holding, false)) {
            return report(wantsWork ? new WorkReport.WorkRequest() : new WorkReport.Update(), now);
        }
        return null;
    }

    private void open(Subproblem subproblem) {
        explorer.open(subproblem.firstRegion());
        backlog.add(subproblem.frontier().withoutDeepest());
        holding = true;
        hasSearchedRegion = false;
        changed = true;
    }

    private @Nullable Region split() {
        return backlog.isEmpty() ? explorer.split() : backlog.removeLargest();
    }

    /** Drops the regions that contain a refutation. If the explorer has any, the rest of its own is opened anew. */
    private void close(Nogood refutation) {
        Frontier current = explorer.frontier();
        if (current != null && current.isNarrowedBy(refutation)) {
            explorer.abandon();
            backlog.add(current);
        }
        backlog.close(refutation);
    }

    /** Drains the explorer, and opens its next region if it has finished one. */
    private void collect() {
        changed = true;
        Exports exports = explorer.drain();
        if (!exports.isEmpty()) {
            reporter.add(exports);
            exports.refutations().forEach(this::close);
            if (limits != null) {
                limits.note(exports);
            }
            if (goal == Goal.BEST && exports.count() > 0) {
                reporter.hurry();
            }
        }
        while (!backlog.isEmpty() && explorer.wantsRegion()) {
            open(Subproblem.of(backlog.removeLast()));
        }
        holding &= !explorer.wantsRegion();
        splitRequested &= holding;
    }

    private WorkReport report(WorkReport.Purpose purpose, long now) {
        changed = false;
        List<Frontier> frontiers = new ArrayList<>(2);
        Frontier current = explorer.frontier();
        if (current != null) {
            frontiers.add(current);
        }
        frontiers.addAll(backlog.frontiers());
        return reporter.report(
                purpose, frontiers, explorer.isIdle() ? 0 : 1, explorer.statistics(), ChildTotals.NONE, now);
    }
}
