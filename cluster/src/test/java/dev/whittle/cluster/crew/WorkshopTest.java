package dev.whittle.cluster.crew;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.protocol.Aim;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.AbstractList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkshopTest {
    private static final long LATER = 60_000_000_000L;
    private static final Frontier ROOT = Frontier.of(Region.ROOT);

    private final Workshop workshop = new Workshop(new Aim(Goal.COUNT, null), Terms.worker(1), () -> {});
    private final Seat seat = workshop.seat();

    @Test
    void aChangeThatFailsHalfwayIsNeverReported() {
        Exports findings = new Exports(new Unreadable(), 1, OptionalLong.empty(), List.of(), false);
        Account rest = new Account(findings, ROOT, false, Statistics.NONE);

        OutOfMemoryError fault =
                assertThrows(OutOfMemoryError.class, () -> workshop.export(seat, rest, Parcel.of(ROOT), 0));

        assertTrue(workshop.isStopping());
        assertNull(workshop.poll(LATER));
        workshop.fail(fault, 0);
        assertNull(workshop.poll(LATER));
        assertEquals("the search ran out of memory", workshop.damage().getMessage());
    }

    @Test
    void aFaultBetweenChangesStillGivesALastReport() {
        workshop.publish(seat, new Account(Exports.NONE, ROOT, false, Statistics.NONE), 0);
        workshop.fail(new OutOfMemoryError(), 0);

        assertNull(workshop.damage());
        assertEquals(List.of(ROOT), workshop.poll(LATER).frontiers());
    }

    @Test
    void aFullWindowOfNewsMakesAReportDue() {
        assertNotNull(workshop.poll(0));
        workshop.obey(Order.Signal.PROCEED, 0);
        for (int sent = 0; sent < Order.Inform.WINDOW; sent++) {
            assertNull(workshop.poll(0));
            workshop.obey(new Order.Inform(new Imports(null, OptionalLong.empty(), List.of())), 0);
        }
        assertNotNull(workshop.poll(0));
    }

    @ParameterizedTest
    @CsvSource({"0, 1000", "20, 1000", "40, 2000", "900, 3000"})
    void aSlowAnswerPutsOffTheNextRoutineReport(long answerMillis, long reportMillis) {
        assertNotNull(workshop.poll(0));
        workshop.obey(Order.Signal.PROCEED, answerMillis * 1_000_000);
        assertNull(workshop.poll(reportMillis * 1_000_000 - 1));
        assertNotNull(workshop.poll(reportMillis * 1_000_000));
    }

    /** Solutions for which memory runs out as they are entered. */
    private static final class Unreadable extends AbstractList<Solution> {
        @Override
        public Solution get(int index) {
            throw new OutOfMemoryError();
        }

        @Override
        public int size() {
            return 1;
        }
    }
}
