package dev.whittle.engine.presolve;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** Numbers values in the order in which they are first seen, so that equal ones get the same number on any machine. */
final class Interner {
    private final Map<Object, Integer> numbers = new HashMap<>();
    /** Constraints often share one large table, which is then read once. */
    private final IdentityHashMap<long[], Integer> tables = new IdentityHashMap<>();

    int numberOf(Object value) {
        if (value instanceof long[] table) {
            Integer known = tables.get(table);
            if (known == null) {
                known = numberOf(new Signature().add(-1).add(table));
                tables.put(table, known);
            }
            return known;
        }
        Integer known = numbers.putIfAbsent(value, numbers.size());
        return known == null ? numbers.size() - 1 : known;
    }
}
