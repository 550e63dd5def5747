package dev.whittle.engine.constraint.custom;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;

/** The filters of this process, by name. No class is ever loaded because a model names it. */
public final class Filters {
    private static final Map<String, Filter> REGISTERED = new ConcurrentHashMap<>();

    private Filters() {}

    /** Registers the filter, unless an equal one has its name already. */
    public static void register(Filter filter) {
        Filter earlier = REGISTERED.putIfAbsent(filter.name(), filter);
        if (earlier != null && !earlier.equals(filter)) {
            throw new IllegalArgumentException("the propagator name '" + filter.name() + "' belongs to " + earlier
                    + ", so " + filter + " cannot have it");
        }
    }

    static Filter named(String name) {
        if (!REGISTERED.containsKey(name)) {
            for (Filter.Source source : ServiceLoader.load(Filter.Source.class, Filter.class.getClassLoader())) {
                source.registerAll();
            }
        }
        Filter filter = REGISTERED.get(name);
        if (filter == null) {
            throw new IllegalArgumentException(
                    "the propagator '" + name + "' is not registered on this node: put its jar"
                            + " on the class path (WHITTLE_CLASSPATH), with the class listed in"
                            + " META-INF/services/dev.whittle.api.Propagator");
        }
        return filter;
    }
}
