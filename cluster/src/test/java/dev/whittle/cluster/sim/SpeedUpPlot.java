package dev.whittle.cluster.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The lines of {@link ProofStudy} as an SVG: for each instance, how much sooner its proof ends than on one worker. */
final class SpeedUpPlot {
    private static final List<String> COLUMNS = List.of(ProofStudy.HEADER.split(",", -1));
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555");
    private static final int LEFT = 60;
    private static final int TOP = 20;
    private static final int SIDE = 360;
    private static final int LEGEND_WIDTH = 240;
    private static final int LINE_HEIGHT = 20;

    /** By instance and number of workers, the seconds of each seed. */
    private final Map<String, TreeMap<Integer, List<Double>>> seconds = new TreeMap<>();

    private final StringBuilder svg = new StringBuilder();

    /** Both axes are logarithmic, and reach from 1 to this. */
    private double most = 4;

    private SpeedUpPlot() {}

    /** Seeds are combined by their geometric mean. */
    static String of(List<String> lines) {
        SpeedUpPlot plot = new SpeedUpPlot();
        lines.stream()
                .filter(line -> !line.isBlank() && !line.equals(ProofStudy.HEADER))
                .forEach(plot::read);
        return plot.draw();
    }

    private void read(String line) {
        String[] cells = line.split(",", -1);
        if (cells.length != COLUMNS.size() || !cells[0].matches("[\\w.-]+")) {
            throw new IllegalArgumentException("not a line of results: " + line);
        }
        if (!Set.of("OPTIMAL", "UNSATISFIABLE").contains(cells[COLUMNS.indexOf("status")])) {
            throw new IllegalArgumentException("not a finished proof: " + line);
        }
        int workers = Integer.parseInt(cells[COLUMNS.indexOf("workers")]);
        seconds.computeIfAbsent(cells[0], instance -> new TreeMap<>())
                .computeIfAbsent(workers, count -> new ArrayList<>())
                .add(Double.parseDouble(cells[COLUMNS.indexOf("seconds")]));
    }

    private String draw() {
        Map<String, Map<Integer, Double>> curves = new TreeMap<>();
        seconds.keySet().forEach(instance -> curves.put(instance, speedUps(instance)));
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13'>",
                LEFT + SIDE + LEGEND_WIDTH, TOP + SIDE + 50);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        drawAxes();
        int series = 0;
        for (Map.Entry<String, Map<Integer, Double>> curve : curves.entrySet()) {
            drawCurve(series++, curve.getKey(), curve.getValue());
        }
        return svg + "</svg>";
    }

    private Map<Integer, Double> speedUps(String instance) {
        List<Double> alone = seconds.get(instance).get(1);
        if (alone == null) {
            throw new IllegalArgumentException(instance + " has no run on one worker to compare with");
        }
        Map<Integer, Double> speedUps = new TreeMap<>();
        seconds.get(instance).forEach((workers, times) -> {
            speedUps.put(workers, geometricMean(alone) / geometricMean(times));
            most = Math.max(most, Math.max(workers, speedUps.get(workers)));
        });
        return speedUps;
    }

    private void drawAxes() {
        for (int tick = 1; tick <= most; tick *= 4) {
            add("<path d='M%.1f %dv%dM%d %.1fh%d' stroke='#ddd'/>", x(tick), TOP, SIDE, LEFT, y(tick), SIDE);
            add("<text x='%.1f' y='%d' text-anchor='middle'>%d</text>", x(tick), TOP + SIDE + 18, tick);
            add("<text x='%d' y='%.1f' text-anchor='end'>%d</text>", LEFT - 8, y(tick) + 4, tick);
        }
        add("<path d='M%d %dl%d %d' stroke='#999' stroke-dasharray='4'/>", LEFT, TOP + SIDE, SIDE, -SIDE);
        add("<text x='%d' y='%d' text-anchor='middle'>workers</text>", LEFT + SIDE / 2, TOP + SIDE + 40);
        add(
                "<text transform='translate(16 %d) rotate(-90)' text-anchor='middle'>simulated speed-up</text>",
                TOP + SIDE / 2);
    }

    private void drawCurve(int series, String instance, Map<Integer, Double> speedUps) {
        String colour = COLOURS.get(series % COLOURS.size());
        StringBuilder points = new StringBuilder();
        speedUps.forEach((workers, speedUp) -> {
            points.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(workers), y(speedUp)));
            add(
                    "<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'><title>%.1f</title></circle>",
                    x(workers), y(speedUp), colour, speedUp);
        });
        add(
                "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>",
                points.toString().strip(), colour);
        add(
                "<text x='%d' y='%d' fill='%s'>%s</text>",
                LEFT + SIDE + 16, TOP + LINE_HEIGHT * (series + 1), colour, instance);
    }

    private double x(double workers) {
        return LEFT + SIDE * Math.log(workers) / Math.log(most);
    }

    private double y(double speedUp) {
        return TOP + SIDE - SIDE * Math.log(speedUp) / Math.log(most);
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static double geometricMean(List<Double> values) {
        return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
    }
}
