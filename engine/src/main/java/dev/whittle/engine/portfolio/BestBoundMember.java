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
 * bound on the objective. It searches the node with that bound for one step, with its path as the assumptions, and if
 * that does not close the node, splits it by the relaxation's first decision.
 */
final class BestBoundMember extends TrailedMember {
    /** Beyond this many open nodes, each is searched to its end. */
    private static final int MOST_OPEN = 200_000;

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
                return relaxation.propagate();
            }

            @Override
            public boolean decide(Guide guide, AtomList decisions) {
                boolean atNode = areAssumed(decisions);
                boolean decided = relaxation.decide(guide, decisions);
                if (atNode) {
                    noteNode(decided && !relaxation.isFollowing() ? decisions.get(decisions.size() - 1) : null);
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
    void react(Outcome outcome) {
        Objective objective = search.objective();
        if (objective == null || (outcome == Outcome.PAUSED && (split == null || open.size() >= MOST_OPEN))) {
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

    private void enter(Node node) {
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

    private void noteNode(@Nullable Atom decision) {
        Objective objective = search.objective();
        if (objective != null) {
            int variable = search.compiled().networkVariable(objective.variable());
            currentBound =
                    Math.max(currentBound, objective.maximize() ? -state().max(variable) : state().min(variable));
            split = decision != null ? decision : split;
        }
    }

    /** Whether each decision is an assumption, so that the state holds for the whole node. */
    private boolean areAssumed(AtomList decisions) {
        int matched = 0;
        for (int i = 0; i < assumptions.size() && decisions.size() <= assumptions.size(); i++) {
            matched += matched < decisions.size() && decisions.get(matched).equals(assumptions.get(i)) ? 1 : 0;
        }
        return matched == decisions.size();
    }
}
