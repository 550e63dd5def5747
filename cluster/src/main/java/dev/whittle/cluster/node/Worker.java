package dev.whittle.cluster.node;

import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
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

    /** The regions of its assignment that it has yet to open. */
    private @Nullable Frontier backlog;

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
            collect();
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
        backlog = subproblem.frontier().withoutDeepest();
        holding = true;
        hasSearchedRegion = false;
        changed = true;
    }

    private @Nullable Region split() {
        if (backlog == null) {
            return explorer.split();
        }
        Region largest = backlog.largest();
        backlog = backlog.withoutLargest();
        return largest;
    }

    /** Drains the explorer, and opens its next region if it has finished one. */
    private void collect() {
        changed = true;
        Exports exports = explorer.drain();
        if (!exports.isEmpty()) {
            reporter.add(exports);
            if (limits != null) {
                limits.note(exports);
            }
            if (goal == Goal.BEST && exports.count() > 0) {
                reporter.hurry();
            }
        }
        while (backlog != null && explorer.wantsRegion()) {
            open(Subproblem.of(backlog));
        }
        holding &= !explorer.wantsRegion();
        splitRequested &= holding;
    }

    private WorkReport report(WorkReport.Purpose purpose, long now) {
        changed = false;
        List<Frontier> frontiers = new ArrayList<>(2);
        for (Frontier frontier : new Frontier[] {explorer.frontier(), backlog}) {
            if (frontier != null) {
                frontiers.add(frontier);
            }
        }
        return reporter.report(purpose, frontiers, explorer.isIdle() ? 0 : 1, explorer.statistics(), now);
    }
}
