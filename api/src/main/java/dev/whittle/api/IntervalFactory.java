package dev.whittle.api;

import dev.whittle.engine.domain.IntSet;

/** Adds the variables of intervals to a model. */
final class IntervalFactory {
    private IntervalFactory() {}

    static Interval add(
            ModelDefinition model, String name, long earliest, long latest, long least, long most, boolean optional) {
        Checks.range(name, earliest, latest);
        Checks.range(name, Checks.notNegative(name, least)[0], most);
        boolean fits = least <= latest - earliest;
        if (!fits && !optional) {
            throw new IllegalArgumentException(
                    name + ": a size of " + least + " does not fit between " + earliest + " and " + latest);
        }
        IntExpr start = model.intVar(name + ".start", IntSet.range(earliest, fits ? latest - least : earliest));
        long longest = Math.max(least, Math.min(most, latest - earliest));
        IntExpr size = least == longest
                ? Expressions.constant(least)
                : model.intVar(name + ".size", IntSet.range(least, longest));
        BoolExpr presence = optional ? model.boolVar(name + ".present") : null;
        Interval interval = new Interval(name, start, size, presence);
        if (least < longest) {
            model.post(interval.end().le(latest));
        }
        if (presence != null) {
            // Otherwise a schedule would be listed once for each start of each absent task.
            model.post(presence.or(start.le(earliest)), presence.or(size.le(least)));
            model.post(fits ? Expressions.allOf() : presence.not());
        }
        return interval;
    }

    /** The options share the task's start, so that no equation lies between a machine and the precedences. */
    static Interval[] addAlternatives(ModelDefinition model, Interval task, long[] sizes) {
        Checks.notEmpty("alternatives", sizes.length);
        IntExpr[] constants = Expressions.constants(Checks.notNegative("alternatives", sizes));
        Interval[] options = new Interval[sizes.length];
        for (int at = 0; at < sizes.length; at++) {
            String name = task + ".option[" + at + "]";
            options[at] = new Interval(name, task.start(), constants[at], model.boolVar(name));
        }
        model.post(Scheduling.alternative(task, options));
        return options;
    }
}
