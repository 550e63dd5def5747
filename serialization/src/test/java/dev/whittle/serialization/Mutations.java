package dev.whittle.serialization;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Feeds a decoder seeded variations of valid bytes. Each must be decoded or refused, in bounded memory. */
public final class Mutations {
    /** Ample for the small inputs of these tests, and for any classes that one of them loads. */
    private static final long MOST_ALLOCATED_BYTES = 16 << 20;

    private static final byte[] HUGE_LENGTH = {-1, -1, -1, -1, 3};

    /** Returns normally if it accepts the bytes. */
    public interface Decoder {
        void decode(byte[] bytes) throws Exception;
    }

    private Mutations() {}

    /** Returns how many of the variations were refused. */
    public static int check(byte[] valid, int trials, Class<? extends Exception> refusal, Decoder decoder) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int refused = 0;
        for (int seed = 0; seed < trials; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] mutant = valid;
            for (int left = 1 + random.nextInt(3); left > 0 && mutant.length > 0; left--) {
                mutant = mutate(mutant, random);
            }
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                decoder.decode(mutant);
            } catch (Exception failure) {
                if (!refusal.isInstance(failure) || failure.getMessage() == null) {
                    throw new AssertionError("seed " + seed + " is not refused cleanly", failure);
                }
                refused++;
            }
            long allocated = threads.getCurrentThreadAllocatedBytes() - before;
            assertTrue(allocated < MOST_ALLOCATED_BYTES, "seed " + seed + " allocates " + allocated + " bytes");
        }
        return refused;
    }

    private static byte[] mutate(byte[] bytes, SplittableRandom random) {
        int at = random.nextInt(bytes.length);
        return switch (random.nextInt(8)) {
            case 0 -> Arrays.copyOf(bytes, at);
            case 1 -> splice(bytes, at, 1);
            case 2 -> splice(bytes, at, 0, (byte) random.nextInt());
            case 3 -> splice(bytes, at, 1, HUGE_LENGTH);
            case 4 -> splice(bytes, at, 1, (byte) random.nextInt());
            default -> splice(bytes, at, 1, (byte) (bytes[at] ^ (1 << random.nextInt(Byte.SIZE))));
        };
    }

    private static byte[] splice(byte[] bytes, int at, int removed, byte... inserted) {
        return ByteBuffer.allocate(bytes.length - removed + inserted.length)
                .put(bytes, 0, at)
                .put(inserted)
                .put(bytes, at + removed, bytes.length - at - removed)
                .array();
    }
}
