package dev.whittle.engine.domain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class OrderTest {
    @Test
    void sortsWhatWasPutWhetherLittleOrMuchChanged() {
        Random random = new Random(1);
        long[] keys = new long[300];
        IncrementalSort order = new IncrementalSort(keys.length);
        for (int round = 0; round < 200; round++) {
            int changedPercent = round % 2 == 0 ? 2 : 100;
            LongList expected = new LongList();
            for (int item = 0; item < keys.length; item++) {
                keys[item] = random.nextInt(100) < changedPercent ? random.nextInt(500) : keys[item];
                if (random.nextInt(20) > 0) {
                    order.put(item, keys[item]);
                    expected.add(keys[item]);
                }
            }
            order.sort();
            int[] items =
                    IntStream.range(0, order.size()).map(order::item).distinct().toArray();
            assertArrayEquals(
                    LongStream.of(expected.toArray()).sorted().toArray(),
                    IntStream.of(items).mapToLong(item -> keys[item]).toArray(),
                    "round " + round);
        }
    }
}
