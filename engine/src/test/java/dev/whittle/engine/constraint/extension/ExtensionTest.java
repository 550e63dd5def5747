package dev.whittle.engine.constraint.extension;

import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtensionTest {
    @ParameterizedTest
    @ValueSource(ints = {8, 200})
    void table(int mostRows) {
        Harness.of(draw -> {
                    int arity = draw.between(1, 4);
                    long[] rows = draw.numbers(arity * draw.between(0, mostRows), -1, 2);
                    return new Table(draw.integers(arity, -1, draw.between(1, 3)), rows);
                })
                .claims(Harness.Strength.DOMAIN)
                .trials(mostRows < 10 ? 150 : 30)
                .check();
    }

    @Test
    void tableOfValuesFarApart() {
        long[] values = {Values.MIN, -5, 0, 70_000, Values.MAX};
        Harness.of(draw -> new Table(
                        IntStream.generate(() -> draw.among(values)).limit(3).toArray(),
                        LongStream.generate(() -> draw.chance(3) ? Long.MAX_VALUE : values[draw.between(0, 4)])
                                .limit(90)
                                .toArray()))
                .claims(Harness.Strength.DOMAIN)
                .trials(50)
                .check();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void tableWithManyValuesInAColumn(int step) {
        Harness.of(draw -> {
                    long[] rows = draw.numbers(3 * 600, 0, 2);
                    for (int row = 0; row < 600; row++) {
                        rows[3 * row + 1] = (long) step * (row < 20 ? 62 + row % 4 : row);
                    }
                    int many = draw.among(62L * step, 63L * step, 64L * step, 65L * step, 599L * step);
                    return new Whole(new Table(new int[] {draw.integer(0, 2), many, draw.integer(0, 2)}, rows));
                })
                .claims(Harness.Strength.DOMAIN)
                .trials(20)
                .check();
    }

    @Test
    void equalTablesHaveTheSameColumns() {
        long[] cells = {1, 2, 3, 4, 5, 6};
        TableColumns pairs = TableColumns.of(new Tuples(2, cells));
        assertSame(pairs, TableColumns.of(new Tuples(2, cells.clone())));
        assertNotSame(pairs, TableColumns.of(new Tuples(3, cells)));
    }

    @Test
    void regular() {
        Harness.of(draw -> automaton(draw, draw.between(0, 5), draw.between(1, 4), draw.between(-1, 0)))
                .claims(Harness.Strength.DOMAIN)
                .trials(150)
                .check();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 90})
    void regularAsLayeredGraph(int states) {
        Harness.of(draw -> new Layered(automaton(draw, states < 10 ? draw.between(1, 5) : 7, states, 0)))
                .claims(Harness.Strength.DOMAIN)
                .trials(states < 10 ? 100 : 10)
                .check();
    }

    @Test
    void rejectsMalformedData() {
        int[] pair = {0, 1};
        assertThrows(IllegalArgumentException.class, () -> new Table(pair, new long[3]));
        assertThrows(IllegalArgumentException.class, () -> new Table(new int[0], new long[0]));
        assertThrows(IllegalArgumentException.class, () -> new Regular(pair, 1, 2, new long[3], 1, IntSet.of(1)));
        assertThrows(IllegalArgumentException.class, () -> new Regular(pair, 1, 2, new long[2], 2, IntSet.of(1)));
        assertThrows(IllegalArgumentException.class, () -> new Regular(pair, 1, 1, new long[] {2}, 1, IntSet.of(1)));
    }

    /** Over the symbols 0..2, with domains that start at the least value. */
    private static Regular automaton(Draw draw, int length, int states, int least) {
        long[] transitions = draw.numbers(3 * states, 0, states);
        return new Regular(
                draw.integers(length, least, 2), 0, 3, transitions, draw.between(1, states), draw.set(0, states));
    }

    /** Posts a table with all its rows, although few of them are possible. */
    private record Whole(Table table) implements Constraint {
        @Override
        public boolean isSatisfiedBy(long[] values) {
            return table.isSatisfiedBy(values);
        }

        @Override
        public void post(Poster poster) {
            table.post(poster);
        }
    }

    /** Posts the layered graph, although the diagram has few paths. */
    private record Layered(Regular regular) implements Constraint {
        @Override
        public boolean isSatisfiedBy(long[] values) {
            return regular.isSatisfiedBy(values);
        }

        @Override
        public boolean rewrite(Rewriter rewriter) {
            for (int variable : regular.variables()) {
                rewriter.restrict(
                        variable,
                        IntSet.range(regular.firstSymbol(), regular.firstSymbol() + regular.symbolCount() - 1));
            }
            return false;
        }

        @Override
        public void post(Poster poster) {
            Diagram diagram = Diagram.unroll(regular, variable -> poster.domain(poster.variable(variable)));
            if (diagram.isEmpty()) {
                poster.fail();
            } else {
                poster.add(new LayeredGraph(poster, poster.variables(regular.variables()), diagram));
            }
        }
    }
}
