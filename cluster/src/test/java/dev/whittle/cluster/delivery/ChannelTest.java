package dev.whittle.cluster.delivery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelTest {
    private final List<Segment> toRight = new ArrayList<>();
    private final List<Segment> toLeft = new ArrayList<>();
    private final List<byte[]> received = new ArrayList<>();
    private final Channel left = new Channel(toRight::add, message -> {}, 0);
    private final Channel right = new Channel(toLeft::add, received::add, 0);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void deliversOnceAndInOrderOverAFaultyNetworkAndThenCloses(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<byte[]> sent = new ArrayList<>();
        for (int message = 0; message < 60; message++) {
            sent.add(new byte[random.nextBoolean() ? random.nextInt(10) : random.nextInt(5 * Outflow.PIECE_BYTES)]);
            random.nextBytes(sent.get(message));
            left.send(sent.get(message), 0);
        }
        left.close(0);
        assertEquals(Outflow.WINDOW, toRight.size());

        for (long now = 0; right.state() == Channel.State.OPEN; now += Channel.TICK) {
            carrySome(toRight, right, random, now);
            carrySome(toLeft, left, random, now);
            left.tick(now);
            right.tick(now);
        }

        assertEquals(Channel.State.CLOSED, right.state());
        assertArrayEquals(sent.toArray(), received.toArray());
    }

    @Test
    void anAcknowledgementWaitsForTheHeartbeatAndNothingIsRepeatedMeanwhile() {
        left.send(new byte[1], 0);
        right.receive(toRight.get(0), 0);
        long now = 0;
        while (toLeft.isEmpty()) {
            now += Channel.TICK;
            left.tick(now);
            right.tick(now);
        }
        assertEquals(Channel.HEARTBEAT, now);
        assertEquals(1, toLeft.get(0).received());
        assertEquals(
                List.of(Segment.Kind.REST, Segment.Kind.PULSE),
                toRight.stream().map(Segment::kind).toList());
    }

    @Test
    void losesASilentPeerAndTellsIt() {
        long now = 0;
        while (left.state() == Channel.State.OPEN) {
            now += Channel.TICK;
            left.tick(now);
        }
        assertEquals(Channel.State.LOST, left.state());
        assertEquals(Channel.PATIENCE, now);
        carryAll(toRight, right, now);
        assertEquals(Channel.State.LOST, right.state());
    }

    @Test
    void survivesAnOutageThatEndsASecondBeforeItsPatience() {
        for (long now = 0; now < 2 * Channel.PATIENCE; now += Channel.TICK) {
            left.tick(now);
            right.tick(now);
            if (now >= Channel.PATIENCE - 1_000_000_000) {
                carryAll(toRight, right, now);
                carryAll(toLeft, left, now);
            }
            toRight.clear();
            toLeft.clear();
        }
        assertEquals(List.of(Channel.State.OPEN, Channel.State.OPEN), List.of(left.state(), right.state()));
    }

    @Test
    void doesNotHoldItsOwnPauseAgainstThePeer() {
        left.tick(100 * Channel.PATIENCE);

        assertEquals(Channel.State.OPEN, left.state());
    }

    @Test
    void givesUpOnAMessageThatNeverEnds() {
        byte[] piece = new byte[Outflow.PIECE_BYTES];
        for (int number = 0; number <= Channel.LONGEST_MESSAGE / piece.length; number++) {
            right.receive(new Segment(Segment.Kind.PART, number, 0, 0, piece), 0);
        }
        assertEquals(Channel.State.LOST, right.state());
    }

    private static void carryAll(List<Segment> network, Channel target, long now) {
        network.forEach(segment -> target.receive(segment, now));
    }

    /** Takes segments in any order; some are lost, some stay to come again, and some wait. */
    private static void carrySome(List<Segment> network, Channel target, SplittableRandom random, long now) {
        for (int tries = network.size(); tries > 0; tries--) {
            int index = random.nextInt(network.size());
            Segment segment = random.nextInt(5) == 0 ? network.get(index) : network.remove(index);
            if (random.nextInt(5) > 0) {
                target.receive(segment, now);
            }
        }
    }
}
