package dev.whittle.api;

import static dev.whittle.api.Expressions.allOf;
import static dev.whittle.api.Expressions.anyOf;
import static dev.whittle.api.OperandLayout.part;

import dev.whittle.engine.constraint.scheduling.SetupDisjunctive;
import dev.whittle.engine.domain.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The intervals of a machine with their set-up times. The engine reasons on any two tasks, not on neighbours alone, so
 * it is also given the shortest way from each type to each other through further tasks (Floyd and Warshall).
 */
final class MachineSetups {
    private final List<Interval> tasks;

    /** Renumbered, so that the matrices hold just the types that occur. */
    private final long[] types;

    private final int width;
    private final long[] direct;

    MachineSetups(List<Interval> tasks, int[] givenTypes, long[][] setups) {
        Checks.sameLength("noOverlap", "intervals", tasks.size(), "types", givenTypes.length);
        Checks.indices("noOverlap", "type", setups.length, givenTypes);
        for (long[] row : Checks.square("noOverlap", setups.length, setups)) {
            Checks.notNegative("noOverlap", row);
        }
        int[] used = IntStream.of(givenTypes).distinct().sorted().toArray();
        this.tasks = tasks;
        types = IntStream.of(givenTypes)
                .mapToLong(type -> Arrays.binarySearch(used, type))
                .toArray();
        width = used.length;
        direct = new long[width * width];
        Arrays.setAll(direct, cell -> setups[used[cell / width]][used[cell % width]]);
        for (int type = 0; type < width; type++) {
            if (ofType(type).count() == 1) {
                direct[type * width + type] = 0; // no task follows itself
            }
        }
    }

    BoolExpr constraint() {
        int n = tasks.size();
        long[] after = shortestWays();
        long[] next = Arrays.equals(after, direct) ? new long[0] : direct;
        IntExpr[] operands = OperandLayout.join(
                Scheduling.each(tasks, Interval::start),
                Scheduling.each(tasks, Interval::size),
                Scheduling.each(tasks, Interval::presence));
        return Logic.global(
                "noOverlap",
                operands,
                v -> new SetupDisjunctive(part(v, n, 0), part(v, n, 1), part(v, n, 2), types, after, next),
                this::decomposition);
    }

    BoolExpr decomposition() {
        long[] after = shortestWays();
        List<BoolExpr> runs = tasks.stream()
                .map(task -> task.isPresent().and(task.size().gt(0)))
                .toList();
        List<BoolExpr> parts = new ArrayList<>();
        for (int one = 0; one < tasks.size(); one++) {
            parts.add(tasks.get(one).size().ge(0));
            for (int other = 0; other < tasks.size(); other++) {
                if (other != one) {
                    BoolExpr ordered =
                            tasks.get(one).start().le(tasks.get(other).start());
                    parts.add(allOf(runs.get(one), runs.get(other), ordered).implies(apart(one, other, after, runs)));
                }
            }
        }
        return allOf(parts);
    }

    private BoolExpr apart(int first, int second, long[] after, List<BoolExpr> runs) {
        int cell = (int) (types[first] * width + types[second]);
        IntExpr end = tasks.get(first).end();
        IntExpr start = tasks.get(second).start();
        BoolExpr directly = end.plus(direct[cell]).le(start);
        return after[cell] == direct[cell]
                ? directly
                : directly.or(anyOf(
                        tasks.size(),
                        third -> allOf(
                                runs.get(third),
                                end.le(tasks.get(third).start()),
                                tasks.get(third).end().le(start))));
    }

    private long[] shortestWays() {
        long[] least = direct.clone();
        for (int via = 0; via < width; via++) {
            long shortest = ofType(via)
                    .mapToLong(task -> Math.max(1, tasks.get(task).size().lowerBound()))
                    .min()
                    .orElseThrow();
            for (int from = 0; from < width; from++) {
                long reached = Values.saturatedSum(least[from * width + via], shortest);
                for (int to = 0; to < width; to++) {
                    least[from * width + to] =
                            Math.min(least[from * width + to], Values.saturatedSum(reached, least[via * width + to]));
                }
            }
        }
        return least;
    }

    private IntStream ofType(int type) {
        return IntStream.range(0, types.length).filter(task -> types[task] == type);
    }
}
