package dev.whittle.cluster.ledger;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Frontier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the region that keeps crashing workers. Between two crashes a search either moves on, which a finite tree
 * cannot do for ever, or stands at the same path, which is counted here. Losses that have other causes fall on other
 * paths, so they never add up.
 */
final class Suspects {
    static final int STRIKES = 3;
    private static final int REMEMBERED = 1 << 14;

    private final Map<List<Atom>, Integer> strikes = new LinkedHashMap<>();

    /** Counts a crash against all that a node held, and returns a path that has now had too many, if one has. */
    Optional<List<Atom>> strike(List<Frontier> held) {
        for (Frontier frontier : held) {
            if (strikes.merge(frontier.path(), 1, Integer::sum) >= STRIKES) {
                return Optional.of(frontier.path());
            }
            if (strikes.size() > REMEMBERED) {
                strikes.remove(strikes.keySet().iterator().next());
            }
        }
        return Optional.empty();
    }
}
