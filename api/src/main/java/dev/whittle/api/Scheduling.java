package dev.whittle.api;

import static dev.whittle.api.Expressions.allOf;
import static dev.whittle.api.Expressions.array;
import static dev.whittle.api.OperandLayout.part;

import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Constraints on {@linkplain Interval intervals}, meant for a static import. Each returns a condition and posts nothing.
 * A precedence holds if either of its intervals is absent, and a resource ignores those that are absent or have size 0.
 *
 * <pre>{@code
 * Interval cut = model.interval("cut", 0, 100, 20);
 * Interval weld = model.interval("weld", 0, 100, 30);
 * Interval paint = model.interval("paint", 0, 100, 10);
 * model.post(endBeforeStart(cut, weld), noOverlap(weld, paint));
 * model.minimize(makespan(weld, paint));
 * }</pre>
 */
public final class Scheduling {
    private Scheduling() {}

    /** The first ends by the time that the second starts. */
    public static BoolExpr endBeforeStart(Interval first, Interval second) {
        return endBeforeStart(first, second, 0);
    }

    /** {@code first.end + delay <= second.start}. Any delay may be negative. */
    public static BoolExpr endBeforeStart(Interval first, Interval second, long delay) {
        return ifPresent(first, second, delayed(first.end(), delay).le(second.start()));
    }

    /** {@code first.end + delay <= second.end}. */
    public static BoolExpr endBeforeEnd(Interval first, Interval second, long delay) {
        return ifPresent(first, second, delayed(first.end(), delay).le(second.end()));
    }

    /** {@code first.start + delay <= second.start}. */
    public static BoolExpr startBeforeStart(Interval first, Interval second, long delay) {
        return ifPresent(first, second, delayed(first.start(), delay).le(second.start()));
    }

    /** {@code first.start + delay <= second.end}. */
    public static BoolExpr startBeforeEnd(Interval first, Interval second, long delay) {
        return ifPresent(first, second, delayed(first.start(), delay).le(second.end()));
    }

    /** {@code first.end + delay == second.start}. */
    public static BoolExpr endAtStart(Interval first, Interval second, long delay) {
        return ifPresent(first, second, delayed(first.end(), delay).eq(second.start()));
    }

    /** {@code first.end + delay == second.end}. */
    public static BoolExpr endAtEnd(Interval first, Interval second, long delay) {
        return ifPresent(first, second, delayed(first.end(), delay).eq(second.end()));
    }

    /** {@code first.start + delay == second.start}. */
    public static BoolExpr startAtStart(Interval first, Interval second, long delay) {
        return ifPresent(first, second, delayed(first.start(), delay).eq(second.start()));
    }

    /** Those that are present run in the given order: each ends by the time that the next starts. */
    public static BoolExpr inSequence(Interval... intervals) {
        return inSequence(List.of(intervals));
    }

    /** As {@link #inSequence(Interval...)}. */
    public static BoolExpr inSequence(List<Interval> intervals) {
        List<BoolExpr> precedences = new ArrayList<>();
        List<Interval> maybeLast = new ArrayList<>();
        for (Interval interval : intervals) {
            maybeLast.forEach(earlier -> precedences.add(endBeforeStart(earlier, interval)));
            if (!interval.isOptional()) {
                maybeLast.clear();
            }
            maybeLast.add(interval);
        }
        return allOf(precedences);
    }

    /**
     * If the task is present, exactly one option is, with the task's start and size; if not, none is. Where the options
     * differ only in a constant size, {@link Model#alternatives} makes them and propagates better.
     */
    public static BoolExpr alternative(Interval task, Interval... options) {
        return alternative(task, List.of(options));
    }

    /** As {@link #alternative(Interval, Interval...)}. */
    public static BoolExpr alternative(Interval task, Collection<Interval> options) {
        IntExpr[] presences = each(options, Interval::presence);
        List<BoolExpr> parts =
                new ArrayList<>(List.of(Expressions.sum(presences).eq(task.presence())));
        for (Interval option : options) {
            if (option.start().node != task.start().node) {
                parts.add(option.whereItIsPresent(option.start().eq(task.start())));
            }
            parts.add(option.whereItIsPresent(option.size().eq(task.size())));
        }
        IntExpr[] sizes = each(options, Interval::size);
        if (!task.isOptional() && Stream.of(sizes).allMatch(size -> isModestConstant(size.node))) {
            // Implied, and the linear relaxation knows the size from it.
            long[] constants = Stream.of(sizes).mapToLong(IntExpr::lowerBound).toArray();
            parts.add(Expressions.weightedSum(constants, presences).eq(task.size()));
        }
        return allOf(parts);
    }

    /** The whole is present exactly if a part is, and then reaches from the first start of those to their last end. */
    public static BoolExpr span(Interval whole, Interval... parts) {
        return span(whole, List.of(parts));
    }

