package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Extent;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Searches a {@link Tree} from left to right, as far as the simulated time allows. When it optimises, it prunes with the
 * incumbent and with no-goods that rest on it, so a lost incumbent shows as a wrong optimum.
 */
final class TreeExplorer implements Explorer {
    /** Stands for every trimmed state. */
    static final Snapshot STATE = anyState();

    private final Scenario scenario;
    private final Tree tree;
    private final Timeline timeline;
    private final Set<Long> excluded = new HashSet<>();
    private List<Solution> solutions = new ArrayList<>();
    private List<Nogood> nogoods = new ArrayList<>();
    private List<Nogood> refutations = new ArrayList<>();
    private long count;
    private long best = Long.MAX_VALUE;
    private long visited;
    private long workedUntil;
    private List<Atom> decisions = List.of();
    private long low;
    private long high;
    private long next;
    private long last = -1;
    private boolean fresh;

    TreeExplorer(Scenario scenario, Timeline timeline) {
        this.scenario = scenario;
        this.timeline = timeline;
        tree = scenario.tree();
    }

    private static Snapshot anyState() {
        Network network =
                Problem.compile(Puzzles.queens(1), Settings.DEFAULT).compiled().network();
        return new Snapshot(new State(network), Extent.whole(network));
    }

    /** Whether it has yet to take a step in its region. */
    boolean isFresh() {
        return fresh;
    }

    /** How long the rest of its region will take. */
    long timeLeft() {
        return workedUntil + (last - next + 1) * scenario.costs().leaf() - timeline.now();
    }

    @Override
    public void step() {
        fresh = false;
        long leaf = scenario.costs().leaf();
        long due = Math.min(Math.max(0, timeline.now() - workedUntil) / leaf, last - next + 1);
        if (scenario.goal() == Goal.COUNT && tree.rarity() == 1) {
            count += due;
        } else {
            LongStream.range(next, next + due).filter(tree::isSolution).forEach(this::visit);
        }
        next += due;
        visited += due;
        workedUntil += due * leaf;
    }

    private void visit(long leaf) {
        if (scenario.goal() == Goal.BEST) {
            if (tree.cost(leaf) >= best || excluded.contains(leaf)) {
                return;
            }
            best = tree.cost(leaf);
            nogoods.add(excluding(leaf));
        }
        count++;
        if (scenario.goal() != Goal.COUNT) {
            solutions.add(new Solution(new long[] {leaf, tree.cost(leaf)}, "tree"));
        }
    }

    @Override
    public boolean wantsRegion() {
        return next > last;
    }

    @Override
    public boolean isIdle() {
        return wantsRegion();
    }

    @Override
    public void open(Region region) {
        assertTrue(wantsRegion(), "a region was opened over another");
        IntSet leaves = IntSet.range(0, tree.leaves() - 1);
        for (Atom decision : region.decisions()) {
            leaves = leaves.intersect(decision.values());
        }
        fresh = true;
        decisions = region.decisions();
        low = leaves.min();
        high = leaves.max();
        next = low;
        last = high;
        workedUntil = timeline.now() + scenario.costs().opening();
        if (scenario.lossRate() > 0 && low % 3 == 0) {
            refuteAround(tree.middle(0, tree.leaves()) * high % tree.leaves());
        }
    }

    /** Refutes the leaves around one that hold nothing wanted, whoever holds them. */
    private void refuteAround(long leaf) {
        long from = leaf;
        long to = leaf;
        while (from > 0 && !isWanted(from - 1)) {
            from--;
        }
        while (to < tree.leaves() && !isWanted(to)) {
            to++;
        }
        if (from < to) {
            refutations.add(
                    new Nogood(List.of(new Atom(0, Relation.AT_LEAST, from), new Atom(0, Relation.AT_MOST, to - 1))));
        }
    }

    private boolean isWanted(long leaf) {
        return tree.isSolution(leaf) && (scenario.goal() != Goal.BEST || tree.cost(leaf) < best);
    }

    @Override
    public Region split() {
        Frontier frontier = frontier();
        if (frontier == null || frontier.open().isEmpty()) {
            return null;
        }
        int depth = frontier.open().nextSetBit(0);
        List<Atom> path = new ArrayList<>(frontier.path().subList(0, depth));
        path.add(frontier.path().get(depth).negate());
        last = frontier.path().get(depth).value();
        return new Region(path, STATE);
    }

    @Override
    public Frontier frontier() {
        if (wantsRegion()) {
            return null;
        }
        List<Atom> path = new ArrayList<>(decisions);
        BitSet open = new BitSet();
        for (long from = low, to = high; from < to; ) {
            long middle = tree.middle(from, to);
            if (next <= middle) {
                open.set(path.size(), middle < last);
                path.add(new Atom(0, Relation.AT_MOST, middle));
                to = middle;
            } else {
                path.add(new Atom(0, Relation.AT_LEAST, middle + 1));
                from = middle + 1;
            }
        }
        return new Frontier(path, open);
    }

    @Override
    public void abandon() {
        last = next - 1;
    }

    @Override
    public void receive(Imports imports) {
        if (imports.incumbent() != null) {
            best = Math.min(best, imports.incumbent().values()[1]);
        }
        for (Nogood nogood : Stream.concat(imports.nogoods().stream(), imports.restored().nogoods().stream())
                .toList()) {
            long leaf = nogood.atoms().get(0).value();
            assertTrue(best <= tree.cost(leaf), "a no-good came before the incumbent that it rests on");
            excluded.add(leaf);
        }
    }

    @Override
    public Exports drain() {
        Exports exports = new Exports(solutions, count, OptionalLong.empty(), null, nogoods, false, refutations);
        refutations = new ArrayList<>();
        solutions = new ArrayList<>();
        nogoods = new ArrayList<>();
        count = 0;
        return exports;
    }

    @Override
    public Knowledge knowledge(int literals) {
        return new Knowledge(
                excluded.stream().sorted().map(TreeExplorer::excluding).toList(), List.of(), null);
    }

    private static Nogood excluding(long leaf) {
        return new Nogood(List.of(new Atom(0, Relation.EQUAL, leaf)));
    }

    @Override
    public Statistics statistics() {
        Map<Counter, Long> counts = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            counts.put(counter, visited);
        }
        return new Statistics(Map.of("tree", counts));
    }
}
