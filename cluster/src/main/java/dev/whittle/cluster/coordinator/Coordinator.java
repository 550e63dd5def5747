package dev.whittle.cluster.coordinator;

import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.GapLimit;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.ledger.CrashCounter;
import dev.whittle.cluster.ledger.Ledger;
import dev.whittle.cluster.ledger.LoadBalancer;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.NodeStatus;
import dev.whittle.cluster.protocol.ParentAddress;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.SharedBounds;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a solve over any number of nodes: it balances their load, collects their results, and detects the end. The first
 * to {@link #join} is the host, the node in the coordinator's own process. On a server there is none.
 */
public final class Coordinator {
    /** Where a solve stands that resumes nothing. */
    public static final SearchProgress START =
            new SearchProgress(List.of(Frontier.of(Region.ROOT)), null, OptionalLong.empty(), 0, Statistics.NONE);

    /** How long the end waits for remote nodes' last reports, which only add to the statistics and the checkpoint. */
    private static final long STOP_TIMEOUT = 300_000_000;

    /** The same if they are listing what they have learnt. */
    private static final long KNOWLEDGE_TIMEOUT = 2_000_000_000;

    /** The most literals of the clauses in a checkpoint: a few megabytes, and about all that one search keeps. */
    private static final int SAVED_LITERALS = 1_000_000;

    private final int waitFor;
    private final GapLimit gapLimit;
    private final Listener listener;
    private final Statistics earlierStatistics;
    private final LoadBalancer nodes;
    private final Ledger ledger;
    private final JobResults results;
    private final CrashCounter crashes = new CrashCounter();
    private final WorkerIndices workerIndices = new WorkerIndices();
    private final ProgressTeller teller;
    private final NodeTree tree = new NodeTree();
    private boolean hosted = true;

    private Knowledge knowledge;
    private boolean savesKnowledge;
    private boolean started;
    private @Nullable Ending ending;
    private long endedAt;
    private @Nullable String failure;

    /** Of the options, it heeds the limits of solutions and of the gap, and the number of nodes to wait for. */
    public Coordinator(JobGoal goal, int[] outputs, Options options, SearchProgress start, Listener listener) {
        this.listener = listener;
        waitFor = options.waitFor();
        gapLimit = options.gapLimit();
        earlierStatistics = start.statistics();
        teller = new ProgressTeller(listener, workerIndices);
        nodes = new LoadBalancer(goal, teller::noteHandover);

        ledger = nodes.ledger();
        results = new JobResults(goal, outputs, options.solutionLimit(), nodes.bounds(), start.solutionCount());
        nodes.importFrom(
                nodes.subscribe(),
                new Imports(start.incumbent(), start.bound(), List.of(), List.of(), start.knowledge()));
        knowledge = start.knowledge();
        for (Frontier frontier : start.frontiers()) {
            ledger.add(Subproblem.of(frontier));
        }
    }

    /** The indices that the workers of the next node to join will have: the lowest that are free. */
    public int[] nextWorkerIndices(int threads) {
        return workerIndices.lowestFree(threads);
    }

    /**
     * Says that no node is the host, so that any of them may come and go. Crashes are then counted by the server, which
     * can tell a job's own from a lost machine. Call it before the first node joins.
     */
    public void doWithoutHost() {
        hosted = false;
    }

    /** Has the nodes list what they have learnt if the solve is stopped, for the last {@link #snapshot}. */
    public void saveKnowledgeAtTheEnd() {
        savesKnowledge = true;
    }

    /** Has them do so now. Snapshots hold it once all have answered, or else from the next request on. */
    public void requestKnowledge() {
        finishCollecting();
        nodes.collector().request(SAVED_LITERALS);
    }

    /** Admits a node that knows the problem and its {@link #nextWorkerIndices}, and sends it its first commands. */
    public Participant join(String name, int[] indices, Consumer<SearchCommand> mailbox, long now) {
        Participant node = nodes.register(name, mailbox);
        workerIndices.assign(node, indices);
        admit(node, null, now);
        return node;
    }

    /**
     * The same for a node that other nodes can reach, and that may be placed under one of them.
     *
     * @param setUp is told its parent, if it has one, before any command is sent
     */
    public Participant joinTree(
            String name,
            int[] indices,
            ParentAddress address,
            Consumer<@Nullable ParentAddress> setUp,
            Consumer<SearchCommand> mailbox,
            long now) {
        Participant node = nodes.register(name, mailbox);
        workerIndices.assign(node, indices);
        ParentAddress parent = tree.add(node, address);
        setUp.accept(parent);
        admit(node, parent, now);
        return node;
    }

    public NodeTree tree() {
        return tree;
    }

    /** Takes note of a node that reports to another, and places it anew if it has lost that one. */
    public void receive(Participant child, NodeStatus status, long now) {
        if (!tree.children().contains(child)) {
            return;
        }
        child.noteStatus(status);
        if (status.link() != NodeStatus.Link.OPEN) {
            boolean unreachable = status.link() == NodeStatus.Link.UNREACHABLE;
            ParentAddress parent = tree.move(child, unreachable);
            teller.noteMove(child, unreachable, parent);
            child.send(new SearchCommand.ReportTo(parent));
            admit(child, parent, now);
        }
    }

    /** Enters a report as a whole, or drops it as a whole. The node may send its next once the listener has returned. */
    public void receive(Participant node, WorkReport report, long now) {
        Exports fresh = nodes.enter(node, report, now);
        if (fresh == null) {
            return;
        }
        crashes.observe(node, now);
        List<Solution> solutions = results.enter(node.name(), fresh);
        if (fresh.bound().isPresent()) {
            long bound = nodes.bounds().bound().orElseThrow();
            teller.tell(SolveEvent.Kind.BOUND, node, node.name() + " proves that no solution beats " + bound);
        }
        if (report.purpose() instanceof WorkReport.Stopped last) {
            leave(node, last.failure(), now);
        }
        tick(now);
        if (!solutions.isEmpty()) {
            listener.solutions(solutions);
        }
        node.send(new SearchCommand.AcceptReport());
    }

    /** Takes back the lease of a node that has gone without a last report. */
    public void lose(Participant node, long now) {
        lose(node, "was lost", now);
    }

    /** As {@link #lose(Participant, long)}, with what to say of the node. */
    public void lose(Participant node, String fate, long now) {
        if (node.isPresent()) {
            dismiss(node, SolveEvent.Kind.LOST, fate, now);
            tick(now);
        }
    }

    /** Changes the number of a node's workers. With none, it gives its work back and leaves. */
    public void resize(Participant node, int threads) {
        node.send(
                threads == 0
                        ? new SearchCommand.Stop()
                        : new SearchCommand.Resize(workerIndices.resize(node, threads)));
    }

    /** Replaces the workers with the highest indices by those that are missing below them. */
    public void renumberWorkers() {
        for (Participant node : workerIndices.compact()) {
            node.send(new SearchCommand.Resize(workerIndices.of(node)));
        }
    }

    /** Whether there are nodes, and none of them searches, holds work or wants any. */
    public boolean isIdle(long now) {
        return !nodes.present().isEmpty() && nodes.isQuiescent(now) && !nodes.isWorkHeld();
    }

    /** Does what is due. Call it about ten times a second. */
    public void tick(long now) {
        checkForEnd(now);
        if (ending != null) {
            return;
        }
        nodes.share(now);
        if (!started && missingNodes() <= 0) {
            started = true;
            if (hosted) {
                nodes.scheduler().prime(host());
            }
            nodes.announce(new SearchCommand.Start());
        }
        if (started) {
            nodes.scheduler().dispatch(now, 0);
        }
    }

    /** Asks all nodes for their last report, unless the solve has ended already. */
    public void end(Ending reason, long now) {
        if (ending == null) {
            ending = reason;
            endedAt = now;
            if (savesKnowledge && reason != Ending.FINISHED && reason != Ending.FAILED) {
                nodes.collector().request(SAVED_LITERALS);
            }
            nodes.announce(new SearchCommand.Stop());
            SearchCommand stop = new SearchCommand.Stop();
            tree.children().forEach(child -> child.send(stop));
        }
    }

    public boolean isEnding() {
        return ending != null;
    }

    /** Whether the solve has ended, and no report is worth waiting for. */
    public boolean isOver(long now) {
        return ending != null
                && !(hosted && host().isPresent())
                && ((nodes.present().isEmpty() && tree.children().isEmpty())
                        || now - endedAt >= (nodes.collector().isWaiting() ? KNOWLEDGE_TIMEOUT : STOP_TIMEOUT));
    }

    /** The result, once it {@link #isOver}. The cause is what stopped the host, if anything did. */
    public SolveResult result(long now, @Nullable Throwable cause) {
        SolveStatus status = results.status(ledger.isEmpty());
        // The last reports can complete a search that was being stopped for another reason.
        boolean finished = (ledger.isEmpty() || results.isSettled()) && !results.isAtLimit();
        Ending reason = finished ? Ending.FINISHED : Objects.requireNonNull(ending);
        ending = reason;
        SolveFailure fault = reason == Ending.FAILED ? new SolveFailure(String.valueOf(failure), cause) : null;
        return new SolveResult(status, reason, progress(snapshot(), now), fault);
    }

    /** All that a checkpoint must hold of the search. */
    public SearchProgress snapshot() {
        List<Frontier> left = new ArrayList<>(results.withheld());
        if (!results.isSettled()) {
            left.addAll(ledger.frontiers());
        }
        SharedBounds bounds = nodes.bounds();
        Statistics statistics = earlierStatistics.plus(nodes.statistics());
        if (!nodes.collector().isWaiting() || ending != null) {
            finishCollecting();
        }
        return new SearchProgress(left, bounds.incumbent(), bounds.bound(), results.solutions(), statistics)
                .with(left.isEmpty() ? Knowledge.NONE : knowledge, "");
    }

    /** What users are shown, given a {@link #snapshot} that was just taken. */
    Progress progress(SearchProgress snapshot, long now) {
        return teller.progress(snapshot, nodes, results, ending == Ending.FINISHED, now);
    }

    private void finishCollecting() {
        Knowledge collected = nodes.collector().finish();
        knowledge = collected == null ? knowledge : collected.orElse(knowledge);
    }

    private void admit(Participant node, @Nullable ParentAddress parent, long now) {
        if (parent == null) {
            nodes.admitNode(node);
        } else if (ending != null) {
            node.send(new SearchCommand.Stop());
        }
        tick(now);
    }

    private Participant host() {
        return nodes.all().get(0);
    }

    private boolean isHost(Participant node) {
        return hosted && node.equals(host());
    }

    /** How many more remote nodes must be ready before the search starts. */
    private int missingNodes() {
        int missing = waitFor;
        for (Participant node : nodes.all()) {
            missing -= node.isPresent() && node.hasCompiled() && !isHost(node) ? 1 : 0;
        }
        return missing;
    }

    private void checkForEnd(long now) {
        if (results.isAtLimit()) {
            end(Ending.SOLUTION_LIMIT, now);
        } else if (ledger.isEmpty() || results.isSettled()) {
            end(Ending.FINISHED, now);
        } else if (gapLimit.isMet(
                nodes.bounds().incumbentValue(), nodes.bounds().bound())) {
            end(Ending.GAP_LIMIT, now);
        }
    }

    private void leave(Participant node, @Nullable String fault, long now) {
        checkForEnd(now);
        if (isHost(node)) {
            nodes.remove(node, false);
            end(fault == null ? Ending.GAVE_UP : Ending.FAILED, now);
            failure = failure == null ? fault : failure;
        } else if (fault == null) {
            dismiss(node, SolveEvent.Kind.LEFT, "has left", now);
        } else {
            dismiss(node, SolveEvent.Kind.NODE_FAILED, "takes no further part, as " + fault, now);
        }
    }

    private void dismiss(Participant node, SolveEvent.Kind kind, String fate, long now) {
        boolean crashed = kind != SolveEvent.Kind.LEFT;
        boolean heldWork = node.holdsWork();
        Optional<List<Atom>> poison = crashed && hosted
                ? crashes.count(node.reportedFrontiers(), kind == SolveEvent.Kind.LOST)
                : Optional.empty();
        nodes.remove(node, crashed);
        workerIndices.release(node);
        tree.remove(node);
        if (ending != null) {
            return;
        }
        teller.noteDeparture(kind, node, fate, heldWork, started ? 0 : missingNodes());
        if (poison.isPresent()) {
            failure = CrashCounter.MOST_CRASHES + " workers crashed in the same region of the search, at depth "
                    + poison.get().size() + "; the last, " + node.name() + ", " + fate;
            end(Ending.FAILED, now);
        }
    }
}
