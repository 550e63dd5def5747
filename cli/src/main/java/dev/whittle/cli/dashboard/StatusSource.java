package dev.whittle.cli.dashboard;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Supplies the JSON status and the metrics that a dashboard serves. */
interface StatusSource {
    /** Programs rely on these keys: add to them, but change none. */
    Map<String, @Nullable Object> status();

    void measure(Metrics metrics);

    /** Called several times a second, whether or not anybody looks. */
    default void sample() {}

    /** One of a server's jobs, if there is such a one to be seen. */
    default @Nullable StatusSource job(String id) {
        return null;
    }

    default boolean isReady() {
        return true;
    }
}