    /** As {@link #span(Interval, Interval...)}. */
    public static BoolExpr span(Interval whole, Collection<Interval> parts) {
        if (parts.isEmpty()) {
            return whole.isPresent().not();
        }
        long late = Expressions.max(each(parts, Interval::start)).upperBound();
        IntExpr first = Expressions.min(each(parts, part -> part.startOr(late)));
        long early = Expressions.min(each(parts, Interval::end)).lowerBound();
        IntExpr last = Expressions.max(each(parts, part -> part.endOr(early)));
        BoolExpr any = Expressions.anyOf(parts.stream().map(Interval::isPresent).toList());
        return allOf(
                whole.isOptional() ? whole.isPresent().iff(any) : any,
                whole.whereItIsPresent(whole.start().eq(first)),
                whole.whereItIsPresent(whole.end().eq(last)));
    }

    /** Returns the latest end, where an absent interval counts as ending at 0. Of no intervals it is 0. */
    public static IntExpr makespan(Interval... intervals) {
        return makespan(List.of(intervals));
    }

    /** As {@link #makespan(Interval...)}. */
    public static IntExpr makespan(Collection<Interval> intervals) {
        return intervals.isEmpty()
                ? Expressions.constant(0)
                : Expressions.max(each(intervals, interval -> interval.endOr(0)));
    }

    /** No two overlap, as on one machine, and no size is negative. */
    public static BoolExpr noOverlap(Interval... intervals) {
        return noOverlap(List.of(intervals));
    }

    /** As {@link #noOverlap(Interval...)}. */
    public static BoolExpr noOverlap(Collection<Interval> intervals) {
        IntExpr[] starts = each(intervals, Interval::start);
        IntExpr[] sizes = each(intervals, Interval::size);
        if (intervals.stream().noneMatch(Interval::isOptional)) {
            return Constraints.disjunctive(starts, sizes);
        }
        int n = starts.length;
        List<Interval> tasks = List.copyOf(intervals);
        return Logic.global(
                "noOverlap",
                OperandLayout.join(starts, sizes, each(intervals, Interval::presence)),
                v -> new OptionalDisjunctive(
                        part(v, n, 0),
                        part(v, n, 1),
                        part(v, n, 2),
                        false,
                        dev.whittle.engine.model.Consistency.DEFAULT),
                () -> new MachineSetups(tasks, new int[n], new long[1][1]).decomposition());
    }

    /**
     * No two overlap, and between one and the next lies a set-up time that depends on both. The times need not obey the
     * triangle inequality, but propagate better if they do.
     *
     * @param types for each interval, its row and column in the matrix
     * @param setups {@code setups[a][b]} is the least time from the end of an interval of type {@code a} to the start of
     *     the next, if that is of type {@code b}
     */
    public static BoolExpr noOverlap(List<Interval> intervals, int[] types, long[][] setups) {
        return new MachineSetups(List.copyOf(intervals), types, setups).constraint();
    }

    /** As {@link #noOverlap(List, int[], long[][])}. */
    public static BoolExpr noOverlap(List<Interval> intervals, int[] types, int[][] setups) {
        return noOverlap(intervals, types, Expressions.longs(setups));
    }

    /**
     * The intervals that run at any one time together demand at most the capacity. No size is negative, nor the demand of
     * one that is present. A capacity that changes over time is the greatest, with fixed intervals that take the rest.
     */
    public static BoolExpr cumulative(List<Interval> intervals, List<? extends IntExpr> demands, IntExpr capacity) {
        Checks.sameLength("cumulative", "intervals", intervals.size(), "demands", demands.size());
        IntExpr[] used = array(demands.size(), at -> intervals.get(at).valueOr(demands.get(at), 0));
        return Constraints.cumulative(
                each(intervals, Interval::start), each(intervals, Interval::size), used, capacity);
    }

    /** As {@link #cumulative(List, List, IntExpr)}, with constant demands and capacity. */
    public static BoolExpr cumulative(List<Interval> intervals, long[] demands, long capacity) {
        IntExpr[] constants = Expressions.constants(Checks.notNegative("cumulative", demands));
        return cumulative(intervals, List.of(constants), Expressions.constant(capacity));
    }

    /** As {@link #cumulative(List, long[], long)}. */
    public static BoolExpr cumulative(List<Interval> intervals, int[] demands, long capacity) {
        return cumulative(intervals, Expressions.longs(demands), capacity);
    }

    static IntExpr[] each(Collection<Interval> intervals, Function<Interval, IntExpr> part) {
        return intervals.stream().map(part).toArray(IntExpr[]::new);
    }

    /** Whether it is a constant of which any number can be added up. */
    private static boolean isModestConstant(ExpressionNode node) {
        return node.newest == null
                && node.definedIf == null
                && node.bounds.min().equals(node.bounds.max())
                && node.bounds.magnitude().bitLength() < Integer.SIZE;
    }

    private static IntExpr delayed(IntExpr time, long delay) {
        return delay == 0 ? time : time.plus(delay);
    }

    private static BoolExpr ifPresent(Interval first, Interval second, BoolExpr condition) {
        return first.whereItIsPresent(second.whereItIsPresent(condition));
    }
}
