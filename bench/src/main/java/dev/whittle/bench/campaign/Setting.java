package dev.whittle.bench.campaign;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value of the campaign file, which knows its line.
 *
 * @param key what messages call it
 * @param place the file and line; for a value from the environment, those of what contains it
 */
record Setting(String key, ConfigValue value, String place) {
    /** How HOCON describes lines of one file. */
    private static final Pattern ONE_PLACE = Pattern.compile("(?s)(?!merge of )(.*): \\d+(-\\d+)?");

    CampaignException mistake(String message) {
        return new CampaignException(place + ": " + message);
    }

    boolean isObject() {
        return value instanceof ConfigObject;
    }

    /** Its entries, in the order of the file. */
    List<Setting> entries() {
        if (!(value instanceof ConfigObject object)) {
            throw mistake("'" + key + "' must be an object in braces");
        }
        return object.entrySet().stream()
                .map(entry -> child(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(
                                (Setting entry) -> entry.value.origin().lineNumber())
                        .thenComparing(Setting::key))
                .toList();
    }

    Setting allowing(String... keys) {
        for (Setting entry : entries()) {
            if (!List.of(keys).contains(entry.key)) {
                throw entry.mistake("'" + entry.key + "' is unknown; the keys here are " + String.join(", ", keys));
            }
        }
        return this;
    }

    Optional<Setting> find(String name) {
        return entries().stream().filter(entry -> entry.key.equals(name)).findAny();
    }

    Setting get(String name) {
        return find(name).orElseThrow(() -> mistake("'" + name + "' is missing"));
    }

    /** The items of a list, or else the value alone. */
    List<Setting> items() {
        return value instanceof ConfigList list
                ? list.stream().map(item -> child(key, item)).toList()
                : List.of(this);
    }

    List<Setting> someItems() {
        if (items().isEmpty()) {
            throw mistake("'" + key + "' is empty");
        }
        return items();
    }

    String text() {
        return as("text", config -> config.getString("value"));
    }

    long number(long least, long most) {
        BigDecimal number = as("a whole number", config -> new BigDecimal(text().strip()));
        if (number.stripTrailingZeros().scale() > 0
                || number.compareTo(BigDecimal.valueOf(least)) < 0
                || number.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw mistake("'" + key + "' must be a whole number from " + least + " to " + most + ", not " + text());
        }
        return number.longValue();
    }

    double seconds() {
        return quantity(
                        "a time with its unit, such as 90s or 20m",
                        config -> config.getDuration("value").toMillis())
                / 1e3;
    }

    long bytes() {
        return quantity("a size with its unit, such as 512MiB or 4GiB", config -> config.getBytes("value"));
    }

    /** HOCON would take a bare 60 for milliseconds or bytes, which nobody means. */
    private long quantity(String expected, Function<Config, Long> reader) {
        long amount = as(expected, reader);
        if (amount <= 0 || text().strip().matches("[\\d.]+")) {
            throw unlike(expected);
        }
        return amount;
    }

    private <T> T as(String expected, Function<Config, T> reader) {
        try {
            return reader.apply(value.atKey("value"));
        } catch (ConfigException | IllegalArgumentException e) {
            throw unlike(expected);
        }
    }

    private CampaignException unlike(String expected) {
        return mistake("'" + key + "' must be " + expected + ", not " + value.unwrapped());
    }

    private Setting child(String name, ConfigValue child) {
        return new Setting(name, child, placeOf(child.origin(), place));
    }

    static String placeOf(@Nullable ConfigOrigin origin, String otherwise) {
        if (origin == null || origin.lineNumber() < 1) {
            return otherwise;
        }
        // A value that is merged from several files has no one place.
        Matcher place = ONE_PLACE.matcher(origin.description());
        return place.matches() ? place.group(1) + ":" + origin.lineNumber() : otherwise;
    }
}
