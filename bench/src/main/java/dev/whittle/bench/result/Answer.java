package dev.whittle.bench.result;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.whittle.bench.campaign.SolveMethod;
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
    public boolean closes(SolveMethod method) {
        return this == SATISFIED ? method == SolveMethod.SATISFY : this != UNKNOWN;
    }

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
