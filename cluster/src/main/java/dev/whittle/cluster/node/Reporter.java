package dev.whittle.cluster.node;

import dev.whittle.cluster.protocol.ChildTotals;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.WorkReport;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what a worker or a node has found, and decides when to report it. Only one report is under way at a time (stop
 * and wait), so a slow reader of solutions slows the search instead of filling memory.
 */
final class Reporter {
    /** The words of unreported solutions at which no more should be added. */
    private static final long MOST_WORDS = 1 << 16;

    /** What a solution weighs beside its values, in words. */
    private static final int SOLUTION_OVERHEAD = 6;

    /** A routine report waits so many times as long as the last report waited to be accepted. */
    private static final long BACKOFF = 50;

    /** Listing a frontier takes time for each decision, so a deep search reports less often. */
    private static final long PAUSE_PER_DECISION = 2_000;

    private final ReportPeriods periods;

    private List<Solution> solutions = new ArrayList<>();
    private List<Nogood> nogoods = new ArrayList<>();
    private List<Nogood> refutations = new ArrayList<>();
    private @Nullable Knowledge knowledge;
    private OptionalLong bound = OptionalLong.empty();
    private @Nullable String boundMember;
    private long count;
    private long words;
    private boolean proved;

    private long sent;
    private long accepted;
    private long assignmentsSeen;
    private long importsSeen;
    private long importsReported;
    private long lastReportAt;
    private long acceptanceDelay;
    private long depthPause;
    private boolean urgent;
    private boolean reportedRequest;
    private boolean reportedEmpty;

    /** The report that must be accepted before suspect work is opened. */
    private long awaited;

    Reporter(ReportPeriods periods) {
        this.periods = periods;
    }

    /** Adds exports that are later than those it has, so that their bound is the tighter one. */
    void add(Exports exports) {
        for (Solution solution : exports.solutions()) {
            solutions.add(solution);
            words += solution.values().length + SOLUTION_OVERHEAD;
        }
        nogoods.addAll(exports.nogoods());
        refutations.addAll(exports.refutations());
        if (exports.bound().isPresent()) {
            bound = exports.bound();
            boundMember = exports.boundMember();
        }
        count += exports.count();
        proved |= exports.proved();
        urgent |= bound.isPresent() || proved || !refutations.isEmpty() || isFull();
    }

    /** Adds the answer to a request for knowledge, if there is one. */
    void addKnowledge(@Nullable Knowledge answer) {
        if (answer != null) {
            knowledge = answer;
            urgent = true;
        }
    }

    /** Makes the next report due at once. */
    void hurry() {
        urgent = true;
    }

    /** Takes note of a command, which the next report will account for. */
    void note(SearchCommand command, long now) {
        if (command instanceof SearchCommand.AssignWork assignment) {
            assignmentsSeen++;
            reportedRequest = false;
            reportedEmpty = false;
            if (assignment.suspect()) {
                urgent = true;
                awaited = sent + 1;
            }
        } else if (command instanceof SearchCommand.Import) {
            urgent |= ++importsSeen - importsReported >= SearchCommand.Import.WINDOW;
        } else if (command instanceof SearchCommand.AcceptReport) {
            acceptanceDelay = now - lastReportAt;
            accepted = sent;
        }
    }

    boolean isUrgent() {
        return urgent;
    }

    boolean isFull() {
        return words >= MOST_WORDS;
    }

    /** Whether there is suspect work of which the coordinator may not know that it has arrived. */
    boolean holdsUnconfirmedWork() {
        return accepted < awaited;
    }

    boolean mayReport() {
        return accepted == sent;
    }

    /**
     * Whether a report is due, given that one {@link #mayReport}.
     *
     * @param sharing whether the sender has no-goods that it has yet to add
     */
    boolean isDue(long now, boolean wantsWork, boolean empty, boolean sharing) {
        long usual = sharing || !nogoods.isEmpty() || !solutions.isEmpty() ? periods.sharing() : periods.routine();
        // A slow answer shows a backlog at the coordinator, which routine reports then leave to the urgent ones.
        long period = Math.max(usual + depthPause, Math.min(BACKOFF * acceptanceDelay, periods.longest()));
        return sent == 0
                || urgent
                || wantsWork != reportedRequest
                || empty != reportedEmpty
                || now - lastReportAt >= period;
    }

    WorkReport report(
            WorkReport.Purpose purpose,
            List<Frontier> frontiers,
            int busyWorkers,
            Statistics statistics,
            ChildTotals children,
            long now) {
        Exports exports = new Exports(solutions, count, bound, boundMember, nogoods, proved, refutations);
        Knowledge answer = knowledge;
        knowledge = null;
        refutations = new ArrayList<>();
        solutions = new ArrayList<>();
        nogoods = new ArrayList<>();
        bound = OptionalLong.empty();
        boundMember = null;
        count = 0;
        words = 0;
        proved = false;

        urgent = false;
        lastReportAt = now;
        importsReported = importsSeen;
        reportedRequest = purpose instanceof WorkReport.WorkRequest;
        reportedEmpty = frontiers.isEmpty();
        depthPause = reportedEmpty ? 0 : frontiers.get(0).path().size() * PAUSE_PER_DECISION;
        return new WorkReport(
                purpose,
                ++sent,
                assignmentsSeen,
                importsSeen,
                exports,
                frontiers,
                busyWorkers,
                statistics,
                answer,
                children);
    }
}
