package dev.whittle.engine.cuts;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.relax.Affine;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.Relaxation;
import dev.whittle.engine.relax.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rounded capacity cuts (Laporte, Nobert and Desrochers, 1985), on routes that are recognised in the rows: an arc is a
 * binary literal that makes one load exceed another, as Miller, Tucker and Zemlin write it.
 *
 * <p>If a node has at most one arc in and one out, and loads rise along arcs, the arcs within a set form paths. The
 * loads' bounds limit the demand of a path, so the set needs some number of paths, and has that many arcs less than nodes.
 */
final class RouteCapacityCuts implements Separator {
    private static final int FEWEST_NODES = 3;

    /** If the literal is true, the head's load is at least the tail's plus the rise. */
    private record Step(int tail, int head, int literal, long rise) {}

    private final List<List<Step>> leaving = new ArrayList<>();
    private final long[] demands;
    private final long capacity;
    private int nextSeed;

    /** The steps name nodes, each of which has the given column as its load. */
    private RouteCapacityCuts(List<Step> steps, int[] loads, Columns columns) {
        demands = new long[loads.length];
        IntStream.of(loads).forEach(load -> leaving.add(new ArrayList<>()));
        for (Step step : steps) {
            leaving.get(step.tail()).add(step);
            demands[step.head()] =
                    demands[step.head()] == 0 ? step.rise() : Math.min(demands[step.head()], step.rise());
        }
        long most = Long.MIN_VALUE;
        long least = Long.MAX_VALUE;
        for (int node = 0; node < loads.length; node++) {
            most = Math.max(most, columns.rootUpper(loads[node]));
            least = Math.min(least, columns.rootLower(loads[node]) - demands[node]);
        }
        capacity = Math.max(1, most - least);
    }

    /** A separator for each connected set of steps in which every node has at most one way in and one way out. */
    static List<Separator> recognise(Relaxation relaxation) {
        Columns columns = relaxation.columns();
        Map<Integer, List<Step>> stepsAt = new TreeMap<>();
        for (Row row : relaxation.rows()) {
            Step step = asStep(row, columns);
            if (step != null) {
                stepsAt.computeIfAbsent(step.tail(), unused -> new ArrayList<>())
                        .add(step);
                stepsAt.computeIfAbsent(step.head(), unused -> new ArrayList<>())
                        .add(step);
            }
        }
        if (stepsAt.size() < FEWEST_NODES) {
            return List.of();
        }
        ConflictGraph conflicts = new ConflictGraph(relaxation);
        List<Separator> separators = new ArrayList<>();
        Map<Integer, Integer> nodeOfLoad = new HashMap<>();
        for (int first : stepsAt.keySet()) {
            IntList loads = new IntList();
            if (nodeOfLoad.putIfAbsent(first, 0) == null) {
                loads.add(first);
            }
            List<Step> steps = new ArrayList<>();
            boolean isRoute = true;
            for (int node = 0; node < loads.size(); node++) {
                int load = loads.get(node);
                IntList out = new IntList();
                IntList in = new IntList();
                for (Step step : Objects.requireNonNull(stepsAt.get(load))) {
                    int other = step.tail() == load ? step.head() : step.tail();
                    if (nodeOfLoad.putIfAbsent(other, loads.size()) == null) {
                        loads.add(other);
                    }
                    (step.tail() == load ? out : in).add(step.literal());
                    if (step.tail() == load) {
                        int head = Objects.requireNonNull(nodeOfLoad.get(other));
                        steps.add(new Step(node, head, step.literal(), step.rise()));
                    }
                }
                isRoute = isRoute && conflicts.areExclusive(out) && conflicts.areExclusive(in);
            }
            if (isRoute && loads.size() >= FEWEST_NODES) {
                separators.add(new RouteCapacityCuts(steps, loads.toArray(), columns));
            }
        }
        return separators;
    }

    /** Reads {@code tail - head + weight * binary <= bound}, over columns. */
    private static @Nullable Step asStep(Row row, Columns columns) {
        int tail = -1;
        int head = -1;
        int binary = -1;
        for (int i = 0; i < row.size() && row.size() == 3 && !row.isEquation(); i++) {
            if (columns.isBinary(row.columns()[i])) {
                binary = i;
            } else {
                tail = row.coefficients()[i] == 1 ? row.columns()[i] : tail;
                head = row.coefficients()[i] == -1 ? row.columns()[i] : head;
            }
        }
        if (tail < 0 || head < 0 || binary < 0) {
            return null;
        }
        long weight = row.coefficients()[binary];
        long rise = Math.max(0, weight) - row.bound();
        return rise > 0 ? new Step(tail, head, 2 * row.columns()[binary] + (weight > 0 ? 0 : 1), rise) : null;
    }

    @Override
    public void separate(CutRound round) {
        SupportGraph support = new SupportGraph(demands.length);
        for (List<Step> steps : leaving) {
            steps.forEach(step -> support.add(step.tail(), step.head(), Knapsack.valueOf(step.literal(), round.point)));
            round.addWork(2L * steps.size());
        }
        Set<BitSet> offered = new HashSet<>();
        for (int tried = 0; tried < demands.length && round.hasWorkLeft(); tried++) {
            nextSeed = (nextSeed + 1) % demands.length;
            long[] demand = {0};
            int[] found = {0};
            support.grow(round, nextSeed, (set, added, within) -> {
                demand[0] = Math.addExact(demand[0], demands[added]);
                long mostArcs = set.cardinality() - Math.max(1, Values.ceilDiv(demand[0], capacity));
                if (within > (double) mostArcs + 0.05 && offered.add((BitSet) set.clone())) {
                    offer(round, set, mostArcs);
                    found[0]++;
                }
                return found[0] < 3;
            });
        }
    }

    private void offer(CutRound round, BitSet set, long mostArcs) {
        Affine cut = Affine.of(-mostArcs);
        for (int node = set.nextSetBit(0); node >= 0; node = set.nextSetBit(node + 1)) {
            for (Step step : leaving.get(node)) {
                if (set.get(step.head())) {
                    Knapsack.addLiteral(cut, step.literal(), 1);
                }
            }
            round.addWork(leaving.get(node).size());
        }
        round.offerAtMostZero(cut);
    }
}
