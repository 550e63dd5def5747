package dev.whittle.engine.cuts;

import dev.whittle.engine.relax.Affine;
import dev.whittle.engine.relax.Relaxation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Subtour elimination (Dantzig, Fulkerson and Johnson, 1954): if a node within a set and one outside are both visited,
 * an arc leaves the set. The sets tried are those that grow from each node along the heaviest arcs.
 */
final class SubtourCuts implements Separator {
    private static final double LEAST_VIOLATION = 0.01;

    private final int nodeCount;
    private final List<List<Relaxation.Arc>> leaving = new ArrayList<>();
    private final Affine[] skipped;
    private int nextSeed;

    SubtourCuts(Relaxation.Tour tour) {
        nodeCount = tour.nodeCount();
        skipped = new Affine[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            leaving.add(new ArrayList<>());
            skipped[node] = new Affine();
        }
        for (Relaxation.Arc arc : tour.arcs()) {
            if (arc.tail() == arc.head()) {
                skipped[arc.tail()].plus(arc.taken());
            } else {
                leaving.get(arc.tail()).add(arc);
            }
        }
    }

    @Override
    public void separate(CutRound round) {
        SupportGraph support = new SupportGraph(nodeCount);
        double[] visited = new double[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            visited[node] = 1 - skipped[node].valueAt(round.point);
            for (Relaxation.Arc arc : leaving.get(node)) {
                support.add(node, arc.head(), arc.taken().valueAt(round.point));
            }
            round.addWork(4L * leaving.get(node).size());
        }
        int[] mostVisitedFirst = IntStream.range(0, nodeCount)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -visited[node]))
                .mapToInt(node -> node)
                .toArray();
        BitSet inSomeCut = new BitSet();
        for (int tried = 0; tried < nodeCount && round.hasWorkLeft(); tried++) {
            int seed = nextSeed;
            nextSeed = (nextSeed + 1) % nodeCount;
            if (inSomeCut.get(seed)) {
                continue;
            }
            double[] visits = {0};
            support.grow(round, seed, (set, added, within) -> {
                visits[0] += visited[added];
                int place = 0;
                while (place < nodeCount && set.get(mostVisitedFirst[place])) {
                    place++;
                }
                if (place == nodeCount) {
                    return false;
                }
                int outside = mostVisitedFirst[place];
                if (visits[0] - within > visited[seed] + visited[outside] - 1 - LEAST_VIOLATION) {
                    return true;
                }
                inSomeCut.or(set);
                offer(round, set, seed, outside);
                return false;
            });
        }
    }

    /** The cut over the arcs within the set or within its complement, whichever is smaller and so has fewer. */
    private void offer(CutRound round, BitSet found, int inside, int outside) {
        BitSet set = (BitSet) found.clone();
        if (2 * set.cardinality() > nodeCount) {
            set.flip(0, nodeCount);
        }
        Affine cut = Affine.of(1L - set.cardinality()).minus(skipped[inside]).minus(skipped[outside]);
        for (int node = set.nextSetBit(0); node >= 0; node = set.nextSetBit(node + 1)) {
            cut.plus(skipped[node]);
            for (Relaxation.Arc arc : leaving.get(node)) {
                if (set.get(arc.head())) {
                    cut.plus(arc.taken());
                }
            }
            round.addWork(leaving.get(node).size());
        }
        round.offerAtMostZero(cut);
    }
}
