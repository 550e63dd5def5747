package dev.whittle.engine.work;

import java.util.List;

/**
 * How to search. The same model and settings give the same network on every machine.
 *
 * @param free whether the model's own search may be ignored
 * @param portfolio the names of the members to run; empty for the default choice
 * @param copyDistance the most decisions between two copies of a state, or 0 to adapt it
 * @param presolve whether the model is simplified before it is compiled
 */
public record Settings(
        Goal goal,
        boolean free,
        List<String> portfolio,
        long seed,
        Elimination elimination,
        int copyDistance,
        boolean presolve) {
    public static final Settings DEFAULT = new Settings(Goal.BEST, false, List.of(), 0, Elimination.ADAPTIVE, 0, true);

    public Settings {
        portfolio = List.copyOf(portfolio);
        if (copyDistance < 0) {
            throw new IllegalArgumentException("the copy distance cannot be negative: " + copyDistance);
        }
    }

    public Settings withGoal(Goal newGoal) {
        return new Settings(newGoal, free, portfolio, seed, elimination, copyDistance, presolve);
    }

    public Settings withFree(boolean newFree) {
        return new Settings(goal, newFree, portfolio, seed, elimination, copyDistance, presolve);
    }

    public Settings withPortfolio(List<String> members) {
        return new Settings(goal, free, members, seed, elimination, copyDistance, presolve);
    }

    public Settings withSeed(long newSeed) {
        return new Settings(goal, free, portfolio, newSeed, elimination, copyDistance, presolve);
    }

    public Settings withElimination(Elimination newElimination) {
        return new Settings(goal, free, portfolio, seed, newElimination, copyDistance, presolve);
    }

    public Settings withCopyDistance(int distance) {
        return new Settings(goal, free, portfolio, seed, elimination, distance, presolve);
    }

    public Settings withPresolve(boolean newPresolve) {
        return new Settings(goal, free, portfolio, seed, elimination, copyDistance, newPresolve);
    }
}
