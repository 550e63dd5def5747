package dev.whittle.client.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A JSON object that has been read. A key that is missing or has another type is an {@link IllegalArgumentException}. */
public record JsonObject(Map<String, @Nullable Object> entries) {
    private static final JsonFactory FACTORY = new JsonFactory();

    /** Throws if the text is not one whole object. */
    public static JsonObject parse(String text) throws IOException {
        try (JsonParser json = FACTORY.createParser(text)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("expected a JSON object");
            }
            return new JsonObject(readEntries(json));
        }
    }

    /** Whether the key has a value other than null. */
    public boolean has(String key) {
        return entries.get(key) != null;
    }

    public String text(String key) {
        return get(key, String.class);
    }

    public @Nullable String textOrNull(String key) {
        return has(key) ? text(key) : null;
    }

    public long whole(String key) {
        return get(key, Long.class);
    }

    public OptionalLong wholeIfAny(String key) {
        return has(key) ? OptionalLong.of(whole(key)) : OptionalLong.empty();
    }

    public double decimal(String key) {
        return get(key, Number.class).doubleValue();
    }

    public boolean flag(String key) {
        return get(key, Boolean.class);
    }

    public JsonObject object(String key) {
        return wrap(get(key, Map.class));
    }

    public List<JsonObject> objects(String key) {
        return list(key, Map.class).stream().map(JsonObject::wrap).toList();
    }

    public <T> List<T> list(String key, Class<T> type) {
        List<?> items = get(key, List.class);
        return items.stream().map(item -> cast(key, item, type)).toList();
    }

    /** An object whose values are all strings. */
    public Map<String, String> texts(String key) {
        JsonObject object = object(key);
        Map<String, String> texts = new LinkedHashMap<>();
        object.entries.keySet().forEach(name -> texts.put(name, object.text(name)));
        return texts;
    }

    private <T> T get(String key, Class<T> type) {
        return cast(key, entries.get(key), type);
    }

    private static <T> T cast(String key, @Nullable Object value, Class<T> type) {
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException("'" + key + "' is missing, or is no " + type.getSimpleName());
        }
        return type.cast(value);
    }

    @SuppressWarnings("unchecked") // all maps come from readEntries
    private static JsonObject wrap(Map<?, ?> entries) {
        return new JsonObject((Map<String, @Nullable Object>) entries);
    }

    private static Map<String, @Nullable Object> readEntries(JsonParser json) throws IOException {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            entries.put(key, readValue(json));
        }
        return entries;
    }

    private static @Nullable Object readValue(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_OBJECT -> readEntries(json);
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    items.add(readValue(json));
                }
                yield items;
            }
            case VALUE_STRING -> json.getText();
            case VALUE_NUMBER_INT ->
                json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? json.getDecimalValue()
                        : (Object) json.getLongValue();
            case VALUE_NUMBER_FLOAT -> json.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            default -> null;
        };
    }
}
