package dev.whittle.bench.campaign;

import dev.whittle.bench.json.JsonFormat;
import dev.whittle.cluster.task.Input;
import dev.whittle.serialization.checkpoint.Digests;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One instance under one configuration and seed. */
public record PlannedRun(Instance instance, Configuration configuration, long seed, Limits limits) {
    private static final int ID_LENGTH = 24;

    /**
     * A digest of all that the result depends on, so that an edited model or setting is run again. Stored results are
     * found by it, so it must stay the same in every release.
     */
    public String id() {
        List<Object> parts = new ArrayList<>(List.of(instance.name(), instance.operands(), instance.parameters()));
        parts.add(instance.inputs().stream().map(Input::digest).toList());
        Collections.addAll(parts, configuration.name(), configuration.solver(), configuration.flags());
        Collections.addAll(parts, configuration.threads(), configuration.workers(), seed);
        Collections.addAll(parts, Math.round(1000 * limits.seconds()), limits.memoryBytes());
        return Digests.of(JsonFormat.bytes(parts)).substring(0, ID_LENGTH);
    }

    public String label() {
        return instance.name() + ", " + configuration.name() + ", seed " + seed;
    }
}
