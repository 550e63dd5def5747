package dev.whittle.engine.search;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.work.Frontier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The decisions from the top of a region to the current node, of which some still have their opposite to try. */
public final class Path {
    /** The depth of no decision. */
    public static final int NONE = -1;

    /** Above this depth no decisions are merged, since their number gives the share of the tree that is finished. */
    private static final int KEPT_APART = 64;

    private final Compiled compiled;
    private final AtomList decisions = new AtomList();
    /** The depths of the open decisions, ascending from {@link #firstOpen}. */
    private final IntList open = new IntList();

    private int firstOpen;
    private List<Atom> region = List.of();

    public Path(Compiled compiled) {
        this.compiled = compiled;
    }

    /** Starts at the top of a region, whose own decisions, in the model's variables, take no depth here. */
    public void start(List<Atom> regionDecisions) {
        region = regionDecisions;
        decisions.clear();
        open.clear();
        firstOpen = 0;
    }

    public List<Atom> region() {
        return region;
    }

    /** In the network's variables. A decision added to this list is closed, until {@link #openLast()}. */
    public AtomList decisions() {
        return decisions;
    }

    public int depth() {
        return decisions.size();
    }

    public void openLast() {
        open.add(decisions.size() - 1);
    }

    public int shallowestOpen() {
        return firstOpen < open.size() ? open.get(firstOpen) : NONE;
    }

    public int deepestOpen() {
        return firstOpen < open.size() ? open.get(open.size() - 1) : NONE;
    }

    /** Gives up the opposites of all decisions from a depth on. */
    public void closeFrom(int depth) {
        while (deepestOpen() >= depth) {
            open.removeLast();
        }
    }

    /** Goes back to the deepest open decision and takes its opposite. Returns its depth, or {@link #NONE}. */
    public int backtrack() {
        int depth = deepestOpen();
        if (depth != NONE) {
            open.removeLast();
            decisions.truncate(depth + 1);
            decisions.negate(depth);
        }
        return depth;
    }

    /**
     * Lets a closed last decision replace the closed one before it, if that is a weaker bound on the same variable, so
     * that walking through a wide domain does not lengthen the path. Says whether it did.
     */
    boolean absorbLast() {
        int last = decisions.size() - 1;
        if (last < KEPT_APART || deepestOpen() >= last - 1) {
            return false;
        }
        int variable = decisions.variable(last);
        Relation relation = decisions.relation(last);
        long value = decisions.value(last);
        boolean isBound = relation == Relation.AT_LEAST || relation == Relation.AT_MOST;
        if (!isBound || decisions.variable(last - 1) != variable || decisions.relation(last - 1) != relation) {
            return false;
        }
        decisions.truncate(last - 1);
        decisions.add(variable, relation, value);
        return true;
    }

    /** Closes the shallowest open decision, and returns the decisions of the region that its opposite leads to. */
    public List<Atom> giveAwayShallowest() {
        List<Atom> given = inModel(open.get(firstOpen++) + 1);
        given.set(given.size() - 1, given.get(given.size() - 1).negate());
        return given;
    }

    /** What is left, taking everything from a depth on as one unexplored node. */
    public Frontier frontier(int depth) {
        BitSet marked = new BitSet();
        for (int i = firstOpen; i < open.size() && open.get(i) < depth; i++) {
            marked.set(region.size() + open.get(i));
        }
        return new Frontier(inModel(depth), marked);
    }

    private List<Atom> inModel(int depth) {
        List<Atom> atoms = new ArrayList<>(region);
        for (int i = 0; i < depth; i++) {
            atoms.add(compiled.toModel(decisions.get(i)));
        }
        return atoms;
    }
}
