package dev.whittle.bench.paper;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints a titled table, each row as soon as it is known. All columns but the first hold figures. */
final class MarkdownTable {
    private final PrintWriter out;

    MarkdownTable(PrintWriter out, String title, List<String> columns) {
        this.out = out;
        out.println();
        out.println("### " + title);
        out.println();
        print(columns);
        out.println("|---|" + "--:|".repeat(columns.size() - 1));
    }

    static String count(double count) {
        return String.format(Locale.ROOT, "%,.0f", count);
    }

    static String decimal(double number) {
        return String.format(Locale.ROOT, "%,.1f", number);
    }

    /** By how much a figure differs from its base. */
    static String change(double figure, double base) {
        return base == 0 ? "n/a" : String.format(Locale.ROOT, "%+.1f%%", 100 * (figure - base) / base);
    }

    static String percent(double share) {
        return Double.isNaN(share) ? "n/a" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    void row(String name, List<String> figures) {
        print(Stream.concat(Stream.of(name), figures.stream()).toList());
    }

    private void print(List<String> cells) {
        out.println("| " + String.join(" | ", cells) + " |");
        out.flush();
    }
}
