package dev.whittle.cluster.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BulletinTest {
    private final Bulletin bulletin = new Bulletin(new Objective(0, true));
    private final Bulletin.Member author = bulletin.new Member();
    private final Bulletin.Member reader = bulletin.new Member();

    @Test
    void passesOnOnlyImprovementsAndNeverToTheirAuthor() {
        Solution best = solution(7);
        assertEquals(
                2,
                author.offer(List.of(solution(3), solution(3), best, solution(5)))
                        .size());
        assertTrue(author.tighten(OptionalLong.of(9)));
        assertFalse(author.tighten(OptionalLong.of(10)));
        author.post(List.of(nogood(1, 2)));

        assertNull(author.catchUp(0));
        assertEquals(new Imports(best, OptionalLong.of(9), List.of(nogood(1, 2))), reader.catchUp(0));
        assertNull(reader.catchUp(0));
    }

    @Test
    void closesWhenTheBoundMeetsOrPassesTheIncumbent() {
        author.offer(List.of(solution(7)));
        author.tighten(OptionalLong.of(8));
        assertFalse(bulletin.isClosed());

        author.tighten(OptionalLong.of(6));
        assertTrue(bulletin.isClosed());
        assertEquals(OptionalLong.of(7), bulletin.bound());
    }

    @Test
    void keepsUnitsForALateJoinerAndOnlyTheNewestOtherNogoods() {
        author.post(List.of(nogood(0, 1), nogood(0, 1)));
        IntStream.range(0, 10_000).forEach(value -> author.post(List.of(nogood(value, 2))));

        List<Nogood> heard = bulletin.new Member().catchUp(0).nogoods();

        assertEquals(1 + Bulletin.LARGEST_BATCH, heard.size());
        assertEquals(List.of(nogood(0, 1), nogood(9_999, 2)), heard.subList(0, 2));
    }

    @Test
    void limitsTheRateOfNogoods() {
        int heard = 0;
        for (long millis = 0; millis < 1_000; millis++) {
            author.post(Collections.nCopies(100, nogood(millis, 2)));
            heard += reader.catchUp(millis * 1_000_000).nogoods().size();
        }
        assertTrue(heard > 4_000 && heard <= 4_000 + Bulletin.LARGEST_BATCH, heard + " in a second");
    }

    private static Solution solution(long value) {
        return new Solution(new long[] {value}, "member");
    }

    private static Nogood nogood(long value, int size) {
        return new Nogood(Collections.nCopies(size, new Atom(0, Relation.EQUAL, value)));
    }
}
