package dev.whittle.engine.portfolio;

import dev.whittle.engine.search.Blackboard;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Findings;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.News;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Runs one thread's members by turns, measured in work and not in time, so that a run can be repeated. */
public final class PortfolioExplorer implements Explorer {
    private static final long STEP_WORK = 60_000;
    private static final long TURN_WORK = 1_000_000;

    private final Blackboard board;
    private final List<Seat> seats = new ArrayList<>();
    private final @Nullable Seat regionSeat;
    private @Nullable RegionHolder holder;
    private @Nullable Seat current;
    private long turnWork;

    /** The thread's number, which is unique in a cluster, decides its members and their seeds. */
    public PortfolioExplorer(Spaces spaces, int thread) {
        SearchSpace space = spaces.copying();
        board = new Blackboard(space);
        SplittableRandom seeds =
                new SplittableRandom(new SplittableRandom(space.settings().seed()).nextLong() + thread);
        Seat forRegions = null;
        for (Mixes.Share share : Mixes.of(space.compiled().model(), space.settings(), thread)) {
            Seat seat = new Seat(share, spaces, board, seeds.nextLong());
            seats.add(seat);
            forRegions = seat.spec.kind().searchesRegions() ? seat : forRegions;
        }
        regionSeat = forRegions;
    }

    @Override
    public void step() {
        if (board.isSettled()) {
            abandon();
            return;
        }
        if (current == null || turnWork >= TURN_WORK || !current.isAble()) {
            current = nextSeat();
        }
        if (current != null) {
            turnWork += current.member().run(STEP_WORK) + 1;
        }
    }

    @Override
    public boolean wantsRegion() {
        return regionSeat != null && !holdsRegion();
    }

    @Override
    public boolean isIdle() {
        for (Seat seat : seats) {
            if (seat.isAble() && !board.isSettled()) {
                return false;
            }
        }
        return !holdsRegion();
    }

    @Override
    public void open(Region region) {
        holder = (RegionHolder) Objects.requireNonNull(regionSeat, "this explorer searches no regions")
                .member();
        holder.open(region);
    }

    @Override
    public @Nullable Region split() {
        return holder != null && holder.hasRegion() ? holder.split() : null;
    }

    @Override
    public @Nullable Frontier frontier() {
        return holder != null && holder.hasRegion() ? holder.frontier() : null;
    }

    @Override
    public void abandon() {
        if (holder != null) {
            holder.abandon();
        }
    }

    @Override
    public void hear(News news) {
        board.hear(news);
    }

    @Override
    public Findings drain() {
        return board.drain();
    }

    @Override
    public Statistics statistics() {
        Statistics statistics = Statistics.NONE;
        for (Seat seat : seats) {
            if (seat.hasStarted()) {
                statistics = statistics.plus(new Statistics(Map.of(seat.spec.name(), seat.tally.toMap())));
            }
        }
        return statistics;
    }

    private boolean holdsRegion() {
        return holder != null && holder.hasRegion();
    }

    /** The ready seat that has had least; if none is ready, any that can search at all. */
    private @Nullable Seat nextSeat() {
        if (current != null) {
            current.endTurn(turnWork);
        }
        turnWork = 0;
        Seat next = null;
        Seat able = null;
        for (Seat seat : seats) {
            next = seat.isReady() && (next == null || seat.spent < next.spent) ? seat : next;
            able = able == null && seat.isAble() ? seat : able;
        }
        for (Seat seat : seats) {
            seat.spent = next == null ? seat.spent : Math.max(seat.spent, next.spent); // waiting earns no credit
        }
        return next != null ? next : able;
    }
}
