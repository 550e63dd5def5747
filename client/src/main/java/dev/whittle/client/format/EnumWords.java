package dev.whittle.client.format;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The constants of enums as they stand in JSON and in queries. */
public final class EnumWords {
    private EnumWords() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Throws an {@link IllegalArgumentException} that lists the choices. */
    public static <E extends Enum<E>> E constant(Class<E> type, String word) {
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equals(word)) {
                return constant;
            }
        }
        List<String> words =
                Stream.of(type.getEnumConstants()).map(EnumWords::of).toList();
        throw new IllegalArgumentException("'" + word + "' is none of " + String.join(", ", words));
    }
}
