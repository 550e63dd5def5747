package dev.whittle.engine.subproblem;

/**
 * What one round of neighbourhood search asks for.
 *
 * @param limit the worst value of the objective that it accepts
 * @param changed a freed variable that must leave its value, or {@link #ANY} if only better solutions are accepted
 * @param failures after how many it gives up
 * @param patience a factor on the work that it may take
 */
public record RoundTarget(long limit, int changed, long failures, double patience) {
    public static final int ANY = -1;

    public boolean forcesChange() {
        return changed != ANY;
    }
}
