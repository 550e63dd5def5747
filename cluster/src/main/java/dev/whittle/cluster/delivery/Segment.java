package dev.whittle.cluster.delivery;

/**
 * What a {@link Channel} hands to the network, which may lose, delay, repeat and reorder it.
 *
 * @param number its place in the stream, from 0
 * @param received how many segments of the opposite stream have arrived without a gap
 * @param patience the silence that its sender asks to be allowed, in nanoseconds
 */
public record Segment(Kind kind, long number, long received, long patience, byte[] payload) {
    /** What a segment is for. */
    public enum Kind {
        /** A heartbeat or an acknowledgement, which has no place in the stream. */
        PULSE,
        /** A pulse that asks for one in return. */
        PROBE,
        /** A piece of a message, with more to come. */
        PART,
        /** The last piece of a message. */
        REST,
        /** The end of the stream. */
        CLOSE,
        /** Says that its sender has given the channel up. It has no place in the stream, and is not repeated. */
        ABORT
    }
}
