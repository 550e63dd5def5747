package dev.whittle.cluster.ledger;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Frontier;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the region that keeps crashing nodes, as a queue finds a poison message. Between two crashes a search either moves on, which a finite tree
 * cannot do for ever, or stands at the same path, which is counted here. A healthy search can also stand at one path for
 * hours, so losses, which may have any cause, are forgiven once a node has survived there for a while.
 */
public final class CrashCounter {
    public static final int MOST_CRASHES = 3;
    public static final long PROBATION = 30_000_000_000L;
    private static final int REMEMBERED = 1 << 14;

    /** The crashes at one path. */
    private static final class Crashes {
        final Map<Participant, Long> heldSince = new HashMap<>();
        int failures;
        int losses;
    }

    private final Map<List<Atom>, Crashes> byPath = new LinkedHashMap<>();

    /**
     * Counts a crash against all that a node held, and returns a path that has now had too many, if one has.
     *
     * @param lost whether the node vanished, rather than reported that its search failed
     */
    public Optional<List<Atom>> count(List<Frontier> held, boolean lost) {
        for (Frontier frontier : held) {
            Crashes crashes = byPath.computeIfAbsent(frontier.path(), path -> new Crashes());
            crashes.heldSince.clear();
            if (lost) {
                crashes.losses++;
            } else {
                crashes.failures++;
            }
            if (crashes.losses + crashes.failures >= MOST_CRASHES) {
                return Optional.of(frontier.path());
            }
            if (byPath.size() > REMEMBERED) {
                byPath.remove(byPath.keySet().iterator().next());
            }
        }
        return Optional.empty();
    }

    /** Notes that a node is alive with what it has just reported. */
    public void observe(Participant node, long now) {
        if (byPath.isEmpty()) {
            return;
        }
        for (Frontier frontier : node.reportedFrontiers()) {
            Crashes crashes = byPath.get(frontier.path());
            if (crashes != null && now - crashes.heldSince.computeIfAbsent(node, holder -> now) >= PROBATION) {
                crashes.losses = 0;
            }
        }
    }
}
