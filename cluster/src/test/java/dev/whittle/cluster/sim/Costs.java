package dev.whittle.cluster.sim;

/**
 * What things take, in nanoseconds.
 *
 * @param opening unpacking a region and propagating it
 * @param latency of a frame, one way
 * @param frame the coordinator's time to send or receive a frame
 * @param report the coordinator's time to decode a report, enter it, and encode the orders that follow
 * @param stateBytes the size of a trimmed state
 */
record Costs(long leaf, long opening, long latency, long frame, long report, int stateBytes) {
    /** A link of one gigabit a second, at the coordinator. */
    static final long NANOS_PER_BYTE = 8;
}
