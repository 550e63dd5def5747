package dev.whittle.engine.portfolio;

import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members of one thread that search regions. They race on the same one, by turns and each in its own way, and it is
 * finished when the first has exhausted it. So the time can go to whichever way works, and no region waits for a member
 * that has little of it. One of them, the <em>leader</em>, splits the region and says what is left of it.
 *
 * <p>They repeat each other's solutions, so an enumeration must have only one.
 */
final class RegionSearchers implements RegionHolder {
    /** A region that takes less work goes to whoever has the turn, which says nothing about who is better. */
    private static final long TELLING_WORK = 1_000_000;

    private final List<MemberSlot> slots;
    private final @Nullable MemberSlot depthFirst;
    /** Those that have opened the region. A learner does so only at its first turn, as it is costly to make. */
    private final List<MemberSlot> searching = new ArrayList<>();

    private @Nullable Region region;
    private long workInRegion;

    /** Takes those of a thread's slots that search regions. */
    RegionSearchers(List<MemberSlot> ofThread) {
        slots = new ArrayList<>();
        MemberSlot tree = null;
        for (MemberSlot slot : ofThread) {
            if (slot.spec.kind().searchesRegions()) {
                slots.add(slot);
            }
            tree = slot.spec.kind() == MemberSpec.Kind.TREE ? slot : tree;
        }
        depthFirst = tree;
    }

    boolean wantsRegion() {
        return region == null && !slots.isEmpty();
    }

    @Override
    public boolean hasRegion() {
        return region != null;
    }

    @Override
    public void open(Region opened) {
        if (!wantsRegion()) {
            throw new IllegalStateException("this explorer wants no region");
        }
        region = opened;
        workInRegion = 0;
        for (MemberSlot slot : slots) {
            if (slot.hasStarted() || slot.needsRegion()) {
                admit(slot);
            }
        }
    }

    /** Hears that any member of the thread is about to search. */
    void admit(MemberSlot slot) {
        if (region != null && slots.contains(slot) && !searching.contains(slot)) {
            searching.add(slot);
            holder(slot).open(region);
        }
    }

    /** Hears that any member of the thread has searched. */
    void noteStep(MemberSlot slot, long work) {
        if (!searching.contains(slot)) {
            return;
        }
        workInRegion += work;
        if (!holder(slot).hasRegion()) {
            if (searching.size() > 1 && workInRegion > TELLING_WORK) {
                for (MemberSlot rival : searching) {
                    rival.noteRegionFinished(rival.equals(slot));
                }
            }
            abandon();
        }
    }

    @Override
    public @Nullable Region split() {
        for (MemberSlot slot : slots) {
            slot.noteSplitRequest();
        }
        if (region == null) {
            return null;
        }
        MemberSlot leader = leader();
        Region given = splitBy(leader);
        if (given == null && !leader.equals(heaviest())) {
            // A light depth-first search may have nothing to give until its next turn, which is far off.
            leader = heaviest();
            given = splitBy(leader);
        }
        if (given == null) {
            return null;
        }
        // The leader has finished all else, so the sibling of what it gave away is what remains.
        Region rest = given.sibling();
        region = rest;
        for (MemberSlot slot : searching) {
            if (!slot.equals(leader)) {
                holder(slot).open(rest);
            }
        }
        // A learner's state does not travel, so the depth-first search makes one.
        return given.state() == null && depthFirst != null ? tree(depthFirst).trim(given) : given;
    }

    @Override
    public Frontier frontier() {
        MemberSlot leader = leader();
        MemberSlot reporter = searching.contains(leader) ? leader : depthFirst;
        return reporter != null ? holder(reporter).frontier() : Frontier.of(Objects.requireNonNull(region));
    }

    @Override
    public void abandon() {
        for (MemberSlot slot : searching) {
            holder(slot).abandon();
        }
        searching.clear();
        region = null;
    }

    private @Nullable Region splitBy(MemberSlot slot) {
        return canSplit(slot) ? holder(slot).split() : null;
    }

    /**
     * In a race, two first turns are awaited. Before the leader's, its activities say nothing, and the first splits matter
     * most. And each split starts the depth-first search again, so it might never get to show what it can do.
     */
    private boolean canSplit(MemberSlot leader) {
        return searching.contains(leader)
                && (slots.size() == 1 || (leader.hasHadTurn() && (depthFirst == null || depthFirst.hasHadTurn())));
    }

    /** A learner copes with any split, and a depth-first search only with its own. So that leads if it might end at all. */
    private MemberSlot leader() {
        return depthFirst != null && tree(depthFirst).isWithinReach() ? depthFirst : heaviest();
    }

    private MemberSlot heaviest() {
        MemberSlot heaviest = slots.get(0);
        for (MemberSlot slot : slots) {
            heaviest = slot.weight() > heaviest.weight() ? slot : heaviest;
        }
        return heaviest;
    }

    private static RegionHolder holder(MemberSlot slot) {
        return (RegionHolder) slot.member();
    }

    private static TreeMember tree(MemberSlot slot) {
        return (TreeMember) slot.member();
    }
}
