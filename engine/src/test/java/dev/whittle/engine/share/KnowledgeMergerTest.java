package dev.whittle.engine.share;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KnowledgeMergerTest {
    @Test
    void takesTheBestOfEachInTurnWithinTheLimitAndOnlyOnce() {
        Knowledge merged = KnowledgeMerger.merge(List.of(knowing(1, 2, 3, 4), knowing(1, 7, 8)), 8);
        assertEquals(knowing(1, 2, 7, 3), merged);
    }

    @Test
    void aRunThatHasNotTakenTheOldClausesInDoesNotReplaceThem() {
        Knowledge units = new Knowledge(List.of(new Nogood(List.of(new Atom(0, Relation.EQUAL, 1)))), List.of(), null);
        assertEquals(knowing(1), units.orElse(knowing(1)));
        assertEquals(knowing(2), knowing(2).orElse(knowing(1)));
    }

    private static Knowledge knowing(long... values) {
        List<Nogood> nogoods = LongStream.of(values)
                .mapToObj(value ->
                        new Nogood(List.of(new Atom(0, Relation.EQUAL, value), new Atom(1, Relation.EQUAL, 0))))
                .toList();
        return new Knowledge(nogoods, List.of(), null);
    }
}
