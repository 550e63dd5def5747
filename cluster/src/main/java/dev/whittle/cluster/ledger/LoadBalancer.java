package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.share.ClausePool;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.SharedBounds;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One level of the master-worker hierarchy: the coordinator over its nodes, or a node over its workers. It enters
 * reports in the {@link Ledger}, lets the {@link Scheduler} move work, and shares what each finds with the others.
 */
public final class LoadBalancer {
    /** The pause between two rounds of sharing grows with the participants, so that sharing cannot take all the time. */
    private static final long SHARING_PAUSE_PER_PARTICIPANT = 200_000;

    private final JobGoal goal;
    private final Ledger ledger = new Ledger();
    private final Scheduler scheduler;
    private final SharedBounds bounds;
    private final ClausePool clauses = new ClausePool();
    private final List<Participant> all = new ArrayList<>();
    private final Set<Participant> present = new LinkedHashSet<>();
    private final KnowledgeCollector collector = new KnowledgeCollector(present);
    private Knowledge restored = Knowledge.NONE;

    /** The last that all were told, and that whoever joins later is told too. */
    private @Nullable SearchCommand announcement;

    private boolean hasUnshared;
    private long sharingAt;
    private int busyWorkers;

    public LoadBalancer(JobGoal goal, Scheduler.HandoverListener listener) {
        this.goal = goal;
        scheduler = new Scheduler(ledger, listener);
        bounds = new SharedBounds(goal.objective());
    }

    /** Whether any who is present holds work. */
    public boolean isWorkHeld() {
        for (Participant participant : present()) {
            if (participant.holdsWork()) {
                return true;
            }
        }
        return false;
    }

