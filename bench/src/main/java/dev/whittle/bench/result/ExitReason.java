package dev.whittle.bench.result;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a run's process ended. */
public enum ExitReason {
    NORMAL,
    TIME_LIMIT,
    /** It went on well past its time limit, and was stopped. */
    HUNG,
    OUT_OF_MEMORY,
    CRASHED,
    /** It was interrupted on too many nodes. */
    ABANDONED;

    public boolean isFault() {
        return this != NORMAL && this != TIME_LIMIT;
    }

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
