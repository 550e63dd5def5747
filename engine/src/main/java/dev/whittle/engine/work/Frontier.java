package dev.whittle.engine.work;

import dev.whittle.engine.domain.Atom;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a region, in space linear in the depth: the subtree at the end of a path, and for each decision
 * marked as open, the subtree that takes the path up to it and then its opposite.
 */
public record Frontier(List<Atom> path, BitSet open) {
    public Frontier {
        if (open.length() > path.size()) {
            throw new IllegalArgumentException("an open decision lies beyond the end of the path");
        }
    }

    public static Frontier of(Region region) {
        return new Frontier(region.decisions(), new BitSet());
    }

    /** The disjoint regions that are left, largest first. */
    public List<Region> regions() {
        List<Region> regions = new ArrayList<>();
        for (int depth = open.nextSetBit(0); depth >= 0; depth = open.nextSetBit(depth + 1)) {
            regions.add(new Region(alternative(depth), null));
        }
        regions.add(new Region(path, null));
        return regions;
    }

    /** The first of the {@link #regions()}. Taking them off one at a time needs no space quadratic in the depth. */
    public Region largest() {
        return new Region(open.isEmpty() ? path : alternative(open.nextSetBit(0)), null);
    }

    /** All but the {@link #largest()} region, if that is not the only one. */
    public @Nullable Frontier withoutLargest() {
        return open.isEmpty() ? null : new Frontier(path, closing(open.nextSetBit(0)));
    }

    /** All but the region at the end of the path, if that is not the only one. */
    public @Nullable Frontier withoutDeepest() {
        return open.isEmpty() ? null : new Frontier(alternative(open.length() - 1), closing(open.length() - 1));
    }

    /** All but the regions whose decisions imply every atom of a no-good, if any is left. */
    public @Nullable Frontier without(Nogood refutation) {
        BitSet refuted = (BitSet) open.clone();
        boolean refutesEnd = true;
        for (Atom atom : refutation.atoms()) {
            int first = 0;
            while (first < path.size() && !path.get(first).implies(atom)) {
                first++;
            }
            refutesEnd &= first < path.size();
            for (int depth = refuted.nextSetBit(0);
                    depth >= 0 && depth <= first;
                    depth = refuted.nextSetBit(depth + 1)) {
                refuted.set(depth, path.get(depth).negate().implies(atom));
            }
        }
        BitSet left = (BitSet) open.clone();
        left.andNot(refuted);
        Frontier rest = new Frontier(path, left);
        return refutesEnd ? rest.withoutDeepest() : rest;
    }

    /** Whether {@link #without} would take anything away. */
    public boolean isNarrowedBy(Nogood refutation) {
        return !equals(without(refutation));
    }

    /** The number of decisions that lead to its largest region. */
    public int depth() {
        return open.isEmpty() ? path.size() : open.nextSetBit(0) + 1;
    }

    /** The part of the whole tree that is left here, if each decision halves it. */
    public double share() {
        double share = Math.scalb(1.0, -path.size());
        for (int depth = open.nextSetBit(0); depth >= 0; depth = open.nextSetBit(depth + 1)) {
            share += Math.scalb(1.0, -depth - 1);
        }
        return share;
    }

    private List<Atom> alternative(int depth) {
        List<Atom> decisions = new ArrayList<>(path.subList(0, depth));
        decisions.add(path.get(depth).negate());
        return decisions;
    }

    private BitSet closing(int depth) {
        BitSet rest = (BitSet) open.clone();
        rest.clear(depth);
        return rest;
    }
}
