package dev.whittle.cli.json;

import java.util.HexFormat;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Writes JSON on one line, and in ASCII, so that it is the same in every encoding and safe inside an HTML page. */
public final class Json {
    private Json() {}

    /** Takes null, Booleans, numbers, {@link OptionalLong}, maps and iterables. Anything else becomes a string. */
    public static String of(@Nullable Object value) {
        StringBuilder text = new StringBuilder();
        append(text, value);
        return text.toString();
    }

    private static void append(StringBuilder text, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            appendObject(text, map);
        } else if (value instanceof Iterable<?> items) {
            appendArray(text, items);
        } else if (value instanceof OptionalLong optional) {
            text.append(optional.isPresent() ? optional.getAsLong() : "null");
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            text.append("null");
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            text.append(value);
        } else {
            appendString(text, value.toString());
        }
    }

    private static void appendObject(StringBuilder text, Map<?, ?> map) {
        text.append('{');
        String separator = "";
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            appendString(text.append(separator), String.valueOf(entry.getKey()));
            append(text.append(':'), entry.getValue());
            separator = ",";
        }
        text.append('}');
    }

    private static void appendArray(StringBuilder text, Iterable<?> items) {
        text.append('[');
        String separator = "";
        for (Object item : items) {
            append(text.append(separator), item);
            separator = ",";
        }
        text.append(']');
    }

    private static void appendString(StringBuilder text, String string) {
        text.append('"');
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            if (c == '"' || c == '\\') {
                text.append('\\').append(c);
            } else if (c < ' ' || c > '~' || c == '<') {
                text.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                text.append(c);
            }
        }
        text.append('"');
    }
}
