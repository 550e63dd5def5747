package dev.whittle.engine.constraint.distinct;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/** Keeps the domains of two inverse permutations mirror images of each other, passing on only what is newly lost. */
final class InverseChannel extends Propagator {
    /** Both arrays, one after the other. */
    private final int[] variables;

    private final int size;
    private final long forwardOffset;
    private final long backwardOffset;
    private final int words;

    /** For each variable, the scratch set of the partners that have not been told of its losing them. */
    private final int partnersAt;

    /** The scratch set of the variables whose partner has not been fixed. */
    private final int openAt;

    private final int openWords;

    InverseChannel(Poster poster, int[] forward, long forwardOffset, int[] backward, long backwardOffset) {
        this.forwardOffset = forwardOffset;
        this.backwardOffset = backwardOffset;
        size = forward.length;
        variables = Arrays.copyOf(forward, 2 * size);
        System.arraycopy(backward, 0, variables, size, size);
        words = Words.needed(size);
        long[] everyone = Words.full(size);
        long[] partners = new long[variables.length * words];
        Arrays.setAll(partners, word -> everyone[word % words]);
        partnersAt = poster.scratch(partners);
        openAt = poster.scratch(Words.full(variables.length));
        openWords = Words.needed(variables.length);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        for (int word = 0; word < openWords; word++) {
            for (long rest = state.scratch(openAt + word); rest != 0; rest &= rest - 1) {
                if (!tellPartners(state, Words.lowest(word, rest))) {
                    return Status.FAILED;
                }
            }
        }
        return Words.count(state, openAt, openWords) == 0 ? Status.SUBSUMED : Status.ACTIVE;
    }

    private boolean tellPartners(State state, int index) {
        int variable = variables[index];
        int firstPartner = index < size ? size : 0;
        long firstValue = firstValue(index);
        long name = name(index);
        state.hint((long) index << Integer.SIZE);
        if (state.isFixed(variable)) {
            state.setScratch(openAt + (index >> 6), state.scratch(openAt + (index >> 6)) & ~(1L << index));
            if (!state.assign(variables[firstPartner + (int) (state.min(variable) - firstValue)], name)) {
                return false;
            }
        }
        for (int word = 0; word < words; word++) {
            int at = partnersAt + index * words + word;
            long known = state.scratch(at);
            long lost = known == 0 ? 0 : known & ~state.bits(variable, firstValue + (long) word * Long.SIZE);
            if (lost != 0) {
                state.setScratch(at, known & ~lost);
            }
            for (; lost != 0; lost &= lost - 1) {
                int partner = firstPartner + Words.lowest(word, lost);
                state.hint((long) index << Integer.SIZE | partner);
                if (!state.remove(variables[partner], name)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The value by which the other array refers to a variable. */
    private long name(int index) {
        return index < size ? forwardOffset + index : backwardOffset + index - size;
    }

    private long firstValue(int index) {
        return index < size ? backwardOffset : forwardOffset;
    }

    @Override
    public void explain(Explanation why) {
        int cause = variables[(int) (why.hint() >> Integer.SIZE)];
        if (why.relation() == Relation.EQUAL) {
            why.equal(cause, why.min(cause));
        } else {
            why.notEqual(cause, name((int) why.hint()));
        }
    }
}
