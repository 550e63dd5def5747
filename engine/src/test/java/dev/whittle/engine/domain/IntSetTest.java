package dev.whittle.engine.domain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.testkit.Draw;
import java.util.Arrays;
import java.util.Objects;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class IntSetTest {
    @Test
    void agreesWithASortedSet() {
        for (int seed = 0; seed < 300; seed++) {
            Draw draw = new Draw(seed, 0);
            IntSet one = draw.set(-6, 6);
            IntSet other = draw.set(-3, 9);
            TreeSet<Long> members =
                    new TreeSet<>(Arrays.stream(one.toArray()).boxed().toList());
            for (long value = -8; value <= 11; value++) {
                String where = "seed " + seed + ", value " + value;
                boolean inOne = members.contains(value);
                assertEquals(
                        inOne && other.contains(value), one.intersect(other).contains(value), where);
                assertEquals(inOne || other.contains(value), one.union(other).contains(value), where);
                assertEquals(inOne && !other.contains(value), one.minus(other).contains(value), where);
                assertEquals(
                        Objects.requireNonNullElse(members.ceiling(value), Long.MAX_VALUE), one.ceiling(value), where);
                assertEquals(Objects.requireNonNullElse(members.floor(value), Long.MIN_VALUE), one.floor(value), where);
                assertEquals(members.subSet(value, value + 4).size(), one.countWithin(value, value + 3), where);
            }
        }
    }

    @Test
    void staysWithinTheRangeOfValues() {
        assertEquals(IntSet.ALL, IntSet.range(Long.MIN_VALUE, Long.MAX_VALUE));
        assertEquals(Long.MAX_VALUE, IntSet.ALL.size());
        assertEquals(IntSet.EMPTY, IntSet.ALL.complement());
        assertEquals(IntSet.EMPTY, IntSet.of(Long.MAX_VALUE));
    }

    @Test
    void saturatesInsteadOfWrapping() {
        assertEquals(Long.MAX_VALUE, Values.saturatedProduct(Values.MIN, -3));
        assertEquals(-Long.MAX_VALUE, Values.saturatedProduct(1L << 62, -2));
        assertEquals(-Long.MAX_VALUE, Values.saturatedSum(-Long.MAX_VALUE, -1));
        assertEquals(-6, Values.saturatedProduct(2, -3));
    }
}
