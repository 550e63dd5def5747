package dev.whittle.cluster.job;

import java.math.BigDecimal;
import java.util.OptionalLong;

/**
 * The optimality gap at which a solve stops: the distance between the incumbent's objective and the proved bound. Either
 * limit is enough. It never prunes, so the bound stays true and a resumed run can still prove the optimum.
 *
 * @param relative as a share of the larger of the two, in absolute value
 * @param absolute in units of the objective variable
 */
public record GapLimit(double relative, long absolute) {
    /** Only a proof of optimality meets it. */
    public static final GapLimit NONE = new GapLimit(0, 0);

    public GapLimit {
        if (!(relative >= 0 && relative <= 1)) {
            throw new IllegalArgumentException(
                    "a relative gap must lie between 0 and 1, such as 0.05 for 5%, not " + relative);
        }
        if (absolute < 0) {
            throw new IllegalArgumentException("an absolute gap cannot be negative: " + absolute);
        }
    }

    public GapLimit withRelative(double share) {
        return new GapLimit(share, absolute);
    }

    public GapLimit withAbsolute(long distance) {
        return new GapLimit(relative, distance);
    }

    /** The comparison is exact, and takes the relative limit as the decimal number that it prints as. */
    public boolean isMet(OptionalLong objective, OptionalLong bound) {
        if (objective.isEmpty() || bound.isEmpty()) {
            return false;
        }
        long distance = Math.abs(objective.getAsLong() - bound.getAsLong());
        long larger = Math.max(Math.abs(objective.getAsLong()), Math.abs(bound.getAsLong()));
        return distance <= absolute || (relative > 0 && distance <= allowance(larger));
    }

    private long allowance(long size) {
        return BigDecimal.valueOf(relative).multiply(BigDecimal.valueOf(size)).longValue();
    }
}
