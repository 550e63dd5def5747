package dev.whittle.engine.relax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A product that wraps to a small number would pass every later check on a row's magnitude. */
class ExactSumTest {
    private static final long ROOT_OF_WRAP = 1L << 32;

    private final Columns columns = new Columns();
    private final int column = columns.add(Columns.AUXILIARY, -3, 3);

    @Test
    void refusesWhatWouldWrap() {
        List<Executable> wrapping = List.of(
                () -> Affine.of(ROOT_OF_WRAP).times(ROOT_OF_WRAP),
                () -> Affine.ofColumn(column).times(ROOT_OF_WRAP).times(ROOT_OF_WRAP),
                () -> Affine.of(Long.MAX_VALUE).plus(1),
                () -> Affine.ofColumn(column).times(Long.MAX_VALUE / 2).max(columns),
                () -> sum().add(Affine.of(Long.MIN_VALUE)),
                () -> sum().add(Affine.ofColumn(column).plusTerm(column, Long.MAX_VALUE)),
                () -> sum().add(row(ROOT_OF_WRAP, 0), ROOT_OF_WRAP),
                () -> sum().add(row(1, ROOT_OF_WRAP), ROOT_OF_WRAP),
                () -> row(1L << 60, 0),
                () -> columns.add(Columns.AUXILIARY, 0, Columns.LARGEST + 1),
                () -> columns.add(Columns.AUXILIARY, -Columns.LARGEST - 1, 0));
        for (int i = 0; i < wrapping.size(); i++) {
            assertThrows(ArithmeticException.class, wrapping.get(i), "case " + i);
        }
    }

    @Test
    void roundsBoundsDownOnBothSidesOfZero() {
        assertEquals(row(1, 1), tightened(2, 3));
        assertEquals(row(1, -2), tightened(2, -3));
        assertEquals(row(-1, -2), tightened(-2, -3));
    }

    private Row row(long coefficient, long bound) {
        return atMost(coefficient, bound).toRow();
    }

    private Row tightened(long coefficient, long bound) {
        return atMost(coefficient, bound).toTightenedRow();
    }

    private ExactSum atMost(long coefficient, long bound) {
        return sum().add(Affine.of(-bound).plusTerm(column, coefficient));
    }

    private ExactSum sum() {
        return new ExactSum(columns).clear();
    }
}
