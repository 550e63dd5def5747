package dev.whittle.engine.cuts;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.relax.Affine;
import dev.whittle.engine.relax.Relaxation;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** At most one literal of a clique of the conflict graph is true. Cliques grow greedily from each fractional literal. */
final class CliqueCuts implements Separator {
    private final Relaxation relaxation;
    private @Nullable ConflictGraph conflicts;
    /** For each literal, the last {@link #stamp} at which it was a neighbour. */
    private final int[] marks;

    private int stamp;

    CliqueCuts(Relaxation relaxation) {
        this.relaxation = relaxation;
        marks = new int[2 * relaxation.columns().count()];
    }

    @Override
    public void separate(CutRound round) {
        if (conflicts == null) {
            conflicts = new ConflictGraph(relaxation);
        }
        BitSet covered = new BitSet();
        int first = Math.floorMod(stamp, Math.max(1, marks.length));
        for (int i = 0; i < marks.length && round.hasWorkLeft(); i++) {
            int literal = (first + i) % marks.length;
            if (round.isFractional(literal >> 1)
                    && !covered.get(literal)
                    && conflicts.cliquesOfLiteral.size(literal) > 1) {
                grow(round, conflicts, literal, covered);
            }
        }
    }

    private void grow(CutRound round, ConflictGraph graph, int seed, BitSet covered) {
        IntList neighbours = new IntList();
        markNeighbours(round, graph, seed, neighbours);
        IntList clique = new IntList();
        clique.add(seed);
        double total = Knapsack.valueOf(seed, round.point);
        while (!neighbours.isEmpty()) {
            int best = neighbours.get(0);
            double possible = total;
            for (int i = 0; i < neighbours.size(); i++) {
                double value = Knapsack.valueOf(neighbours.get(i), round.point);
                possible += value;
                best = value > Knapsack.valueOf(best, round.point) ? neighbours.get(i) : best;
            }
            if (possible < 1.01) {
                return;
            }
            clique.add(best);
            total += Knapsack.valueOf(best, round.point);
            markNeighbours(round, graph, best, null);
            int kept = 0;
            for (int i = 0; i < neighbours.size(); i++) {
                if (marks[neighbours.get(i)] == stamp) {
                    neighbours.set(kept++, neighbours.get(i));
                }
            }
            round.addWork(3L * neighbours.size());
            neighbours.truncate(kept);
        }
        if (total >= 1.01) {
            Affine cut = Affine.of(-1);
            for (int literal : clique.toArray()) {
                Knapsack.addLiteral(cut, literal, 1);
                covered.set(literal);
            }
            round.offerAtMostZero(cut);
        }
    }

    private void markNeighbours(CutRound round, ConflictGraph graph, int literal, @Nullable IntList listed) {
        stamp++;
        for (int at = graph.cliquesOfLiteral.start(literal); at < graph.cliquesOfLiteral.end(literal); at++) {
            int[] clique = graph.cliques.get(graph.cliquesOfLiteral.item(at));
            for (int other : clique) {
                if (other != literal && marks[other] != stamp) {
                    marks[other] = stamp;
                    if (listed != null) {
                        listed.add(other);
                    }
                }
            }
            round.addWork(2 + clique.length);
        }
    }
}