    public Ledger ledger() {
        return ledger;
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public KnowledgeCollector collector() {
        return collector;
    }

    public SharedBounds bounds() {
        return bounds;
    }

    public ClausePool.Subscriber subscribe() {
        return clauses.subscribe();
    }

    /** All who have ever joined, in that order. */
    public List<Participant> all() {
        return all;
    }

    public Collection<Participant> present() {
        return present;
    }

    /** Admits a worker of this process, and brings it up to date. */
    public Participant add(String name, Consumer<SearchCommand> mailbox) {
        Participant added = register(name, mailbox);
        admit(added);
        return added;
    }

    /** Counts a node among {@link #all}, but has no dealings with it before {@link #admitNode}. */
    public Participant register(String name, Consumer<SearchCommand> mailbox) {
        Participant added = new Participant(all.size(), name, mailbox, subscribe());
        all.add(added);
        return added;
    }

    public void admitNode(Participant node) {
        node.remote = true;
        clauses.useRemoteRounds();
        admit(node);
    }

    /** Takes back a participant's lease. Whatever it reports later is dropped. */
    public void remove(Participant gone, boolean crashed) {
        busyWorkers -= gone.groupWorkers;
        gone.groupWorkers = 0;
        present.remove(gone);
        gone.present = false;
        // It is kept for its statistics, but its session and all that is queued there can go.
        gone.redirect(command -> {});
        scheduler.forget(gone);
        collector.forget(gone);
        ledger.revoke(gone, crashed);
    }

    /** Tells all participants, also those yet to join, to start or to stop. */
    public void announce(SearchCommand command) {
        announcement = command;
        for (Participant participant : present) {
            participant.send(command);
        }
    }

    /**
     * Enters a report as a whole, or drops it as a whole and returns null.
     *
     * @return what is new in it, but for the no-goods, which are in the pool
     */
    public @Nullable Exports enter(Participant sender, WorkReport report, long now) {
        if (!ledger.enter(sender, report)) {
            return null;
        }
        boolean missedImports = sender.isImportWindowFull();
        sender.lastReportAt = now;
        sender.importsSeen = report.importsSeen();
        sender.children = report.children();
        sender.busyWorkers = report.busyWorkers();

        sender.statistics = report.statistics();
        scheduler.update(sender, report, now);
        Exports fresh = absorb(sender, report.exports());
        if (report.knowledge() != null) {
            collector.enter(sender, report.knowledge());
        }
        countWork(sender, report);
        if (missedImports) {
            shareWith(sender);
        }
        return fresh;
    }

    /** Takes in what was found elsewhere: by other nodes, or by the run that this one resumes. */
    public void importFrom(ClausePool.Subscriber source, Imports imports) {
        if (imports.incumbent() != null) {
            bounds.offer(imports.incumbent());
        }
        if (imports.bound().isPresent()) {
            bounds.tighten(imports.bound().getAsLong());
        }
        for (Nogood nogood : imports.nogoods()) {
            source.forward(nogood);
        }
        imports.refutations().forEach(refutation -> close(refutation, null));
        restored = imports.restored().isEmpty() ? restored : imports.restored();
        hasUnshared = true;
    }

    /** Sends each participant what it has not seen, if a round of sharing is due. */
    public void share(long now) {
        if (hasUnshared && now >= sharingAt) {
            sharingAt = now + SHARING_PAUSE_PER_PARTICIPANT * present.size();
            shareAtOnce();
        }
    }

    /** The same without a pause. */
    public void shareAtOnce() {
        hasUnshared = false;
        for (Participant participant : present) {
            shareWith(participant);
        }
    }

    /** Whether every participant is idle, wants no work, and has seen all that could wake it. */
    public boolean isQuiescent(long now) {
        boolean quiescent = !hasUnshared && scheduler.longestWait(now) < 0;
        for (Participant participant : present) {
            quiescent &= participant.isReady()
                    && participant.busyWorkers == 0
                    && participant.importsSeen == participant.importsSent
                    && !participant.lease.hasUnreportedAssignments();
        }
        return quiescent;
    }

    /** The sum over all who have ever joined. */
    public Statistics statistics() {
        Statistics sum = Statistics.NONE;
        for (Participant participant : all) {
            sum = sum.plus(participant.statistics);
        }
        return sum;
    }

    private void admit(Participant added) {
        present.add(added);
        shareWith(added);
        if (announcement != null) {
            added.send(announcement);
        }
    }

    /** Rounds of sharing end by the work of all workers at and below this level. */
    private void countWork(Participant sender, WorkReport report) {
        int workers = report.busyWorkers() + report.children().busyWorkers();
        long work = report.statistics().total(Counter.WORK) + report.children().work();
        busyWorkers += workers - sender.groupWorkers;
        hasUnshared |= clauses.noteWork(work - sender.groupWork, Math.max(1, busyWorkers));
        sender.groupWorkers = workers;
        sender.groupWork = work;
    }

    private Exports absorb(Participant sender, Exports exports) {
        List<Solution> solutions = exports.solutions();
        long count = exports.count();
        if (goal.kind() == Goal.BEST) {
            solutions = new ArrayList<>();
            for (Solution solution : exports.solutions()) {
                if (bounds.offer(solution)) {
                    solutions.add(solution);
                    sender.knownIncumbent = solution.values();
                    hasUnshared = true;
                }
            }
            count = solutions.size();
        }
        boolean tighter =
                exports.bound().isPresent() && bounds.tighten(exports.bound().getAsLong());
        if (tighter) {
            sender.knownBound = bounds.bound();
        }
        hasUnshared |= tighter;
        exports.refutations().forEach(refutation -> close(refutation, sender));
        for (Nogood nogood : exports.nogoods()) {
            hasUnshared |= sender.clauses.offer(nogood);
        }
        return new Exports(
                solutions,
                count,
                tighter ? exports.bound() : OptionalLong.empty(),
                tighter ? exports.boundMember() : null,
                List.of(),
                exports.proved(),
                exports.refutations());
    }

    /** The one who reported a refutation has closed its own regions already. */
    private void close(Nogood refutation, @Nullable Participant sender) {
        ledger.close(refutation);
        for (Participant holder : present) {
            if (!holder.equals(sender) && holder.lease.isNarrowedBy(refutation)) {
                holder.refutations.add(refutation);
                hasUnshared = true;
            }
        }
    }

    /** No-goods may rest on the incumbent, so they never go without it. */
    private void shareWith(Participant reader) {
        if (reader.isImportWindowFull()) {
            return;
        }
        Solution incumbent = bounds.incumbent();
        Solution newIncumbent = incumbent == null || incumbent.values() == reader.knownIncumbent ? null : incumbent;
        OptionalLong newBound = bounds.bound().equals(reader.knownBound) ? OptionalLong.empty() : bounds.bound();
        List<Nogood> nogoods = reader.clauses.read();
        Knowledge known = reader.hasRestored ? Knowledge.NONE : restored;
        List<Nogood> refutations = List.copyOf(reader.refutations);
        if (newIncumbent != null
                || newBound.isPresent()
                || !nogoods.isEmpty()
                || !refutations.isEmpty()
                || !known.isEmpty()) {
            reader.refutations.clear();
            reader.hasRestored |= !known.isEmpty();
            reader.knownIncumbent = incumbent == null ? null : incumbent.values();
            reader.knownBound = bounds.bound();
            reader.importsSent++;
            reader.send(new SearchCommand.Import(new Imports(newIncumbent, newBound, nogoods, refutations, known)));
        }
    }
}
