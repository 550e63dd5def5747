package dev.whittle.bench.result;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.whittle.bench.campaign.Method;
import java.util.Locale;

/** What a solver claimed. */
public enum Answer {
    OPTIMAL,
    ALL_SOLUTIONS,
    UNSATISFIABLE,
    UNBOUNDED,
    SATISFIED,
    UNKNOWN;

    /** Whether it leaves nothing of the instance open. */
    public boolean closes(Method method) {
        return this == SATISFIED ? method == Method.SATISFY : this != UNKNOWN;
    }

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
