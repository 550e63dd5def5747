package dev.whittle.engine.portfolio;

import dev.whittle.engine.model.Postsolve;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Runs one thread's members by turns, measured in work and not in time, so that a run can be repeated. */
public final class PortfolioExplorer implements Explorer {
    private static final long STEP_WORK = 60_000;
    private static final long TURN_WORK = 1_000_000;

    private final SharedContext shared;
    private final Postsolve postsolve;
    private final List<MemberSlot> slots = new ArrayList<>();
    private final GainScale gains = new GainScale();
    private final RegionSearchers regions;
    private @Nullable MemberSlot current;
    private OptionalLong valueBeforeTurn = OptionalLong.empty();
    private long turnWork;
    private long threadWork;

    /** The thread's number, which is unique in a cluster, decides its members and their seeds. */
    public PortfolioExplorer(SearchSpaces spaces, int thread) {
        SearchSpace space = spaces.copying();
        shared = new SharedContext(space);
        shared.shareClauses();
        postsolve = space.compiled().postsolve();
        SplittableRandom seeds =
                new SplittableRandom(new SplittableRandom(space.settings().seed()).nextLong() + thread);
        for (Mixes.Share share : Mixes.of(space.compiled().model(), space.settings(), thread)) {
            long seed = seeds.nextLong();
            slots.add(new MemberSlot(Mixes.varied(share, thread, seed), spaces, shared, seed));
        }
        regions = new RegionSearchers(slots);
    }

    @Override
    public void step() {
        if (shared.isSettled()) {
            abandon();
            return;
        }
        if (current == null || (turnWork >= TURN_WORK && !current.isOpening()) || !current.isAble()) {
            current = nextSlot();
        }
        if (current != null) {
            regions.admit(current);
            long work = current.run(STEP_WORK) + 1;
            turnWork += work;
            regions.noteStep(current, work);
        }
    }

    @Override
    public boolean wantsRegion() {
        return regions.wantsRegion();
    }

    @Override
    public boolean isIdle() {
        for (MemberSlot slot : slots) {
            if (slot.isAble() && !shared.isSettled()) {
                return false;
            }
        }
        return !regions.hasRegion();
    }

    @Override
    public void open(Region region) {
        regions.open(region);
    }

    @Override
    public @Nullable Region split() {
        return regions.split();
    }

    @Override
    public @Nullable Frontier frontier() {
        return regions.hasRegion() ? regions.frontier() : null;
    }

    @Override
    public void abandon() {
        regions.abandon();
    }

    @Override
    public void receive(Imports imports) {
        shared.receive(imports.within(postsolve));
    }

    @Override
    public Exports drain() {
        return shared.drain();
    }

    @Override
    public Knowledge knowledge(int literals) {
        return shared.knowledge(literals);
    }

    @Override
    public Statistics statistics() {
        Statistics statistics = Statistics.NONE;
        for (MemberSlot slot : slots) {
            if (slot.hasStarted()) {
                statistics = statistics.plus(new Statistics(Map.of(slot.spec.name(), slot.counters.toMap())));
            }
        }
        return statistics;
    }

    /** The ready slot that has had least; if none is ready, any that can search at all. */
    private @Nullable MemberSlot nextSlot() {
        if (current != null) {
            double threadShares = 0;
            for (MemberSlot slot : slots) {
                threadShares += slot.isReady(threadWork) ? slot.share() : 0;
            }
            gains.note(MemberSlot.gainSince(valueBeforeTurn, shared));
            current.endTurn(turnWork, threadShares, gains);
        }
        threadWork += turnWork;
        turnWork = 0;
        valueBeforeTurn = shared.incumbentValue();
        MemberSlot next = null;
        MemberSlot able = null;
        for (MemberSlot slot : slots) {
            next = slot.isReady(threadWork) && (next == null || slot.spent < next.spent) ? slot : next;
            able = able == null && slot.isAble() ? slot : able;
        }
        for (MemberSlot slot : slots) {
            slot.spent = next == null ? slot.spent : Math.max(slot.spent, next.spent); // waiting earns no credit
        }
        for (MemberSlot slot : slots) {
            next = slot.isAble() && slot.isOpening() ? slot : next;
        }
        return next != null ? next : able;
    }
}
