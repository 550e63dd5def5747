package dev.whittle.bench.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One axis of a plot, which reaches from a round value to a round value. */
record Axis(String title, List<Double> ticks, boolean logarithmic) {
    private static final int ABOUT_TICKS = 4;

    /** Its ticks are whole numbers if the range is wider than 1. */
    static Axis linear(String title, double least, double most) {
        double span = Math.max(most - least, Math.max(1, 1e-9 * Math.abs(most)));
        double decade = Math.pow(10, Math.floor(Math.log10(span / ABOUT_TICKS)));
        int multiple = IntStream.of(1, 2, 5)
                .filter(m -> m * decade * (ABOUT_TICKS + 1) >= span)
                .findFirst()
                .orElse(10);
        BigDecimal step = BigDecimal.valueOf(Math.max(1, multiple * decade));
        List<Double> ticks = new ArrayList<>();
        BigDecimal tick = step.multiply(BigDecimal.valueOf(Math.floor(least / step.doubleValue())));
        for (; ticks.size() < 2 || ticks.get(ticks.size() - 1) < most; tick = tick.add(step)) {
            ticks.add(tick.doubleValue());
        }
        return new Axis(title, ticks, false);
    }

    /** Over few decades it has ticks at 2 and 5 too. */
    static Axis logarithmic(String title, double least, double most) {
        int[] multiples = most / least > 200 ? new int[] {1} : new int[] {1, 2, 5};
        List<Double> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(Math.log10(least)); ; exponent++) {
            for (int multiple : multiples) {
                double tick = BigDecimal.valueOf(multiple, -exponent).doubleValue();
                if (tick <= least) {
                    ticks.clear();
                }
                ticks.add(tick);
                if (tick >= most && ticks.size() > 1) {
                    return new Axis(title, ticks, true);
                }
            }
        }
    }

    double least() {
        return ticks.get(0);
    }

    double most() {
        return ticks.get(ticks.size() - 1);
    }

    /** How far along the axis a value lies, from 0 to 1. */
    double share(double value) {
        return logarithmic
                ? Math.log(value / least()) / Math.log(most() / least())
                : (value - least()) / (most() - least());
    }
}
