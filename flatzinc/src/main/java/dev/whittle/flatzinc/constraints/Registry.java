package dev.whittle.flatzinc.constraints;

import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import dev.whittle.flatzinc.syntax.Expression;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds constraint items to a model, each through the family that knows its name. */
public final class Registry {
    private final Family[] families = {
        new LinearBuiltins(),
        new BooleanBuiltins(),
        new FunctionBuiltins(),
        new OrderingGlobals(),
        new ValueGlobals(),
        new SchedulingGlobals(),
        new GraphGlobals(),
    };

    private final Map<String, Route> routes = new HashMap<>();
    private final ModelBuilder model;
    private final Operands operands;

    /** Who translates a constraint, and under which name. */
    private record Route(
            Family family, String name, @Nullable Reification ending) {}

    public Registry(ModelBuilder model, Operands operands) {
        this.model = model;
        this.operands = operands;
    }

    public void add(String name, Expression[] arguments, Consistency consistency) {
        model.add(translate(name, arguments, consistency));
    }

    /**
     * The constraint that an item means. Only definitions of helper variables go into the model. Refuses an unknown name,
     * and arguments that do not fit it, with an {@link IllegalArgumentException}.
     */
    public Constraint translate(String name, Expression[] arguments, Consistency consistency) {
        Route known = routes.get(name);
        Constraint constraint = known == null ? null : follow(known, name, arguments, consistency);
        if (constraint == null) {
            constraint = search(name, "", null, arguments, consistency);
        }
        if (constraint == null) {
            constraint = search(name, "_reif", Reification.EQUIVALENT, arguments, consistency);
        }
        if (constraint == null) {
            constraint = search(name, "_imp", Reification.IMPLIES, arguments, consistency);
        }
        if (constraint == null) {
            throw new IllegalArgumentException("unknown constraint " + name
                    + "; flatten the model for this solver, or give `whittle solve` the .mzn file");
        }
        return constraint;
    }

    private @Nullable Constraint search(
            String name, String suffix, @Nullable Reification ending, Expression[] arguments, Consistency consistency) {
        if (!name.endsWith(suffix)) {
            return null;
        }
        // The families' switches compare with literals, which is quickest by identity.
        String stem = name.substring(0, name.length() - suffix.length()).intern();
        for (Family family : families) {
            Route route = new Route(family, stem, ending);
            Constraint constraint = follow(route, name, arguments, consistency);
            if (constraint != null) {
                routes.put(name, route);
                return constraint;
            }
        }
        return null;
    }

    private @Nullable Constraint follow(Route route, String name, Expression[] arguments, Consistency consistency) {
        Call call = new Call(model, operands, route.name(), route.ending(), arguments, consistency);
        try {
            return call.offerTo(route.family());
        } catch (IllegalArgumentException e) {
            int failed = call.failedArgument();
            String place = failed < 0 ? name : "argument " + (failed + 1) + " of " + name;
            throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
        }
    }
}
