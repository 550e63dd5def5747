package dev.whittle.cluster.crew;

import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * What a thread publishes in one step: all that it has found since the last, and all that it has left.
 *
 * @param wantsRegion whether it would open a region
 */
record Account(Exports findings, @Nullable Frontier frontier, boolean wantsRegion, Statistics statistics) {}
