package dev.whittle.cluster.node;

import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.ledger.CrashCounter;
import dev.whittle.cluster.ledger.Ledger;
import dev.whittle.cluster.ledger.LoadBalancer;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.share.ClausePool;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Statistics;
import dev.whittle.serialization.DecodingException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One process in a job. To its workers it is a coordinator, which moves regions among them by reference; to the
 * coordinator it is one large worker. In a large cluster other nodes may be its children, which are to it further workers.
 *
 * <p>Its ledger is built from whole reports, so it is consistent at any moment, and reporting never halts a worker. An
 * incumbent is entered for the next report before another worker is sent it, so no report rests on one that it does not
 * carry. Whoever drives a node calls {@link #poll} after each other call, and about ten times a second. If any call
 * throws, the ledger may be half changed: drop the node, and its last report stands.
 */
public final class Node {
    /** How long a worker waits for its neighbours to split before the node requests work from outside. */
    private static final long LOCAL_SPLIT_TIMEOUT = 50_000_000;

    /** How long the last report waits for the workers' own. */
    private static final long STOP_TIMEOUT = 50_000_000;

    /** The same for its children's. */
    private static final long CHILDREN_STOP_TIMEOUT = 200_000_000;

    /** The same if they are listing what they have learnt. */
    private static final long KNOWLEDGE_TIMEOUT = 1_000_000_000;

    private final int threads;
    private final boolean alone;
    private final StatePacker packer;
    private final LoadBalancer workers;
    private final Ledger ledger;
    private final ClausePool.Subscriber otherNodes;
    private final Reporter reporter;
    private final List<Participant> ownWorkers = new ArrayList<>();
    private final ChildNodes children = new ChildNodes();
    private final List<Participant> awaitingAcceptance = new ArrayList<>();

    private boolean started;
    private boolean splitRequested;
    private boolean stopping;
    private boolean stopped;
    private long stoppingSince;
    private volatile @Nullable Throwable failure;

    /** A node that is alone can never be joined by another, so it stops by itself when its workers can do no more. */
    public Node(JobGoal goal, int threads, boolean alone, ReportPeriods periods, StatePacker packer) {
        this.threads = threads;
        this.alone = alone;
        this.packer = packer;
        workers = new LoadBalancer(goal, children::noteHandover);
        ledger = workers.ledger();
        otherNodes = workers.subscribe();
        reporter = new Reporter(periods);
    }

    public Participant addWorker(Consumer<SearchCommand> mailbox) {
        Participant worker = workers.add("worker", mailbox);
        worker.convertBy(this::unpacked);
        ownWorkers.add(worker);
        return worker;
    }

    /** Admits another node, which is then to {@link #receive(Participant, WorkReport, long) report} like a worker. */
    public Participant addChild(Consumer<SearchCommand> mailbox) {
        Participant child = workers.register("child", mailbox);
        child.convertBy(this::packed);
        workers.admitNode(child);
        children.add(child);
        return child;
    }

    /** Takes back the lease of a child that has gone without a last report. */
    public void lose(Participant child, long now) {
        if (child.isPresent()) {
            dismissCrashed(child, true, now);
        }
    }

    /** Obeys the coordinator. */
    public void receive(SearchCommand command, long now) {
        reporter.note(command, now);
        if (command instanceof SearchCommand.AssignWork assignment) {
            ledger.add(children.isEmpty() ? unpacked(assignment.subproblem()) : assignment.subproblem());
            children.noteSupply();
            stopIfFailed(now);
        } else if (command instanceof SearchCommand.RequestSplit) {
            splitRequested = true;
        } else if (command instanceof SearchCommand.Import shared) {
            workers.importFrom(otherNodes, shared.imports());
        } else if (command instanceof SearchCommand.RequestKnowledge request) {
            workers.collector().request(request.literals());
        } else if (command instanceof SearchCommand.Start && !stopping) {
            started = true;
            // The incumbent of a resumed run must reach the workers before they search.
            workers.shareAtOnce();
            workers.announce(command);
        } else if (command instanceof SearchCommand.Stop) {
            stop(now);
        }
    }

    /** Enters a worker's report. */
    public void receive(Participant worker, WorkReport report, long now) {
        Exports fresh = workers.enter(worker, report, now);
        if (fresh == null) {
            return;
        }
        reporter.add(fresh);
        if (!fresh.solutions().isEmpty() || (fresh.count() > 0 && alone)) {
            reporter.hurry();
        }
        children.noteReport(worker, report, now);
        if (report.purpose() instanceof WorkReport.Stopped last && last.failure() != null) {
            dismissCrashed(worker, false, now);
        } else if (report.purpose() instanceof WorkReport.Stopped) {
            workers.remove(worker, false);
        } else {
            awaitingAcceptance.add(worker);
        }
    }

    /** Stops the node, as a worker has thrown. Its last report stands; what it did after that is forgotten. */
    public void fail(Participant worker, Throwable cause, long now) {
        workers.remove(worker, false);
        fail(cause, now);
    }

    /** What stopped the node, if a fault did. Any thread may ask. */
    public @Nullable Throwable failure() {
        return failure;
    }

    /** Does what is due among the workers, and returns the next report for the coordinator, if one is due. */
    public @Nullable WorkReport poll(long now) {

        if (!stopping) {
            balance(now);
        }
        if (!workers.collector().isWaiting()) {
            reporter.addKnowledge(workers.collector().finish());
        }
        WorkReport report = stopping ? lastReport(now) : nextReport(now);
        if (!reporter.isFull()) {
            for (Participant worker : awaitingAcceptance) {
                worker.send(new SearchCommand.AcceptReport());
            }
            awaitingAcceptance.clear();
        }
        return report;
    }

    /** A failure of the search, in words for users. */
    public static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "the search ran out of memory";
        }
        return failure instanceof SolveFailure ? String.valueOf(failure.getMessage()) : "the search failed: " + failure;
    }

    /** A state that cannot be unpacked stops the node, and its decisions go back with the last report. */
    private Subproblem unpacked(Subproblem subproblem) {
        if (!(subproblem.state() instanceof Subproblem.Packed packed)) {
            return subproblem;
        }
        try {
            return Subproblem.of(packer.unpack(subproblem.frontier().path(), packed));
        } catch (SolveFailure | DecodingException unfit) {
            failure = failure == null ? unfit : failure;
            return Subproblem.of(subproblem.frontier());
        }
    }

    /** A region that keeps crashing children goes back to the coordinator as a failure, which it counts in turn. */
    private void dismissCrashed(Participant child, boolean lost, long now) {
        boolean poisoned = children.noteCrash(child, lost);
        workers.remove(child, true);
        if (poisoned) {
            fail(
                    new SolveFailure(
                            CrashCounter.MOST_CRASHES + " workers that report to it crashed in the same region", null),
                    now);
        }
    }

    private void balance(long now) {
        splitRequested &= !ledger.isEmpty();
        workers.share(now);
        if (started && !reporter.holdsUnconfirmedWork()) {
            workers.scheduler().dispatch(now, splitRequested ? 1 : 0);
            stopIfFailed(now);
        }
        if (alone && started && workers.all().size() == threads && workers.isQuiescent(now)) {
            stop(now);
        }
    }

    private @Nullable WorkReport nextReport(long now) {
        if (!reporter.mayReport() || !isAnyReady(ownWorkers)) {
            return null;
        }
        if (splitRequested && ledger.hasQueued() && !reporter.holdsUnconfirmedWork()) {
            splitRequested = false;
            return report(new WorkReport.WorkSplit(packed(ledger.withdraw())), now);
        }
        long wait = workers.scheduler().longestWait(now);
        boolean isStarved = wait >= 0 && !ledger.hasQueued() && (ledger.isEmpty() || wait > LOCAL_SPLIT_TIMEOUT);
        boolean wantsWork = isStarved || children.isRunningOut(now);
        if (reporter.isDue(now, wantsWork, ledger.isEmpty(), !alone && otherNodes.isBehind())) {
            return report(wantsWork ? new WorkReport.WorkRequest() : new WorkReport.Update(), now);
        }
        return null;
    }

    /** A worker that is still compiling has nothing to report, so it is not waited for. */
    private @Nullable WorkReport lastReport(long now) {
        long timeout = workers.collector().isWaiting()
                ? KNOWLEDGE_TIMEOUT
                : children.isEmpty() ? STOP_TIMEOUT : CHILDREN_STOP_TIMEOUT;
        if (stopped || (isAnyReady(workers.present()) && now - stoppingSince < timeout)) {
            return null;
        }
        reporter.addKnowledge(workers.collector().finish());
        stopped = true;
        Throwable cause = failure;
        return report(new WorkReport.Stopped(cause == null ? null : describe(cause)), now);
    }

    private WorkReport report(WorkReport.Purpose purpose, long now) {
        if (!alone) {
            reporter.add(new Exports(List.of(), 0, OptionalLong.empty(), null, otherNodes.read(), false));
        }
        int busy = 0;
        Statistics statistics = Statistics.NONE;
        for (Participant worker : ownWorkers) {
            busy += worker.busyWorkers();
            statistics = statistics.plus(worker.statistics());
        }
        return reporter.report(purpose, ledger.frontiers(), busy, statistics, children.totals(), now);
    }

    private Subproblem packed(Subproblem subproblem) {
        return subproblem.state() instanceof Subproblem.InMemory
                ? new Subproblem(subproblem.frontier(), packer.pack(subproblem.firstRegion()))
                : subproblem;
    }

    private static boolean isAnyReady(Collection<Participant> participants) {
        for (Participant participant : participants) {
            if (participant.isPresent() && participant.isReady()) {
                return true;
            }
        }
        return false;
    }

    private void fail(Throwable cause, long now) {
        if (failure == null) {
            failure = cause;
        }
        stop(now);
    }

    private void stopIfFailed(long now) {
        if (failure != null) {
            stop(now);
        }
    }

    private void stop(long now) {
        if (!stopping) {
            stopping = true;
            stoppingSince = now;
            workers.announce(new SearchCommand.Stop());
        }
    }
}
