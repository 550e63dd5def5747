package dev.whittle.api;

import dev.whittle.flatzinc.Output;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names that a FlatZinc file prints. One variable may have several, and a float's variable counts in steps. */
final class LoadedNames {
    static final LoadedNames NONE = new LoadedNames(List.of(), 0);

    private record Place(Output output, int element) {}

    final List<Output> outputs;
    private final int variableCount;
    private final Map<String, Place> places = new HashMap<>();
    private final Map<String, Output> arrays = new HashMap<>();

    LoadedNames(List<Output> outputs, int variableCount) {
        this.outputs = outputs;
        this.variableCount = variableCount;
        for (Output output : outputs) {
            if (output.isArray()) {
                arrays.put(output.name(), output);
            }
            for (int element = 0; element < output.variables().length; element++) {
                places.put(nameOf(output, element), new Place(output, element));
            }
        }
    }

    /** How many of the model's first variables came from the file. */
    int variableCount() {
        return variableCount;
    }

    /** Whether a compiler or the reader made the name up, so that it means nothing in another file. */
    static boolean isIntroduced(String name) {
        return name.startsWith("X_INTRODUCED") || name.startsWith("#");
    }

    boolean isArray(String name) {
        return arrays.containsKey(name);
    }

    IntStream array(String name) {
        return IntStream.of(integers(Objects.requireNonNull(arrays.get(name))));
    }

    OptionalInt variable(String name) {
        Place place = placeOf(name);
        return place == null ? OptionalInt.empty() : OptionalInt.of(integers(place.output)[place.element]);
    }

    /** The value of a float, and nothing for any other name. */
    Optional<BigDecimal> decimal(String name, long[] values) {
        Place place = placeOf(name);
        return place != null && place.output.value(place.element, values) instanceof BigDecimal decimal
                ? Optional.of(decimal)
                : Optional.empty();
    }

    Map<String, Object> printed(long[] values) {
        return Output.byName(outputs, values);
    }

    private @Nullable Place placeOf(String name) {
        return places.get(name.replace(" ", ""));
    }

    private static int[] integers(Output output) {
        if (output.steps() != null) {
            throw new IllegalArgumentException(
                    "'" + output.name() + "' is a float, which only Solution.decimalValue can read");
        }
        return output.variables();
    }

    private static String nameOf(Output output, int element) {
        Deque<String> indices = new ArrayDeque<>();
        long rest = element;
        for (int at = output.dimensions().size() - 1; at >= 0; at--) {
            Output.Dimension dimension = output.dimensions().get(at);
            indices.push(Long.toString(dimension.first() + rest % dimension.size()));
            rest /= dimension.size();
        }
        return output.isArray() ? output.name() + "[" + String.join(",", indices) + "]" : output.name();
    }
}
