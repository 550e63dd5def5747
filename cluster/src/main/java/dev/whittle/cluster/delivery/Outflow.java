package dev.whittle.cluster.delivery;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sending half of a {@link Channel}: it cuts messages up, and keeps each piece until it is acknowledged. */
final class Outflow {
    /** Half of Artery's largest frame. */
    static final int PIECE_BYTES = 128 * 1024;

    static final int WINDOW = 16;

    /** Longer than an acknowledgement can wait and queue, as repeating what is merely late feeds an overload. */
    private static final long TIMEOUT = Channel.HEARTBEAT + 2_000_000_000;

    /** A piece shares its message's bytes until it is sent, so that one model can be queued for many workers. */
    record Piece(Segment.Kind kind, long number, byte[] message, int from, int to) {
        Segment toSegment(long received, long patience) {
            byte[] payload = to - from == message.length ? message : Arrays.copyOfRange(message, from, to);
            return new Segment(kind, number, received, patience, payload);
        }
    }

    private final Deque<Piece> unsent = new ArrayDeque<>();
    private final Deque<Piece> unacknowledged = new ArrayDeque<>();
    private long count;
    private long waitingSince;
    private boolean closing;

    void add(byte[] message) {
        int from = 0;
        for (; !closing && message.length - from > PIECE_BYTES; from += PIECE_BYTES) {
            unsent.add(new Piece(Segment.Kind.PART, count++, message, from, from + PIECE_BYTES));
        }
        if (!closing) {
            unsent.add(new Piece(Segment.Kind.REST, count++, message, from, message.length));
        }
    }

    void close() {
        if (!closing) {
            closing = true;
            unsent.add(new Piece(Segment.Kind.CLOSE, count++, new byte[0], 0, 0));
        }
    }

    /** Whether the other end has acknowledged the end of the stream. */
    boolean isClosed() {
        return closing && unsent.isEmpty() && unacknowledged.isEmpty();
    }

    /** The next piece, if the window has room for it. */
    @Nullable
    Piece next(long now) {
        if (unsent.isEmpty() || unacknowledged.size() >= WINDOW) {
            return null;
        }
        if (unacknowledged.isEmpty()) {
            waitingSince = now;
        }
        unacknowledged.add(unsent.getFirst());
        return unsent.removeFirst();
    }

    void acknowledge(long received, long now) {
        while (!unacknowledged.isEmpty() && unacknowledged.getFirst().number() < received) {
            unacknowledged.removeFirst();
            waitingSince = now;
        }
    }

    /** The pieces to send again, if nothing has been acknowledged for too long. */
    List<Piece> overdue(long now) {
        if (unacknowledged.isEmpty() || now - waitingSince < TIMEOUT) {
            return List.of();
        }
        waitingSince = now;
        return List.copyOf(unacknowledged);
    }
}
