package dev.whittle.engine.relax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Of some tuples just one is chosen, so a variable takes a value just when one of the tuples with that value is. */
final class Marginals {
    private final ColumnMap map;
    private final int[] variables;
    private final List<Map<Long, Affine>> supports = new ArrayList<>();

    Marginals(ColumnMap map, int[] variables) {
        this.map = map;
        this.variables = variables;
        IntStream.of(variables).forEach(variable -> supports.add(new HashMap<>()));
    }

    void add(Affine chosen, long... tuple) {
        for (int i = 0; i < variables.length; i++) {
            supports.get(i).computeIfAbsent(tuple[i], unused -> new Affine()).plus(chosen);
        }
    }

    /** For when all tuples that a solution can have were added. */
    void write(RowWriter writer) {
        for (int i = 0; i < variables.length; i++) {
            Map<Long, Affine> byValue = new TreeMap<>(supports.get(i));
            Affine any = new Affine();
            for (Map.Entry<Long, Affine> support : byValue.entrySet()) {
                Affine taken = map.takes(variables[i], support.getKey());
                writer.equal(taken, support.getValue());
                any.plus(taken);
            }
            if (byValue.size() < map.size(variables[i])) {
                writer.zero(any.not());
            }
        }
    }
}
