package dev.whittle.bench.paper;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A balanced incomplete block design, with rows and columns ordered by the chain of the paper's Example 1.3. */
final class BlockDesign {
    private static final int[] NONE = {};

    private final ModelBuilder builder = new ModelBuilder();

    private BlockDesign() {}

    /** Each two of the points share {@code lambda} blocks. */
    static Model model(int points, int blockSize, int lambda) {
        return new BlockDesign().build(points, blockSize, lambda);
    }

    private Model build(int points, int blockSize, int lambda) {
        int blocksOfPoint = lambda * (points - 1) / (blockSize - 1);
        int blocks = points * blocksOfPoint / blockSize;
        int[] cells =
                IntStream.generate(this::bool).limit((long) points * blocks).toArray();
        int[][] rows = new int[points][];
        Arrays.setAll(rows, point -> Arrays.copyOfRange(cells, point * blocks, (point + 1) * blocks));
        int[][] columns = new int[blocks][];
        Arrays.setAll(
                columns, block -> Stream.of(rows).mapToInt(row -> row[block]).toArray());
        addLines(rows, blocksOfPoint, false);
        addLines(columns, blockSize, true);
        for (int one = 0; one < points; one++) {
            for (int other = one + 1; other < points; other++) {
                addOverlap(rows[one], rows[other], lambda);
            }
        }
        builder.output(cells);
        builder.search(SearchPlan.of(List.of(new Phase(cells, VariableChoice.INPUT_ORDER, ValueChoice.MIN))));
        return builder.build();
    }

    private void addLines(int[][] lines, int sum, boolean mayRepeat) {
        for (int line = 0; line < lines.length; line++) {
            addSum(lines[line], sum);
            if (line > 0) {
                addGreater(lines[line - 1], lines[line], mayRepeat);
            }
        }
    }

    private void addOverlap(int[] one, int[] other, int size) {
        addSum(IntStream.range(0, one.length).map(i -> and(one[i], other[i])).toArray(), size);
    }

    private void addGreater(int[] greater, int[] lesser, boolean orEqual) {
        int rest = builder.constant(orEqual ? 1 : 0);
        for (int i = greater.length - 1; i >= 0; i--) {
            int decided = bool();
            builder.add(
                    new Conjunction(new int[] {greater[i]}, new int[] {lesser[i]}, decided, Reification.EQUIVALENT));
            int equal = bool();
            builder.add(new Parity(new int[] {greater[i], lesser[i], equal}, true));
            int[] ways = {decided, and(equal, rest)};
            rest = i == 0 ? builder.constant(1) : bool();
            builder.add(new Disjunction(ways, NONE, rest, Reification.EQUIVALENT));
        }
    }

    private void addSum(int[] terms, int sum) {
        long[] ones = LongStream.generate(() -> 1).limit(terms.length).toArray();
        builder.add(new Linear(ones, terms, Relation.EQUAL, sum, Consistency.DEFAULT));
    }

    private int and(int one, int other) {
        int both = bool();
        builder.add(new Conjunction(new int[] {one, other}, NONE, both, Reification.EQUIVALENT));
        return both;
    }

    private int bool() {
        return builder.variable(IntSet.BOOLEAN);
    }
}
