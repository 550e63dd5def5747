package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.ChildTotals;
import dev.whittle.cluster.protocol.NodeStatus;
import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.engine.share.ClausePool;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A node as the coordinator knows it, or a worker as its node does. A process that joins again is a new participant. */
public final class Participant {
    final int number;
    final Lease lease = new Lease();
    final ClausePool.Subscriber clauses;

    /** Those that close some of its regions, and that it has yet to be sent. */
    final List<Nogood> refutations = new ArrayList<>();

    boolean present = true;
    boolean hasRestored;
    long lastReportAt;
    int busyWorkers;
    boolean remote;
    boolean hasStatus;
    ChildTotals children = ChildTotals.NONE;

    /** Its busy workers and its work at its last report, with those of its children. */
    int groupWorkers;

    long groupWork;

    Statistics statistics = Statistics.NONE;

    long importsSent;
    long importsSeen;
    OptionalLong knownBound = OptionalLong.empty();

    /** The depth by which it stands among the donors; it changes only while it is not among them. */
    int rank;

    private final String name;
    private Consumer<SearchCommand> mailbox;
    private @Nullable UnaryOperator<Subproblem> conversion;

    /** The values of the best solution that it has found or been sent. */
    long @Nullable [] knownIncumbent;

    Participant(int number, String name, Consumer<SearchCommand> mailbox, ClausePool.Subscriber clauses) {
        this.number = number;
        this.name = name;
        this.mailbox = mailbox;
        this.clauses = clauses;
    }

    public void send(SearchCommand command) {
        mailbox.accept(command);
    }

    /** Sends later commands elsewhere, as when an actor has taken over. */
    public void redirect(Consumer<SearchCommand> newMailbox) {
        mailbox = newMailbox;
    }

    /** Has each subproblem packed or unpacked before it is sent. */
    public void convertBy(UnaryOperator<Subproblem> newConversion) {
        conversion = newConversion;
    }

    /** Takes the figures of a node that reports to another. */
    public void noteStatus(NodeStatus status) {
        hasStatus |= status.link() == NodeStatus.Link.OPEN;
        busyWorkers = status.busyWorkers();
        statistics = status.statistics();
    }

    /** Whether it may be in another process, and so may fall silent. */
    public boolean isRemote() {
        return remote;
    }

    public long work() {
        return groupWork;
    }

    public ChildTotals children() {
        return children;
    }

    public String name() {
        return name;
    }

    public boolean isPresent() {
        return present;
    }

    /** Whether it has reported, which it does once it has compiled the model. */
    public boolean isReady() {
        return lease.hasReport();
    }

    /** The same, also for a node that reports to another. */
    public boolean hasCompiled() {
        return isReady() || hasStatus;
    }

    public boolean holdsWork() {
        return !lease.isEmpty();
    }

    /** What it held at its last report. */
    public List<Frontier> reportedFrontiers() {
        return lease.reported();
    }

    public int busyWorkers() {
        return present ? busyWorkers : 0;
    }

    public Statistics statistics() {
        return statistics;
    }

    Subproblem convert(Subproblem subproblem) {
        return conversion == null ? subproblem : conversion.apply(subproblem);
    }

    boolean isImportWindowFull() {
        return importsSent - importsSeen >= SearchCommand.Import.WINDOW;
    }
}
