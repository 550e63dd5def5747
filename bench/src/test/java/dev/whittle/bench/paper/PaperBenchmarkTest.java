package dev.whittle.bench.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.bench.paper.PaperBenchmark.Part;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperBenchmarkTest {
    /** The counts of the designs and perfect squares are the paper's, and that of s-p-8-5 is Gecode 6.2's. */
    @ParameterizedTest
    @CsvSource({"bibd-7-3-20, 426", "s-p-8-5, 14762", "p-s-p-21-112, 150"})
    void theSearchIsThePapersWithAndWithoutElimination(String name, long failures) {
        Experiment experiment =
                new Experiment(PaperExample.select(List.of(name)).get(0));
        for (Elimination mode : List.of(Elimination.OFF, Experiment.EVERY_FIXPOINT)) {
            assertEquals(failures, experiment.run(mode).total(Counter.FAILURES), mode.toString());
        }
        assertTrue(experiment.run(Experiment.EVERY_FIXPOINT).total(Counter.ELIMINATED_PROPAGATORS) > 0);
    }

    @Test
    void everyPartPrintsWholeTables() {
        StringWriter text = new StringWriter();
        new PaperBenchmark(List.of("s-p-8-5"), 1).print(EnumSet.allOf(Part.class), new PrintWriter(text));
        String[] tables = text.toString().strip().split("\\R\\R(?=###)", -1);
        assertEquals(9, tables.length);
        for (String table : tables) {
            List<Long> bars = table.lines()
                    .skip(2)
                    .map(line -> line.chars().filter(c -> c == '|').count())
                    .toList();
            assertTrue(bars.size() > 2 && Set.copyOf(bars).size() == 1, table);
            assertFalse(table.contains("n/a") || table.contains("NaN"), table);
        }
    }

    @Test
    void namesSelectInstancesOrFamilies() {
        assertEquals(11, PaperExample.select(List.of()).size());
        assertEquals(
                List.of("circle-6-21", "s-p-8-5", "s-p-8-10"),
                PaperExample.select(List.of("s-p", "circle-6-21")).stream()
                        .map(PaperExample::name)
                        .toList());
        assertThrows(IllegalArgumentException.class, () -> new PaperBenchmark(List.of("circ"), 1));
        assertThrows(IllegalArgumentException.class, () -> new PaperBenchmark(List.of(), 0));
    }
}
