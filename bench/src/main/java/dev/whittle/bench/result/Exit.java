package dev.whittle.bench.result;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a run's process ended. */
public enum Exit {
    NORMAL,
    TIME_LIMIT,
    /** It went on well past its time limit, and was stopped. */
    HUNG,
    OUT_OF_MEMORY,
    CRASHED,
    /** No node could see it through. */
    ABANDONED;

    public boolean isFault() {
        return this != NORMAL && this != TIME_LIMIT;
    }

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
