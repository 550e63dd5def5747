package dev.whittle.engine.share;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClausePoolTest {
    private final ClausePool pool = new ClausePool();
    private final ClausePool.Subscriber author = pool.subscribe();
    private final ClausePool.Subscriber reader = pool.subscribe();

    @Test
    void aNogoodWaitsForTheRoundAndGoesOnceToAllButItsAuthor() {
        author.offer(nogood(1, 2, 2));
        assertEquals(List.of(), reader.read());
        assertTrue(pool.noteWork(SharingBudget.LOCAL_ROUND, 1));
        assertEquals(List.of(), author.read());
        assertEquals(List.of(nogood(1, 2, 2)), reader.read());
        assertEquals(List.of(), reader.read());
    }

    @Test
    void theBudgetGoesToTheBest() {
        IntStream.range(0, 1000).forEach(value -> author.offer(nogood(value, 20, 9)));
        IntStream.range(0, 1000).forEach(value -> author.offer(nogood(value, 4, 2)));
        assertFalse(pool.admits(20, 9));
        assertTrue(pool.admits(3, 2));
        pool.noteWork(SharingBudget.LOCAL_ROUND, 1);
        List<Nogood> read = reader.read();
        assertEquals(SharingBudget.literals(1, SharingBudget.LOCAL_ROUND), 4.0 * read.size(), 4);
        assertTrue(read.stream().allMatch(nogood -> nogood.size() == 4));
    }

    @Test
    void theBudgetGrowsLessThanTheGroupAndLevelsOff() {
        double[] literals = IntStream.of(1, 2, 16, 256, 4096)
                .mapToDouble(workers -> SharingBudget.literals(workers, SharingBudget.LOCAL_ROUND))
                .toArray();
        assertTrue(literals[1] > 1.8 * literals[0] && literals[1] < 2 * literals[0]);
        assertTrue(literals[2] > literals[1] && literals[2] < 14 * literals[0]);
        assertEquals(literals[3], literals[4], 1);
    }

    @Test
    void aDuplicateIsFilteredWhateverItsOrderAndGlue() {
        List<Atom> atoms = new ArrayList<>(nogood(1, 3, 2).atoms());
        Collections.reverse(atoms);
        assertTrue(author.forward(nogood(1, 3, 2)));
        assertFalse(author.forward(new Nogood(atoms)));
        assertTrue(author.forward(new Nogood(atoms, 2, 77)), "another network's names mean something else");
    }

    @Test
    void unitsGoAtOnceAndAreKeptForALateSubscriber() {
        assertTrue(author.offer(nogood(0, 1, 1)));
        assertFalse(author.offer(nogood(0, 1, 1)));
        IntStream.range(0, 3 * ClausePool.REMEMBERED).forEach(value -> author.forward(nogood(value, 2, 2)));
        List<Nogood> read = pool.subscribe().read();
        assertEquals(1 + ClausePool.REMEMBERED, read.size());
        assertEquals(nogood(0, 1, 1), read.get(0));
        assertEquals(nogood(3 * ClausePool.REMEMBERED - 1, 2, 2), read.get(read.size() - 1));
    }

    private static Nogood nogood(long value, int size, int glue) {
        List<Atom> atoms = IntStream.range(0, size)
                .mapToObj(variable -> new Atom(variable, Relation.EQUAL, value))
                .toList();
        return new Nogood(atoms, glue, Nogood.ANY_NETWORK);
    }
}
