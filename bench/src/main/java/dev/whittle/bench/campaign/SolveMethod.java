package dev.whittle.bench.campaign;

import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.util.Locale;

/** What a model's solve item asks for. */
public enum SolveMethod {
    SATISFY,
    MINIMIZE,
    MAXIMIZE;

    /** Whether the one value of the objective is strictly better than the other. */
    public boolean prefers(BigDecimal one, BigDecimal other) {
        return this == MINIMIZE ? one.compareTo(other) < 0 : this == MAXIMIZE && one.compareTo(other) > 0;
    }

    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
