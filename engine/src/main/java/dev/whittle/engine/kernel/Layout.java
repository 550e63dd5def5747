package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.IntSet;

/**
 * Where things lie in the words of a state: two bounds for each integer, the propagators' scratch words, each integer's
 * holes, then bit sets over the propagators. Booleans take a byte each, in an array of their own.
 */
public final class Layout {
    /** The {@link #bitOffsets bit offset} of a variable whose holes are listed instead. */
    static final long WIDE = Long.MIN_VALUE;

    private static final long ALWAYS_DENSE = 128;
    private static final long SOMETIMES_DENSE = 1 << 14;
    private static final long DENSE_ON_REQUEST = 1 << 22;
    private static final int DENSE_WORD_BUDGET = 1 << 18;

    /** With holes rarer than this, copying a bit for each value costs more than looking them up in a list. */
    private static final long VALUES_PER_HOLE = 128;

    /** What to add to a value of each integer to get the number of its bit among all words. */
    final long[] bitOffsets;

    /** Each integer's first word of holes: its bit set, or the one word that locates its list. */
    final int[] holeWords;

    final int live;
    private final int propagatorWords;
    private final int size;

    Layout(NetworkBuilder builder, PropagatorTable table) {
        long[] likelyHoles = new long[builder.domains.length];
        int selectiveOccurrences = 0;
        for (int occurrence = 0; occurrence < table.variables.size(); occurrence++) {
            likelyHoles[table.variables.get(occurrence)] += likelyHoles(table, occurrence);
            if (table.propagators[table.owners.get(occurrence)] instanceof Selective) {
                selectiveOccurrences++;
            }
        }
        bitOffsets = new long[builder.integerCount];
        holeWords = new int[builder.integerCount + 1];
        int first = 2 * builder.integerCount + builder.scratch.size();
        int next = first;
        for (int variable = 0; variable < builder.integerCount; variable++) {
            IntSet domain = builder.domains[variable];
            long width = domain.max() - domain.min() + 1;
            long holes = likelyHoles[variable] + domain.rangeCount() - 1;
            boolean worthBits = (builder.riddled.get(variable) || width <= VALUES_PER_HOLE * holes)
                    && next - first < DENSE_WORD_BUDGET;
            long widest = builder.riddled.get(variable) ? DENSE_ON_REQUEST : SOMETIMES_DENSE;
            boolean dense = width <= (worthBits ? widest : ALWAYS_DENSE);
            holeWords[variable] = next;
            bitOffsets[variable] = dense ? (long) next * Long.SIZE - domain.min() : WIDE;
            next += dense ? wordsFor((int) width) : 1;
        }
        holeWords[builder.integerCount] = next;
        live = next;
        propagatorWords = table.priorityOfWord.length;
        size = ignored() + wordsFor(selectiveOccurrences);
    }

    /** The words in each bit set over the propagators. */
    public int propagatorWords() {
        return propagatorWords;
    }

    /** The propagators that are neither subsumed nor eliminated. */
    public int live() {
        return live;
    }

    /** The propagators that ran since elimination last cleared this set. */
    public int ran() {
        return live + propagatorWords;
    }

    /** For elimination: the dead propagators whose variables it has looked at. */
    public int buried() {
        return live + 2 * propagatorWords;
    }

    /** For elimination: the propagators that were found to hold the last occurrence of some hidden variable. */
    public int candidates() {
        return live + 3 * propagatorWords;
    }

    /** For elimination: one word, with the number of the sleeping propagator plus one, or zero. */
    public int dormant() {
        return live + 4 * propagatorWords;
    }

    /** For elimination: a bit for each occurrence in a {@link Selective} propagator, set once it no longer counts. */
    public int ignored() {
        return dormant() + 1;
    }

    public int size() {
        return size;
    }

    /** How many holes a propagator makes in a variable, judged by what it waits for. */
    private static long likelyHoles(PropagatorTable table, int occurrence) {
        int event = table.events.get(occurrence);
        int owner = table.owners.get(occurrence);
        if (event == Event.FIXED.ordinal()) {
            return table.scopeStarts[owner + 1] - table.scopeStarts[owner] - 1L;
        }
        return event == Event.DOMAIN.ordinal() ? SOMETIMES_DENSE : event == PropagatorTable.ON_VALUE ? 1 : 0;
    }

    private static int wordsFor(int bits) {
        return (bits + Long.SIZE - 1) / Long.SIZE;
    }
}
