package dev.whittle.api;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a solver's user wants to hear, and the switch that stops it. */
record Callbacks(
        Consumer<? super Solution> onSolution,
        Consumer<? super Result> onFinish,
        Consumer<? super String> onWarning,
        @Nullable Ticks ticks,
        Cancellation cancellation) {

    /** A callback at regular times. */
    record Ticks(Duration interval, Consumer<? super Statistics> action) {
        Ticks showing(UnaryOperator<Statistics> changed) {
            return new Ticks(interval, statistics -> action.accept(changed.apply(statistics)));
        }
    }

    static Callbacks none() {
        return new Callbacks(solution -> {}, result -> {}, warning -> {}, null, new Cancellation());
    }

    /** For one of several solves, whose end is not the user's, and whose statistics add to those before it. */
    Callbacks withinSeries(UnaryOperator<Statistics> total) {
        Ticks summed = ticks == null ? null : ticks.showing(total);
        return new Callbacks(onSolution, result -> {}, onWarning, summed, cancellation);
    }
}
