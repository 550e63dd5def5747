package dev.whittle.cluster.server;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FairShareTest {
    @Test
    void whatOneJobCannotUseGoesToTheOthersByWeight() {
        List<FairShare.Claim> claims =
                List.of(new FairShare.Claim(1, 99), new FairShare.Claim(9, 2), new FairShare.Claim(3, 99));
        assertArrayEquals(new int[] {4, 2, 12}, FairShare.divide(18, claims));
        assertArrayEquals(new int[] {1, 1, 0}, FairShare.divide(2, claims));
        assertArrayEquals(new int[] {99, 2, 99}, FairShare.divide(1_000, claims));
    }

    @Test
    void aFurtherThreadGoesToOneJobAndTakesNothingFromAnother() {
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<FairShare.Claim> claims = Stream.generate(
                            () -> new FairShare.Claim(1 + random.nextInt(10), 10 + random.nextInt(30)))
                    .limit(4)
                    .toList();
            for (int threads = 0; threads < 40; threads++) {
                int[] before = FairShare.divide(threads, claims);
                int[] after = FairShare.divide(threads + 1, claims);
                int[] gains = IntStream.range(0, 4)
                        .map(job -> after[job] - before[job])
                        .sorted()
                        .toArray();
                assertArrayEquals(new int[] {0, 0, 0, 1}, gains, "seed " + seed);
            }
        }
    }
}
