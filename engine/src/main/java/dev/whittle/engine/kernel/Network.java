package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import java.util.BitSet;

/**
 * All that is the same in every state of a search: the propagators, what wakes them, and the first domains. It is
 * immutable and shared by all threads. Integers are numbered before Booleans.
 */
public final class Network {
    final Propagator[] propagators;
    final byte[] priorityOfWord;
    /** The work of one run of a propagator of each word. */
    final int[] costOfWord;
    /** The propagators in which an unfixed variable occurs twice. */
    final long[] repeating;

    final SubscriberTable subscribers;
    final Layout layout;
    final IntSet[] domains;
    final int integerCount;
    final int workspaceCount;
    final long[] firstWords;
    final byte[] firstBooleans;

    private final BitSet hidden;
    private final int[] origins;
    private final int[] scratchEnds;
    private final int[] scopeStarts;
    private final int[] scopes;
    private final Grouping propagatorsOfVariable;
    private final long[] partlyWoken;

    Network(NetworkBuilder builder) {
        PropagatorTable table = new PropagatorTable(builder.propagators);
        propagators = table.propagators;
        priorityOfWord = table.priorityOfWord;
        origins = table.origins;
        scopeStarts = table.scopeStarts;
        scopes = table.variables.toArray();
        domains = builder.domains;
        integerCount = builder.integerCount;
        hidden = builder.hidden;
        workspaceCount = builder.workspaceCount;
        scratchEnds = builder.scratchEnds.toArray();
        subscribers = new SubscriberTable(builder, table, new Grouping(domains.length, table.variables));
        propagatorsOfVariable = new Grouping(domains.length, table.variables, table.owners);
        layout = new Layout(builder, table);
        costOfWord = estimateCosts();
        repeating = findRepeating();
        partlyWoken = findPartlyWoken(table);
        firstWords = fillWords(builder.scratch);
        firstBooleans = new byte[domains.length];
        for (int variable = integerCount; variable < domains.length; variable++) {
            firstBooleans[variable] = (byte) (domains[variable].min() | domains[variable].max() << 1);
        }
    }

    public int variableCount() {
        return domains.length;
    }

    public int integerCount() {
        return integerCount;
    }

    /** The domain with which every state starts. */
    public IntSet domain(int variable) {
        return domains[variable];
    }

    /** Whether the variable is neither printed, optimised nor branched on, so that elimination may remove it. */
    public boolean isHidden(int variable) {
        return hidden.get(variable);
    }

    /** One more than the highest number of a propagator. Some numbers below it are vacant, and never live. */
    public int propagatorLimit() {
        return propagators.length;
    }

    public int propagatorCount() {
        return scratchEnds.length;
    }

    public Propagator propagator(int number) {
        return propagators[number];
    }

    /** How many propagators had been added to the builder before this one, or -1 for a vacant number. */
    public int origin(int propagator) {
        return origins[propagator];
    }

    /** The first occurrence in the propagator's scope. They end where the next propagator's start. */
    public int scopeStart(int propagator) {
        return scopeStarts[propagator];
    }

    public int scopeEnd(int propagator) {
        return scopeStarts[propagator + 1];
    }

    public int variableAt(int occurrence) {
        return scopes[occurrence];
    }

    /** For each variable its propagators, ascending, once for each occurrence. */
    public Grouping propagatorsOfVariable() {
        return propagatorsOfVariable;
    }

    /** Of one word of propagators, those that sleep through some moves of their variables' bounds. */
    public long partlyWoken(int word) {
        return partlyWoken[word];
    }

    public Layout layout() {
        return layout;
    }

    /** The size of a whole state, without the holes that wide domains have got. */
    public long stateBytes() {
        return (long) Long.BYTES * layout.size() + domains.length - integerCount;
    }

    int scratchStart(int propagator) {
        return origins[propagator] == 0 ? 2 * integerCount : scratchEnds[origins[propagator] - 1];
    }

    int scratchEnd(int propagator) {
        return scratchEnds[origins[propagator]];
    }

    private int[] estimateCosts() {
        int[] costs = new int[priorityOfWord.length];
        for (int word = 0; word < costs.length; word++) {
            int first = word * Long.SIZE;
            int count = 1;
            while (count < Long.SIZE && origins[first + count] >= 0) {
                count++;
            }
            int arity = (scopeStarts[first + count] - scopeStarts[first]) / count;
            costs[word] = 1 + (priorityOfWord[word] < Priority.COSTLY.ordinal() ? arity / 6 : 2 * arity);
        }
        return costs;
    }

    private long[] findRepeating() {
        long[] found = new long[priorityOfWord.length];
        Grouping owners = propagatorsOfVariable;
        for (int variable = 0; variable < domains.length; variable++) {
            for (int position = owners.start(variable) + 1; position < owners.end(variable); position++) {
                int propagator = owners.item(position);
                if (propagator == owners.item(position - 1) && !domains[variable].isSingleton()) {
                    found[propagator >> 6] |= 1L << propagator;
                }
            }
        }
        return found;
    }

    private long[] findPartlyWoken(PropagatorTable table) {
        long[] found = new long[priorityOfWord.length];
        for (int occurrence = 0; occurrence < scopes.length; occurrence++) {
            int event = table.events.get(occurrence);
            boolean oneSided = event == Event.MIN.ordinal() || event == Event.MAX.ordinal();
            boolean late = event == Event.FIXED.ordinal() || event == PropagatorTable.ON_VALUE;
            if (oneSided || table.gated.get(occurrence) || (late && scopes[occurrence] < integerCount)) {
                int propagator = table.owners.get(occurrence);
                found[propagator >> 6] |= 1L << propagator;
            }
        }
        return found;
    }

    private long[] fillWords(LongList scratch) {
        long[] words = new long[layout.size()];
        System.arraycopy(scratch.toArray(), 0, words, 2 * integerCount, scratch.size());
        for (int variable = 0; variable < integerCount; variable++) {
            IntSet domain = domains[variable];
            words[2 * variable] = domain.min();
            words[2 * variable + 1] = domain.max();
            long offset = layout.bitOffsets[variable];
            if (offset == Layout.WIDE) {
                words[layout.holeWords[variable]] = domain.isRange() ? Holes.UNBROKEN : Holes.ONLY_FIRST_GAPS;
            }
            for (int range = 0; offset != Layout.WIDE && range < domain.rangeCount(); range++) {
                Bits.setRange(words, (int) (domain.rangeMin(range) + offset), (int) (domain.rangeMax(range) + offset));
            }
        }
        for (int propagator = 0; propagator < propagators.length; propagator++) {
            if (origins[propagator] >= 0) {
                words[layout.live + (propagator >> 6)] |= 1L << propagator;
            }
        }
        return words;
    }
}
