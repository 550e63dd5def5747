package dev.whittle.cluster.protocol;

import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Statistics;
import java.util.List;

/**
 * From a node to the coordinator: one consistent cut through all its threads. What it has found, what it hands over and
 * what it still holds are together exactly what it held at its last report and has been granted since.
 *
 * @param number 1, 2, 3 and so on
 * @param grantsSeen how many grants it accounts for, since the node joined
 * @param statistics since the node joined
 */
public record Report(
        long number,
        long grantsSeen,
        Exports findings,
        List<Parcel> handovers,
        List<Frontier> frontiers,
        Condition condition,
        Statistics statistics) {}
