package dev.whittle.engine.constraint.parity;

import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Domains;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Parity equations as rows of bits in reduced echelon form: each row has a basic column that no other holds. Pivoting
 * keeps the solutions, so nothing is undone on backtracking (Han and Jiang, "When Boolean satisfiability meets Gaussian
 * elimination in a simplex way", 2012). The column after the variables' is a constant one, and each row sums to zero.
 */
final class ParityMatrix {
    static final int NONE = -1;

    /** The variable of each column, ascending. */
    final int[] variables;

    private final long[][] rows;
    private final int[] basics;
    private final long[] open;
    private final long[] ones;

    private ParityMatrix(int[] variables, long[][] rows, int[] basics) {
        this.variables = variables;
        this.rows = rows;
        this.basics = basics;
        open = new long[variables.length / Long.SIZE + 1];
        ones = new long[open.length];
    }

    /** The independent rows of the equations, or nothing if they contradict each other. */
    static @Nullable ParityMatrix of(List<Parity> equations) {
        int[] variables = equations.stream()
                .flatMapToInt(equation -> IntStream.of(equation.variables()))
                .sorted()
                .distinct()
                .toArray();
        long[][] rows = new long[equations.size()][variables.length / Long.SIZE + 1];
        for (int row = 0; row < rows.length; row++) {
            for (int variable : equations.get(row).variables()) {
                flip(rows[row], Arrays.binarySearch(variables, variable));
            }
            if (equations.get(row).odd()) {
                flip(rows[row], variables.length);
            }
        }
        return new ParityMatrix(variables, rows, new int[rows.length]).eliminate();
    }

    private @Nullable ParityMatrix eliminate() {
        Arrays.fill(open, -1L);
        List<long[]> independent = new ArrayList<>();
        IntList columns = new IntList();
        for (int row = 0; row < rows.length; row++) {
            int column = firstOpen(row);
            if (column == variables.length) {
                return null;
            }
            if (column != NONE) {
                pivot(row, column);
                independent.add(rows[row]);
                columns.add(column);
            }
        }
        return new ParityMatrix(variables, independent.toArray(new long[0][]), columns.toArray());
    }

    ParityMatrix copy() {
        return new ParityMatrix(
                variables, Arrays.stream(rows).map(long[]::clone).toArray(long[][]::new), basics.clone());
    }

    int rowCount() {
        return rows.length;
    }

    /** The words of all rows. */
    long size() {
        return (long) rows.length * open.length;
    }

    /** Reads the domains, and makes an unfixed column basic in each row that has one. Returns the words it passed. */
    long reduce(Domains domains) {
        Arrays.fill(open, 0);
        Arrays.fill(ones, 0);
        flip(ones, variables.length);
        for (int column = 0; column < variables.length; column++) {
            if (domains.min(variables[column]) == 1) {
                flip(ones, column);
            } else if (domains.max(variables[column]) == 1) {
                flip(open, column);
            }
        }
        long words = size();
        for (int row = 0; row < rows.length; row++) {
            int column = has(open, basics[row]) ? NONE : firstOpen(row);
            words += column == NONE ? 0 : pivot(row, column);
        }
        return words;
    }

    /** Whether the row has no unfixed column but perhaps its basic one. */
    boolean isDecided(int row) {
        int count = 0;
        for (int word = 0; word < open.length && count < 2; word++) {
            count += Long.bitCount(rows[row][word] & open[word]);
        }
        return count < 2;
    }

    /** The variable of the row's basic column, or {@link #NONE} if it was fixed, as then all of the row are. */
    int openBasic(int row) {
        return has(open, basics[row]) ? variables[basics[row]] : NONE;
    }

    /** The sum of the row's fixed columns. */
    int fixedSum(int row) {
        long sum = 0;
        for (int word = 0; word < ones.length; word++) {
            sum ^= rows[row][word] & ones[word];
        }
        return Long.bitCount(sum) & 1;
    }

    boolean holdsFixed(int row, int column) {
        return has(rows[row], column) && !has(open, column);
    }

    int valueOf(int column) {
        return has(ones, column) ? 1 : 0;
    }

    private int firstOpen(int row) {
        for (int word = 0; word < open.length; word++) {
            long bits = rows[row][word] & open[word];
            if (bits != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return NONE;
    }

    private long pivot(int row, int column) {
        long[] added = rows[row];
        long words = rows.length;
        for (int other = 0; other < rows.length; other++) {
            long[] target = rows[other];
            if (other != row && has(target, column)) {
                for (int word = 0; word < added.length; word++) {
                    target[word] ^= added[word];
                }
                words += added.length;
            }
        }
        basics[row] = column;
        return words;
    }

    private static boolean has(long[] bits, int column) {
        return (bits[column >> 6] >>> column & 1) != 0;
    }

    private static void flip(long[] bits, int column) {
        bits[column >> 6] ^= 1L << column;
    }
}
