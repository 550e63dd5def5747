package dev.whittle.cluster.ledger;

import dev.whittle.cluster.protocol.SearchCommand;
import dev.whittle.engine.share.ClausePool;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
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
    Statistics statistics = Statistics.NONE;

    long importsSent;
    long importsSeen;
    OptionalLong knownBound = OptionalLong.empty();

    /** The depth by which it stands among the donors; it changes only while it is not among them. */
    int rank;

    private final String name;
    private Consumer<SearchCommand> mailbox;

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

    boolean isImportWindowFull() {
        return importsSent - importsSeen >= SearchCommand.Import.WINDOW;
    }
}
