package dev.whittle.cluster.delivery;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The receiving half of a {@link Channel}: it puts segments in order, and joins them into messages. */
final class Inflow {
    private final Map<Long, Segment> early = new HashMap<>();
    private final List<byte[]> parts = new ArrayList<>();
    private long bytes;
    private long received;

    /** How many segments have arrived without a gap. */
    long received() {
        return received;
    }

    void add(Segment segment) {
        if (segment.number() >= received && segment.number() < received + Outflow.WINDOW) {
            early.put(segment.number(), segment);
        }
    }

    /** The next segment of the stream, if it has arrived. */
    @Nullable
    Segment next() {
        Segment segment = early.remove(received);
        if (segment != null) {
            received++;
        }
        return segment;
    }

    /** Adds a piece to the current message, unless that would grow too long. */
    boolean append(byte[] piece) {
        bytes += piece.length;
        parts.add(piece);
        return bytes <= Channel.LONGEST_MESSAGE && parts.size() <= Channel.LONGEST_MESSAGE / Outflow.PIECE_BYTES;
    }

    byte[] takeMessage() {
        byte[] message = parts.get(0);
        if (parts.size() > 1) {
            ByteBuffer whole = ByteBuffer.allocate((int) bytes);
            parts.forEach(whole::put);
            message = whole.array();
        }
        parts.clear();
        bytes = 0;
        return message;
    }
}
