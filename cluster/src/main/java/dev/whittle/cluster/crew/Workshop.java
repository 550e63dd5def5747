package dev.whittle.cluster.crew;

import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.protocol.Aim;
import dev.whittle.cluster.protocol.Bulletin;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Solution;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * All that the threads of a node share, behind one lock.
 *
 * <p>A thread publishes its findings, its frontier and any region that it splits off in one step. So whatever the
 * threads are doing meanwhile, what stands here is a consistent cut, and a report never has to halt them. An incumbent
 * is entered for the next report before another thread hears of it, so no report rests on one that it does not carry.
 *
 * <p>A fault in the middle of a change, such as a lack of memory, tears the cut. Nothing is reported after that, so the
 * last report stands.
 *
 * <p>Between steps, a thread reads only the volatile fields.
 */
public final class Workshop {
    /** How long a last report waits for the threads' own. */
    private static final long GRACE = 50_000_000;

    private final Aim aim;
    private final Terms terms;
    private final Runnable bell;
    private final Bulletin bulletin;
    private final Bulletin.Member coordinator;
    private final Holdings holdings = new Holdings();
    private final Reporter reporter;
    private boolean begun;
    private long stoppedAt = Seat.NEVER;
    private boolean closed;
    private @Nullable Throwable failure;
    private @Nullable Throwable tornBy;

    private volatile long edition;
    private volatile boolean needsSplit;
    private volatile boolean mayStep;
    private volatile boolean stopping;
    private volatile long quota;

    /** The bell rings, under the lock, when there is a report to {@link #poll}. */
    public Workshop(Aim aim, Terms terms, Runnable bell) {
        this.aim = aim;
        this.terms = terms;
        this.bell = bell;
        bulletin = new Bulletin(aim.objective());
        coordinator = bulletin.new Member();
        reporter = new Reporter(holdings, coordinator, terms);
        quota = aim.isAnySolution() ? 1 : terms.quota();
    }

    public synchronized void obey(Order order, long now) {
        if (order instanceof Order.Grant grant) {
            change(now, () -> holdings.grant(grant.parcel()));
            reporter.granted(grant.suspect());
            wake();
        } else if (order instanceof Order.Inform inform) {
            change(now, () -> coordinator.relay(inform.news()));
            reporter.informed();
            wake();
        } else if (order == Order.Signal.BEGIN) {
            begun = true;
        } else if (order == Order.Signal.SHARE) {
            change(now, holdings::askForExport);
        } else if (order == Order.Signal.PROCEED) {
            boolean heldBack = reporter.isHoldingBack();
            reporter.answered(now);
            if (heldBack) {
                wake();
            }
        } else {
            stop(now);
        }
        settle(now);
    }

    /** The next report, if one is due. Ask when the bell rings, and a few times in each period. */
    public synchronized @Nullable Report poll(long now) {
        if (!hasReport(now)) {
            return null;
        }
        closed = stopping;
        try {
            Report report = reporter.report(now, closed, failure == null ? null : describe(failure));
            settle(now);
            return report;
        } catch (RuntimeException | Error fault) {
            tear(fault, now);
            throw fault;
        }
    }

    /** Why there will be no further report, not even a last one, if the cut is torn. */
    public synchronized @Nullable SolveFailure damage() {
        return tornBy == null ? null : new SolveFailure(describe(tornBy), tornBy);
    }

    /** Stops the node. What its threads last published stands; what they did after that is forgotten. */
    public synchronized void fail(Throwable cause, long now) {
        if (failure == null) {
            failure = cause;
        }
        stop(now);
        settle(now);
    }

    /** Tells the threads to end. It allocates nothing, so it works when memory has run out. */
    synchronized void stop(long now) {
        if (!stopping) {
            stoppedAt = now;
            stopping = true;
            wake();
        }
    }

    public synchronized @Nullable Throwable failure() {
        return failure;
    }

    /** Changes whenever there may be something new for a thread to take or hear. */
    public long edition() {
        return edition;
    }

    public boolean isStopping() {
        return stopping;
    }

    synchronized void awaitEditionAfter(long seen) throws InterruptedException {
        while (edition == seen && !stopping) {
            wait();
        }
    }

    boolean mayStep() {
        return mayStep;
    }

    boolean needsSplit() {
        return needsSplit;
    }

    long quota() {
        return quota;
    }

    synchronized Seat seat() {
        Seat seat = new Seat(bulletin.new Member());
        holdings.seats().add(seat);
        return seat;
    }

