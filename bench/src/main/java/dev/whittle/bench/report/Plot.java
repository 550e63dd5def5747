package dev.whittle.bench.report;

import java.util.ArrayList;
import java.util.List;

/** A plot as SVG. Its colours come from the page's style, by the number of a series. */
final class Plot {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 320;
    private static final int TOP = 12;
    private static final int RIGHT = WIDTH - 16;
    private static final int BOTTOM = HEIGHT - 44;
    private static final int DIGIT_WIDTH = 7;
    private static final int COLOURS = 8;
    private static final int DASHES = 3;

    private final Axis across;
    private final Axis up;
    private final int left;
    private final List<Markup> marks = new ArrayList<>();

    /** @param note what a reader sees on pointing at it */
    record Point(double x, double y, String note) {}

    Plot(Axis across, Axis up) {
        this.across = across;
        this.up = up;
        left = 36
                + DIGIT_WIDTH
                        * up.ticks().stream()
                                .mapToInt(tick -> NumberFormats.brief(tick).length())
                                .max()
                                .orElse(1);
    }

    static String style(int series) {
        return "c" + series % COLOURS + " d" + series / COLOURS % DASHES;
    }

    /** A line that holds each value until the next, and the last until {@code end}. */
    Plot steps(int series, List<Point> points, double end) {
        if (!points.isEmpty()) {
            Markup start =
                    Markup.of("M{} {}", x(points.get(0).x()), y(points.get(0).y()));
            List<Markup> moves = points.stream()
                    .map(point -> Markup.of("H{}V{}", x(point.x()), y(point.y())))
                    .toList();
            marks.add(Markup.of("<path class=\"line {}\" d=\"{}{}H{}\"/>", style(series), start, moves, x(end)));
        }
        return this;
    }

    Plot dots(int series, List<Point> points) {
        for (Point point : points) {
            marks.add(Markup.of(
                    "<circle class=\"{}\" cx=\"{}\" cy=\"{}\" r=\"3.5\"><title>{}</title></circle>",
                    style(series),
                    x(point.x()),
                    y(point.y()),
                    point.note()));
        }
        return this;
    }

    /** A dashed line to compare with. */
    Plot guide(double fromX, double fromY, double toX, double toY) {
        marks.add(Markup.of("<path class=\"guide\" d=\"M{} {}L{} {}\"/>", x(fromX), y(fromY), x(toX), y(toY)));
        return this;
    }

    Markup figure(Object caption) {
        return Markup.of(
                "<figure><figcaption>{}</figcaption><svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{} by {}\">{}{}</svg></figure>\n",
                caption,
                WIDTH,
                HEIGHT,
                up.title(),
                across.title(),
                frame(),
                marks);
    }

    private List<Markup> frame() {
        List<Markup> frame = new ArrayList<>();
        for (double tick : across.ticks()) {
            frame.add(Markup.of("<path class=\"grid\" d=\"M{} {}V{}\"/>", x(tick), TOP, BOTTOM));
            frame.add(Markup.of("<text x=\"{}\" y=\"{}\">{}</text>", x(tick), BOTTOM + 17, NumberFormats.brief(tick)));
        }
        for (double tick : up.ticks()) {
            frame.add(Markup.of("<path class=\"grid\" d=\"M{} {}H{}\"/>", left, y(tick), RIGHT));
            frame.add(Markup.of(
                    "<text class=\"end\" x=\"{}\" y=\"{}\">{}</text>",
                    left - 7,
                    y(tick) + 4,
                    NumberFormats.brief(tick)));
        }
        frame.add(Markup.of("<text x=\"{}\" y=\"{}\">{}</text>", (left + RIGHT) / 2, HEIGHT - 6, across.title()));
        frame.add(Markup.of(
                "<text transform=\"translate(13 {}) rotate(-90)\">{}</text>", (TOP + BOTTOM) / 2, up.title()));
        return frame;
    }

    private double x(double value) {
        return left + across.share(value) * (RIGHT - left);
    }

    private double y(double value) {
        return BOTTOM - up.share(value) * (BOTTOM - TOP);
    }
}
