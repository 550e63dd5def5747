package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Relation;

/**
 * Keeps a propagation that crawls through wide domains from taking time or memory in proportion to their width. It says
 * when to look for a positive cycle: after an amount of work that doubles when none is found, and shrinks when one is.
 * So a model without such cycles pays for few searches.
 */
final class CrawlGuard {
    private static final long LEAST_PATIENCE = 1 << 11;
    /** A search for cycles cannot be paused, so it grows beyond this only with the network. */
    private static final long MOST_PATIENCE = 1 << 22;

    private static final long PATIENCE_PER_OCCURRENCE = 128;
    /** Patience also wanes by this power of two with each propagation. */
    private static final int WANING = 11;

    private static final int PATIENCE_PER_BUDGET = 4;
    /** A crawl that would end within about this much work is left to do so, with the propagator to blame as usual. */
    private static final long SHORT_CRAWL = 1 << 14;

    private static final int LONG_TRAIL = 1 << 21;
    private static final int LONG_LEVEL = 1 << 16;
    private static final int ENTRIES_PER_VARIABLE = 64;

    private final long mostPatience;
    private long patience = LEAST_PATIENCE;

    CrawlGuard(Network network) {
        mostPatience = MOST_PATIENCE + PATIENCE_PER_OCCURRENCE * network.scopeStart(network.propagatorLimit());
    }

    /** The work after which a propagation that begins now is first looked at. */
    long begin() {
        patience -= (patience - LEAST_PATIENCE) >> WANING;
        return patience;
    }

    /** The work between one look and the next. */
    long patience() {
        return patience;
    }

    /** Looks for positive cycles, and returns false if one has failed the state. */
    boolean look(State state) {
        long budget = patience / PATIENCE_PER_BUDGET;
        Acceleration result = state.accelerate(budget, 2 + SHORT_CRAWL / budget);
        patience = result == Acceleration.NONE
                ? Math.min(mostPatience, 2 * patience)
                : Math.max(LEAST_PATIENCE, patience - patience / 4);
        return result != Acceleration.FAILED;
    }

    /** Condenses the last level of a long trail, if a crawl that could not be accelerated has filled it. */
    static void limit(Trail trail) {
        if (trail.size > LONG_TRAIL && trail.level() > 0) {
            int entries = trail.size - trail.endOfLevel(trail.level() - 1);
            if (entries > LONG_LEVEL + (long) ENTRIES_PER_VARIABLE * trail.state.network.variableCount()) {
                condense(trail);
            }
        }
    }

    /** Makes the last level again with only the latest bounds and the holes between them, explained by all decisions. */
    static void condense(Trail trail) {
        State state = trail.state;
        int first = trail.endOfLevel(trail.level() - 1);
        AtomList decisions = new AtomList();
        AtomList results = new AtomList();
        int earlierDecisions = 0;
        for (int entry = 0; entry < trail.size; entry++) {
            if (trail.cause(entry) == Trail.DECISION) {
                decisions.add(trail.variable(entry), trail.relation(entry), trail.value(entry));
                earlierDecisions += entry < first ? 1 : 0;
            } else if (entry >= first && stillMatters(trail, entry)) {
                results.add(trail.variable(entry), trail.relation(entry), trail.value(entry));
            }
        }
        trail.backtrack(trail.level() - 1);
        trail.pushLevel();
        trail.blame(Trail.DECISION);
        apply(state, decisions, earlierDecisions);
        trail.blame(Trail.STORED);
        state.hint(trail.stored.add(decisions, trail.size));
        apply(state, results, 0);
    }

    private static boolean stillMatters(Trail trail, int entry) {
        int variable = trail.variable(entry);
        long value = trail.value(entry);
        return trail.relation(entry) == Relation.NOT_EQUAL
                ? value > trail.state.min(variable) && value < trail.state.max(variable)
                : trail.chains.latest(variable, trail.relation(entry)) == entry;
    }

    private static void apply(State state, AtomList atoms, int from) {
        for (int i = from; i < atoms.size(); i++) {
            state.apply(atoms.variable(i), atoms.relation(i), atoms.value(i));
        }
    }
}
