package dev.whittle.api;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a solver's user wants to hear, and the switch that stops it. */
record Callbacks(
        Consumer<? super Solution> onSolution,
        Consumer<? super Result> onFinish,
        Consumer<? super String> onWarning,
        @Nullable Ticks ticks,
        Cancellation cancellation) {

    /** A callback at regular times. */
    record Ticks(Duration interval, Consumer<? super Statistics> action) {}

    static Callbacks none() {
        return new Callbacks(solution -> {}, result -> {}, warning -> {}, null, new Cancellation());
    }
}
