package dev.whittle.api;

import org.jspecify.annotations.Nullable;

/**
 * A task in time, from its start up to but not including its end. An optional one may be absent, and the constraints of
 * {@link Scheduling} then ignore it. It is immutable. {@link Model#interval} makes one with variables of its own.
 */
public final class Interval {
    private final String name;
    private final IntExpr start;
    private final IntExpr size;
    private final IntExpr end;
    private final @Nullable BoolExpr presence;

    Interval(String name, IntExpr start, IntExpr size, @Nullable BoolExpr presence) {
        this.name = name;
        this.start = start;
        this.size = size;
        this.presence = presence;
        end = start.plus(size);
    }

    /** Returns the interval with this start and size. Several may share a start, as the ways to do one task can. */
    public static Interval of(IntExpr start, IntExpr size) {
        return new Interval("interval(" + start + ", " + size + ")", start, size, null);
    }

    /** Returns the interval with this start and a constant size. */
    public static Interval of(IntExpr start, long size) {
        return of(start, Expressions.constant(Checks.notNegative("interval", size)[0]));
    }

    /** Returns this interval as an optional one, which is absent where the condition does not hold. */
    public Interval onlyIf(BoolExpr condition) {
        return new Interval(
                name + " if " + condition, start, size, presence == null ? condition : presence.and(condition));
    }

    /** Returns the start, which means nothing where the interval is absent. */
    public IntExpr start() {
        return start;
    }

    /** Returns the size, which means nothing where the interval is absent. */
    public IntExpr size() {
        return size;
    }

    /** Returns the start plus the size, which means nothing where the interval is absent. */
    public IntExpr end() {
        return end;
    }

    /** Returns the condition that the interval is present. */
    public BoolExpr isPresent() {
        return presence == null ? Expressions.allOf() : presence;
    }

    /** Returns the start, or the given value where the interval is absent. */
    public IntExpr startOr(long absent) {
        return valueOr(start, absent);
    }

    /** Returns the size, or the given value where the interval is absent. */
    public IntExpr sizeOr(long absent) {
        return valueOr(size, absent);
    }

    /** Returns the end, or the given value where the interval is absent. */
    public IntExpr endOr(long absent) {
        return valueOr(end, absent);
    }

    /** Returns its name. */
    @Override
    public String toString() {
        return name;
    }

    boolean isOptional() {
        return presence != null;
    }

    /** The presence as 1 or 0, which is a constant unless the interval is optional. */
    IntExpr presence() {
        return presence == null ? Expressions.constant(1) : presence;
    }

    BoolExpr whereItIsPresent(BoolExpr condition) {
        return presence == null ? condition : presence.implies(condition);
    }

    IntExpr valueOr(IntExpr value, long absent) {
        return presence == null ? value : Expressions.ifThenElse(presence, value, Expressions.constant(absent));
    }
}
