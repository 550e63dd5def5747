package dev.whittle.cluster.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.work.Nogood;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClausePoolTest {
    private final ClausePool pool = new ClausePool();
    private final ClausePool.Reader author = pool.new Reader();
    private final ClausePool.Reader reader = pool.new Reader();

    @Test
    void passesEachNogoodOnOnceAndNeverToItsAuthor() {
        author.add(List.of(nogood(1, 2)));
        assertEquals(List.of(), author.read(0));
        assertEquals(List.of(nogood(1, 2)), reader.read(0));
        assertEquals(List.of(), reader.read(0));
    }

    @Test
    void keepsUnitsForALateJoinerAndOnlyTheNewestOtherNogoods() {
        author.add(List.of(nogood(0, 1), nogood(0, 1)));
        IntStream.range(0, 10_000).forEach(value -> author.add(List.of(nogood(value, 2))));
        List<Nogood> read = pool.new Reader().read(0);
        assertEquals(1 + ClausePool.LARGEST_BATCH, read.size());
        assertEquals(List.of(nogood(0, 1), nogood(9_999, 2)), read.subList(0, 2));
    }

    @Test
    void limitsTheRateOfNogoods() {
        int read = 0;
        for (long millis = 0; millis < 1_000; millis++) {
            author.add(Collections.nCopies(100, nogood(millis, 2)));
            read += reader.read(millis * 1_000_000).size();
        }
        assertTrue(read > 4_000 && read <= 4_000 + ClausePool.LARGEST_BATCH, read + " in a second");
    }

    private static Nogood nogood(long value, int size) {
        return new Nogood(Collections.nCopies(size, new Atom(0, Relation.EQUAL, value)));
    }
}
