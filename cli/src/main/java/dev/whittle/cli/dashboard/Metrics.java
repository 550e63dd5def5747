package dev.whittle.cli.dashboard;

import java.util.LinkedHashMap;
import java.util.Map;

/** Prometheus's text format, version 0.0.4. The samples of a metric stay together, in whatever order they come. */
final class Metrics {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final Map<String, StringBuilder> families = new LinkedHashMap<>();

    /** A name that ends in {@code _total} is a counter's, and any other a gauge's. */
    void add(String name, String help, Number value) {
        family(name, help).append(' ').append(value).append('\n');
    }

    void add(String name, String help, String label, String labelValue, Number value) {
        String escaped = labelValue.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
        family(name, help)
                .append('{')
                .append(label)
                .append("=\"")
                .append(escaped)
                .append("\"} ")
                .append(value)
                .append('\n');
    }

    String text() {
        return String.join("", families.values());
    }

    private StringBuilder family(String name, String help) {
        String full = "whittle_" + name;
        String type = name.endsWith("_total") ? "counter" : "gauge";
        return families.computeIfAbsent(
                        full,
                        key -> new StringBuilder("# HELP " + key + " " + help + "\n# TYPE " + key + " " + type + "\n"))
                .append(full);
    }
}
