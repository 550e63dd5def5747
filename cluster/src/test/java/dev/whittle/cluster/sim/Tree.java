package dev.whittle.cluster.sim;

import dev.whittle.cluster.node.StatePacker;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.work.Region;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * An unbalanced binary tree whose leaves are the values of variable 0. Variable 1 is a leaf's cost.
 *
 * @param rarity one leaf in so many is a solution; with 1, all are, and they can be counted without a look at each
 */
record Tree(long seed, long leaves, int rarity) implements Workload {
    static final Objective COST = new Objective(1, false);

    private static final int COSTS = 100_000;

    /** The last leaf of a node's left child. The smaller child gets about an eighth, and often next to nothing. */
    long middle(long low, long high) {
        long random = hash(31 * low + hash(high));
        double fraction = Math.pow((random >>> 11) * 0x1p-53, 3) / 2;
        long smaller = (long) (fraction * (high - low));
        return (random & 1) == 0 ? low + smaller : high - 1 - smaller;
    }

    boolean isSolution(long leaf) {
        return Math.floorMod(hash(leaf), rarity) == 0;
    }

    long cost(long leaf) {
        return Math.floorMod(hash(~leaf), COSTS);
    }

    List<Long> solutions() {
        return LongStream.range(0, leaves).filter(this::isSolution).boxed().toList();
    }

    OptionalLong optimum() {
        return solutions().stream().mapToLong(this::cost).min();
    }

    @Override
    public Model model() {
        List<IntSet> domains = List.of(IntSet.range(0, leaves - 1), IntSet.range(0, COSTS));
        return new Model(domains, List.of(), new int[] {0}, COST, SearchPlan.NONE);
    }

    @Override
    public SimulatedThread newThread(int index, Scenario scenario, Machine machine) {
        return new TreeThread(machine, new TreeExplorer(scenario, machine.timeline), scenario.goal());
    }

    @Override
    public StatePacker packer(Costs costs) {
        return new StatePacker() {
            @Override
            public Subproblem.Packed pack(Region region) {
                return new Subproblem.Packed(new byte[costs.stateBytes()], 0);
            }

            @Override
            public Region unpack(List<Atom> decisions, Subproblem.Packed state) {
                return new Region(decisions, TreeExplorer.STATE);
            }
        };
    }

    private long hash(long value) {
        return new SplittableRandom(seed * 0x9E37_79B9L + value).nextLong();
    }
}
