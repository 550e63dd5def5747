package dev.whittle.engine.cuts;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.relax.ExactSum;
import dev.whittle.engine.relax.Row;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Mixed-integer rounding of single rows, and of short chains of tight rows that cancel the wide columns lying deepest
 * within their bounds (Marchand and Wolsey, 2001). On a flow with fixed charges, those give flow covers.
 */
final class MirCuts implements Separator {
    private static final int LONGEST_CHAIN = 6;
    private static final int NONE = -1;

    /** Where the next round starts, so that a limit on work does not always spare the same rows. */
    private int nextRow;

    @Override
    public void separate(CutRound round) {
        IntList columns = new IntList();
        IntList owners = new IntList();
        IntList tight = new IntList();
        for (int row = 0; row < round.rows.size(); row++) {
            if (round.slack(row) <= CutRound.TOLERANCE) {
                tight.add(row);
                for (int column : round.rows.get(row).columns()) {
                    if (isCancellable(round, column)) {
                        columns.add(column);
                        owners.add(row);
                    }
                }
                round.addWork(round.rows.get(row).size());
            }
        }
        Grouping rowsOfColumn = new Grouping(round.columns.count(), columns, owners);
        MixedIntegerRounding rounding = new MixedIntegerRounding(round);
        for (int tried = 0; tried < tight.size() && round.hasWorkLeft(); tried++) {
            nextRow = (nextRow + 1) % tight.size();
            int first = tight.get(nextRow);
            round.attempt(() -> followChain(round, rounding, rowsOfColumn, first, 1));
            if (round.rows.get(first).isEquation()) {
                round.attempt(() -> followChain(round, rounding, rowsOfColumn, first, -1));
            }
        }
    }

    private static void followChain(
            CutRound round, MixedIntegerRounding rounding, Grouping rowsOfColumn, int first, int sign) {
        IntList chain = new IntList();
        LongList multipliers = new LongList();
        chain.add(first);
        multipliers.add(sign);
        while (true) {
            rounding.combine(chain, multipliers);
            if (rounding.offerBest() || chain.size() == LONGEST_CHAIN) {
                return;
            }
            int deepest = NONE;
            int next = NONE;
            for (int i = 0; i < round.sum.size(); i++) {
                int column = round.sum.column(i);
                if (round.sum.coefficient(column) != 0
                        && (deepest == NONE || round.depth(column) > round.depth(deepest))) {
                    int row = shortestUnused(round, rowsOfColumn, column, chain);
                    deepest = row == NONE ? deepest : column;
                    next = row == NONE ? next : row;
                }
            }
            if (next == NONE) {
                return;
            }
            Row row = round.rows.get(next);
            long theirs = row.coefficients()[Arrays.binarySearch(row.columns(), deepest)];
            long ours = round.sum.coefficient(deepest);
            long divisor = ExactSum.gcd(ours, theirs);
            for (int i = 0; i < multipliers.size(); i++) {
                multipliers.set(i, Math.multiplyExact(multipliers.get(i), Math.abs(theirs) / divisor));
            }
            chain.add(next);
            multipliers.add(-Long.signum(theirs) * (ours / divisor));
        }
    }

    private static int shortestUnused(CutRound round, Grouping rowsOfColumn, int column, IntList chain) {
        int shortest = NONE;
        for (int at = rowsOfColumn.start(column); at < rowsOfColumn.end(column); at++) {
            int row = rowsOfColumn.item(at);
            boolean isShorter = shortest == NONE
                    || round.rows.get(row).size() < round.rows.get(shortest).size();
            if (isShorter && IntStream.range(0, chain.size()).noneMatch(i -> chain.get(i) == row)) {
                shortest = row;
            }
        }
        round.addWork(4L * rowsOfColumn.size(column));
        return shortest;
    }

    private static boolean isCancellable(CutRound round, int column) {
        return round.depth(column) > CutRound.TOLERANCE && !round.columns.isBinary(column);
    }
}
