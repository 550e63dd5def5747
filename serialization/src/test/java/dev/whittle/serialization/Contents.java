package dev.whittle.serialization;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares records by all that they contain, as their own {@code equals} does not for arrays. */
public final class Contents {
    private Contents() {}

    public static void assertSameContents(Object expected, Object actual) {
        assertEquals(describe(expected), describe(actual));
    }

    public static String describe(Object value) {
        if (value instanceof Record) {
            RecordShape<?> shape = new RecordShape<>(value.getClass());
            Stream<Object> parts = IntStream.range(0, shape.components().size()).mapToObj(i -> shape.get(value, i));
            return value.getClass().getSimpleName() + join(parts);
        }
        if (value instanceof Map<?, ?> map) {
            return join(map.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + describe(entry.getValue()))
                    .sorted());
        }
        if (value != null && value.getClass().isArray()) {
            return join(IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)));
        }
        return value instanceof Collection<?> items ? join(items.stream()) : String.valueOf(value);
    }

    private static String join(Stream<?> parts) {
        return parts.map(Contents::describe).collect(Collectors.joining(", ", "(", ")"));
    }
}
