package dev.whittle.cluster.job;

/**
 * The trimmed states that crossed between processes.
 *
 * @param wholeStateBytes what the same states would have taken untrimmed
 */
public record Traffic(long statesSent, long stateBytes, long wholeStateBytes) {
    public static final Traffic NONE = new Traffic(0, 0, 0);

    public Traffic plus(Traffic other) {
        return new Traffic(
                statesSent + other.statesSent, stateBytes + other.stateBytes, wholeStateBytes + other.wholeStateBytes);
    }
}
