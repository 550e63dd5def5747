package dev.whittle.cli.dashboard;

import dev.whittle.cli.json.ProgressJson;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The status of a worker, which is ready while it serves a coordinator. */
record WorkerStatusSource(String coordinator, BooleanSupplier serving) implements StatusSource {
    @Override
    public Map<String, @Nullable Object> status() {
        Map<String, @Nullable Object> status = ProgressJson.typed("worker");
        status.put("title", "Worker for " + coordinator);
        status.put("ready", isReady());
        return status;
    }

    @Override
    public void measure(Metrics metrics) {
        metrics.add("worker_ready", "Whether this worker serves a coordinator.", isReady() ? 1 : 0);
    }

    @Override
    public boolean isReady() {
        return serving.getAsBoolean();
    }
}
