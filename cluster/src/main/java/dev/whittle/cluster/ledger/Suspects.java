package dev.whittle.cluster.ledger;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Frontier;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the region that keeps crashing workers. Between two crashes a search either moves on, which a finite tree
 * cannot do for ever, or stands at the same path, which is counted here. A healthy search can also stand at one path for
 * hours, so losses, which may have any cause, are forgiven once a node has survived there for a while.
 */
final class Suspects {
    static final int STRIKES = 3;
    static final long PROBATION = 30_000_000_000L;
    private static final int REMEMBERED = 1 << 14;

    /** What stands against one path. */
    private static final class Charges {
        final Map<Node, Long> heldSince = new HashMap<>();
        int failures;
        int losses;
    }

    private final Map<List<Atom>, Charges> charges = new LinkedHashMap<>();

    /**
     * Counts a crash against all that a node held, and returns a path that has now had too many, if one has.
     *
     * @param lost whether the node vanished, rather than reported that its search failed
     */
    Optional<List<Atom>> strike(List<Frontier> held, boolean lost) {
        for (Frontier frontier : held) {
            Charges against = charges.computeIfAbsent(frontier.path(), path -> new Charges());
            against.heldSince.clear();
            if (lost) {
                against.losses++;
            } else {
                against.failures++;
            }
            if (against.losses + against.failures >= STRIKES) {
                return Optional.of(frontier.path());
            }
            if (charges.size() > REMEMBERED) {
                charges.remove(charges.keySet().iterator().next());
            }
        }
        return Optional.empty();
    }

    /** Notes that a node is alive with what it has just reported. */
    void observe(Node node, long now) {
        if (charges.isEmpty()) {
            return;
        }
        for (Frontier frontier : node.lease.reported()) {
            Charges against = charges.get(frontier.path());
            if (against != null && now - against.heldSince.computeIfAbsent(node, holder -> now) >= PROBATION) {
                against.losses = 0;
            }
        }
    }
}