    synchronized @Nullable Imports news(Seat seat, long now) {
        seat.idleIn = Seat.NEVER;
        return seat.reader.catchUp(now);
    }

    synchronized @Nullable Region takeGift(Seat seat) {
        return holdings.takeGift(seat);
    }

    synchronized @Nullable Parcel takeFromPool(Seat seat, long now) {
        try {
            return begun && !reporter.isHoldingBack() ? holdings.takeFromPool(seat) : null;
        } catch (RuntimeException | Error fault) {
            tear(fault, now);
            throw fault;
        }
    }

    synchronized @Nullable Taker claim() {
        Taker taker = holdings.claim();
        needsSplit = holdings.needsSplit();
        return taker;
    }

    synchronized void release(Taker taker) {
        holdings.release(taker);
        needsSplit = holdings.needsSplit();
    }

    synchronized void giveToNeighbour(Seat seat, Account rest, Region region, long now) {
        change(now, () -> {
            holdings.giveToNeighbour(region);
            wake();
            publish(seat, rest, now);
        });
    }

    synchronized void export(Seat seat, Account rest, Parcel parcel, long now) {
        change(now, () -> {
            holdings.export(parcel);
            publish(seat, rest, now);
        });
    }

    synchronized void publish(Seat seat, Account account, long now) {
        change(now, () -> {
            enter(seat, account.findings(), now);
            seat.statistics = account.statistics();
            holdings.update(seat, account.frontier(), account.wantsRegion(), now);
        });
        settle(now);
    }

    /** Notes that a thread has nothing to do, for all that it has heard up to an edition. */
    synchronized void rest(Seat seat, long heard, long now) {
        seat.idleIn = heard;
        if (terms.alone() && isStalled()) {
            stop(now);
            settle(now);
        }
    }

    synchronized void leave(Seat seat, long now) {
        seat.left = true;
        settle(now);
    }

    /** Makes a change that must not be reported in part. */
    private void change(long now, Runnable steps) {
        try {
            steps.run();
        } catch (RuntimeException | Error fault) {
            tear(fault, now);
            throw fault;
        }
    }

    private void tear(Throwable fault, long now) {
        if (tornBy == null) {
            tornBy = fault;
        }
        stop(now);
    }

    private void enter(Seat seat, Exports findings, long now) {
        List<Solution> solutions = findings.solutions();
        long count = findings.count();
        boolean newsworthy = !findings.nogoods().isEmpty();
        if (aim.goal() == Goal.BEST) {
            solutions = seat.reader.offer(solutions);
            count = solutions.size();
            newsworthy |= count > 0;
        }
        OptionalLong bound = seat.reader.tighten(findings.bound()) ? findings.bound() : OptionalLong.empty();
        seat.reader.post(findings.nogoods());
        reporter.add(new Exports(solutions, count, bound, List.of(), findings.proved()));
        long remaining = quota - count;
        quota = remaining;
        if (remaining <= 0 || findings.proved() || bulletin.isClosed()) {
            stop(now);
        } else if (newsworthy || bound.isPresent()) {
            wake();
        }
    }

    private boolean isStalled() {
        boolean stalled = begun && !holdings.hasWaiting() && holdings.seats().size() == terms.threads();
        for (Seat seat : holdings.seats()) {
            stalled &= seat.idleIn == edition;
        }
        return stalled;
    }

    private boolean hasReport(long now) {
        if (!stopping) {
            return reporter.isDue(now);
        }
        boolean allLeft = true;
        for (Seat seat : holdings.seats()) {
            allLeft &= seat.left;
        }
        return !closed && tornBy == null && (allLeft || now - stoppedAt >= GRACE);
    }

    /** Brings the volatile fields up to date after a change, and calls whoever it concerns. */
    private void settle(long now) {
        needsSplit = holdings.needsSplit();
        boolean couldStep = mayStep;
        // A lone node without regions has most likely finished. It waits for word, so that its statistics repeat.
        mayStep = begun && !reporter.isCongested() && !(terms.alone() && holdings.isEmpty());
        if (mayStep && !couldStep) {
            wake();
        }
        if (hasReport(now)) {
            bell.run();
        }
    }

    private void wake() {
        long next = edition + 1;
        edition = next;
        notifyAll();
    }

    private static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "the search ran out of memory";
        }
        return failure instanceof SolveFailure ? String.valueOf(failure.getMessage()) : "the search failed: " + failure;
    }
}
