package dev.whittle.cluster.crew;

import dev.whittle.cluster.protocol.Bulletin;
import dev.whittle.cluster.protocol.Condition;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Statistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what a node has found, and decides when to report it. The {@link Workshop} guards it. */
final class Reporter {
    /** The words of unreported solutions at which the threads wait. */
    private static final long MOST_WORDS = 1 << 17;

    /** The longest that no-goods wait for company. */
    private static final long NOGOOD_PERIOD = 100_000_000;
    /** A routine report waits so many times as long as the last report waited for its answer. */
    private static final long BACKOFF = 50;

    private final Holdings holdings;
    private final Bulletin.Member coordinator;
    private final Terms terms;
    private final Harvest harvest = new Harvest();
    private long number;
    private long answers;
    private long awaitedAnswer;
    private long grantsSeen;
    private long lastReportAt;
    private long answerDelay;
    private int informsSinceReport;
    private boolean pressing;
    private boolean toldHungry;
    private boolean toldEmpty;

    Reporter(Holdings holdings, Bulletin.Member coordinator, Terms terms) {
        this.holdings = holdings;
        this.coordinator = coordinator;
        this.terms = terms;
    }

    void add(Exports findings) {
        harvest.add(findings);
        pressing |= !findings.solutions().isEmpty() || findings.bound().isPresent() || findings.proved();
    }

    void granted(boolean suspect) {
        if (suspect) {
            pressing = true;
            awaitedAnswer = number + 1;
        }
        grantsSeen++;
        toldHungry = false;
        toldEmpty = false;
    }

    /** The coordinator sends only so much news for each report, so the node asks for more by reporting. */
    void informed() {
        informsSinceReport++;
        pressing |= informsSinceReport >= Order.Inform.WINDOW;
    }

    void answered(long now) {
        answerDelay = now - lastReportAt;
        answers = number;
    }

    /** Whether it holds suspect work of which the coordinator may not know that it has arrived. */
    boolean isHoldingBack() {
        return answers < awaitedAnswer;
    }

    boolean isCongested() {
        return harvest.words() >= MOST_WORDS;
    }

    boolean isDue(long now) {
        if (answers < number || holdings.seats().isEmpty()) {
            return false;
        }
        return number == 0
                || pressing
                || holdings.hasExports()
                || holdings.isHungry(now) != toldHungry
                || holdings.isEmpty() != toldEmpty
                || now - lastReportAt >= period();
    }

    /** A slow answer shows a backlog at the coordinator, which routine reports then leave to the urgent ones. */
    private long period() {
        long usual = coordinator.isBehind() ? NOGOOD_PERIOD : terms.reportPeriod();
        return Math.max(usual, Math.min(BACKOFF * answerDelay, terms.longestPeriod()));
    }

    Report report(long now, boolean last, @Nullable String failure) {
        pressing = false;
        lastReportAt = now;
        informsSinceReport = 0;
        toldHungry = holdings.isHungry(now);
        toldEmpty = holdings.isEmpty();
        Statistics statistics = Statistics.NONE;
        int busy = 0;
        for (Seat seat : holdings.seats()) {
            statistics = statistics.plus(seat.statistics);
            busy += seat.idleIn == Seat.NEVER && !seat.left ? 1 : 0;
        }
        Condition condition = new Condition(busy, toldHungry, last, failure);
        return new Report(
                ++number,
                grantsSeen,
                findings(now),
                holdings.takeExports(),
                holdings.frontiers(),
                condition,
                statistics);
    }

    private Exports findings(long now) {
        Exports found = harvest.take();
        Imports news = coordinator.catchUp(now);
        List<Nogood> nogoods = news == null ? List.of() : news.nogoods();
        return new Exports(found.solutions(), found.count(), found.bound(), nogoods, found.proved());
    }
}
