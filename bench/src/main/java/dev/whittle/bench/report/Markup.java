package dev.whittle.bench.report;

import java.util.List;

/** A piece of HTML or SVG. Whatever else is put into one is escaped, so a user's text stays text. */
record Markup(String source) {
    static final Markup EMPTY = new Markup("");

    /** @param template trusted source, with a {@code {}} for each value */
    static Markup of(String template, Object... values) {
        List<String> pieces = List.of(template.split("\\{}", -1));
        StringBuilder source = new StringBuilder(pieces.get(0));
        for (int i = 1; i < pieces.size(); i++) {
            append(source, values[i - 1]);
            source.append(pieces.get(i));
        }
        return new Markup(source.toString());
    }

    static Markup table(List<?> headings, List<? extends List<?>> rows) {
        List<Markup> head =
                headings.stream().map(heading -> of("<th>{}</th>", heading)).toList();
        List<Markup> body = rows.stream()
                .map(row -> of("<tr>{}</tr>\n", row.stream().map(Markup::cell).toList()))
                .toList();
        return of(
                "<div class=\"scroll\"><table><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table></div>\n",
                head,
                body);
    }

    private static Markup cell(Object value) {
        return of("<td>{}</td>", value);
    }

    private static void append(StringBuilder source, Object value) {
        if (value instanceof Markup markup) {
            source.append(markup.source);
        } else if (value instanceof List<?> items) {
            items.forEach(item -> append(source, item));
        } else if (value instanceof Double coordinate) {
            source.append(Math.round(10 * coordinate) / 10.0);
        } else {
            source.append(value.toString()
                    .replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;"));
        }
    }
}
