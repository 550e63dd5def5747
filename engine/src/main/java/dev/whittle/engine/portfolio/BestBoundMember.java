package dev.whittle.engine.portfolio;

import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.learn.Reasoner;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.lp.RelaxationReasoner;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SharedContext;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Best-first branch and bound. The open nodes partition what is left of the problem, so the best of their bounds is a
 * bound on the objective. It searches the node with that bound for a little while, with its path as the assumptions, and if
 * that does not close the node, splits it by the first decision that was taken there.
 */
final class BestBoundMember extends TrailedMember {
    /** Beyond this many open nodes, each is searched to its end. */
    private static final int MOST_OPEN = 200_000;

    /** A node is searched for at least this work before it is split. */
    private static final long WORK_PER_VISIT = 3_000;

    /** For this part of its work, it dives from a node to a failure or a solution before it splits the node. */
    private static final double DIVING_SHARE = 0.15;

    /** The first branches are chosen knowing little, so the tree is begun again after this many splits, then ever more. */
    private static final long FIRST_SPLITS = 40;

    private static final int SPLITS_GROWTH = 8;

    /** A decision below another node. Its bound is that of a minimum, and so negated for a maximum. */
    private record Node(@Nullable Node parent, @Nullable Atom decision, long bound, long number) {}

    private static final Node ROOT = new Node(null, null, Long.MIN_VALUE, 0);

    private final PriorityQueue<Node> open =
            new PriorityQueue<>(Comparator.comparingLong(Node::bound).thenComparingLong(node -> -node.number()));
    private Node current = ROOT;
    private long currentBound = ROOT.bound();
    private @Nullable Atom split;
    private boolean dives = true;
    private long divingWork;
    private long splits;
    private long splitsAllowed = FIRST_SPLITS;

    BestBoundMember(String name, TrailedSearch search, SharedContext shared, Counters counters) {
        super(name, search, shared, counters);
    }

    /** The reasoner that the search is to be given, so that this member sees the bound and first decision of a node. */
    Reasoner observing(RelaxationReasoner relaxation) {
        return new Reasoner() {
            @Override
            public Propagation propagate() {
                return isOnItsWay() ? Propagation.FIXPOINT : relaxation.propagate();
            }

            @Override
            public boolean decide(Guide guide, AtomList decisions) {
                int level = decisions.size();
                int assumed = countAssumed(decisions);
                boolean decided = relaxation.decide(guide, decisions);
                if (assumed == level) {
                    noteBound();
                }
                if (decided && assumed == level && !relaxation.isFollowing()) {
                    split = decisions.get(level);
                } else if (!decided && assumed < level && split == null) {
                    split = decisions.get(assumed);
                }
                return decided;
            }

            @Override
            public void noteFailure() {
                relaxation.noteFailure();
            }
        };
    }

    @Override
    void search(long workLimit) {
        do {
            long before = state().work();
            boolean wasDiving = dives;
            super.search(Math.min(workLimit, before + WORK_PER_VISIT));
            divingWork += wasDiving ? state().work() - before : 0;
        } while (state().work() < workLimit && !shared.isSettled() && !shared.hasUrgentExports());
    }

    @Override
    void react(Outcome outcome) {
        Objective objective = search.objective();
        if (objective == null || (outcome == Outcome.PAUSED && !maySplit())) {
            return;
        }
        if (outcome == Outcome.PAUSED && split != null) {
            splits++;
            open.add(new Node(current, split.negate(), currentBound, 2 * splits));
            open.add(new Node(current, split, currentBound, 2 * splits + 1));
        } else if (outcome == Outcome.SOLUTION) {
            open.add(current);
        }
        Node next = open.poll();
        if (next == null) {
            conclude();
            return;
        }
        if (next.bound() != ROOT.bound()) {
            offerBound(objective.maximize() ? -next.bound() : next.bound());
        }
        if (splits >= splitsAllowed) {
            splitsAllowed *= SPLITS_GROWTH;
            open.clear();
            next = ROOT;
        }
        enter(next);
    }

    private boolean maySplit() {
        return split != null && open.size() < MOST_OPEN && (!dives || failuresSinceAsked() > 0);
    }

    private void enter(Node node) {
        dives = (double) divingWork < DIVING_SHARE * (double) state().work();
        current = node;
        currentBound = node.bound();
        split = null;
        Deque<Atom> path = new ArrayDeque<>();
        for (Node at = node; at != null && at.decision() != null; at = at.parent()) {
            path.push(at.decision());
        }
        assumptions.clear();
        path.forEach(assumptions::add);
        ask(0);
    }

    private void noteBound() {
        Objective objective = search.objective();
        if (objective != null) {
            int variable = search.compiled().networkVariable(objective.variable());
            currentBound =
                    Math.max(currentBound, objective.maximize() ? -state().max(variable) : state().min(variable));
        }
    }

    /** Whether the search is between the root and the node, where the relaxation has nothing new to say. */
    private boolean isOnItsWay() {
        int holding = 0;
        while (holding < assumptions.size()
                && state().entails(
                                assumptions.variable(holding),
                                assumptions.relation(holding),
                                assumptions.value(holding))) {
            holding++;
        }
        return holding < assumptions.size();
    }

    /** How many of the first decisions are assumptions. If all are, the state holds for the whole node. */
    private int countAssumed(AtomList decisions) {
        int matched = 0;
        for (int i = 0; i < assumptions.size() && matched < decisions.size(); i++) {
            matched += decisions.get(matched).equals(assumptions.get(i)) ? 1 : 0;
        }
        return matched;
    }
}
