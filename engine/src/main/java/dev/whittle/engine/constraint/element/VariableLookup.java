package dev.whittle.engine.constraint.element;

import dev.whittle.engine.constraint.common.Repeats;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;

/**
 * {@code entries[index] = result} over variables, on bounds or domain consistent. A result with very many values gets no
 * holes, since each would cost memory in every state.
 *
 * <p>It is incremental in the manner of watched literals: only an entry that can still be picked wakes it. If the result
 * fits one word, neither does an entry that lies within the result, unless it supports one of its values.
 */
final class VariableLookup extends Propagator implements Selective {

    /** Beside the hints of {@link PickedEntry}. */
    private static final int ON_INDEX = 0;

    private final int[] entries;
    private final IntSet indices;
    private final long origin;
    private final int index;
    private final int result;
    private final boolean byValues;
    private final boolean repeats;
    private final WatchedEntries watched;

    /** The entries run from the least value of the index to its greatest. */
    VariableLookup(Poster poster, int[] entries, int index, int result, boolean byValues) {
        this.entries = entries;
        this.index = index;
        this.result = result;
        this.byValues = byValues;
        indices = poster.domain(index);
        repeats = Repeats.exist(poster, entries, index, result);
        origin = indices.min();
        watched = new WatchedEntries(poster, entries.length);
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        Event event = byValues ? Event.DOMAIN : Event.BOUNDS;
        for (long place : indices.toArray()) {
            watched.subscribe(subscriptions, entry(place), event, (int) (place - origin));
        }
        subscriptions.on(index, Event.DOMAIN);
        subscriptions.on(result, event);
    }

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        watched.dropOutside(state, wordOf(state.min(index)), wordOf(state.max(index)));
        if (state.isFixed(index)) {
            return equate(state);
        }
        Status status =
                byValues && state.max(result) - state.min(result) < Long.SIZE ? inOneWord(state) : inGeneral(state);
        return status == Status.FIXPOINT && state.isFixed(index) ? equate(state) : status;
    }

    private Status equate(State state) {
        long place = state.min(index);
        watched.watch(state, wordOf(place), 1L << (place - origin));
        return PickedEntry.equate(state, entry(place), result, byValues);
    }

    private int wordOf(long place) {
        return (int) (place - origin) >> 6;
    }

    /** The first place of the word that holds the least index. */
    private long firstPlace(State state) {
        return origin + ((state.min(index) - origin) & -Long.SIZE);
    }

    private int entry(long place) {
        return entries[(int) (place - origin)];
    }

    /** One pass finds both the entries that miss the result and the values that the others offer. */
    private Status inOneWord(State state) {
        long base = state.min(result);
        long wanted = state.bits(result, base);
        long offered = 0;
        for (long first = firstPlace(state); first <= state.max(index); first += Long.SIZE) {
            long places = state.bits(index, first);
            long doomed = 0;
            long harmless = 0;
            for (long rest = places; rest != 0; rest &= rest - 1) {
                int entry = entry(first + Long.numberOfTrailingZeros(rest));
                long low = state.min(entry) - base;
                long high = state.max(entry) - base;
                long span = (low | high) >>> 6 == 0 ? -1L << low & -1L >>> ~high : 0;
                if (span != 0 && (span & ~offered) == 0) {
                    harmless |= rest & -rest;
                } else if (offered != wanted || !(hasBit(wanted, low) || hasBit(wanted, high))) {
                    long common = state.bits(entry, base) & wanted;
                    offered |= common;
                    doomed |= common == 0 ? rest & -rest : 0;
                }
            }
            watched.watch(state, wordOf(first), places & ~doomed & ~harmless);
            if (!dropPlaces(state, first, doomed)) {
                return Status.FAILED;
            }
        }
        if (offered != wanted && !(boundResult(state) && state.removeBits(result, base, ~offered))) {
            return Status.FAILED;
        }
        return isSettled(state) ? Status.SUBSUMED : Status.FIXPOINT;
    }

    private static boolean hasBit(long word, long bit) {
        return bit >>> 6 == 0 && (word >>> bit & 1) != 0;
    }

    private Status inGeneral(State state) {
        long low = state.min(result);
        long high = state.max(result);
        boolean reachesLow = false;
        boolean reachesHigh = false;
        for (long first = firstPlace(state); first <= state.max(index); first += Long.SIZE) {
            long places = state.bits(index, first);
            long doomed = 0;
            for (long rest = places; rest != 0; rest &= rest - 1) {
                int entry = entry(first + Long.numberOfTrailingZeros(rest));
                long min = state.min(entry);
                long max = state.max(entry);
                if (min > high || max < low || (byValues && !Overlap.exists(state, entry, result))) {
                    doomed |= rest & -rest;
                } else {
                    reachesLow |= min <= low;
                    reachesHigh |= max >= high;
                }
            }
            watched.watch(state, wordOf(first), places & ~doomed);
            if (!dropPlaces(state, first, doomed)) {
                return Status.FAILED;
            }
        }
        boolean tight = reachesLow && reachesHigh;
        if ((!tight && !boundResult(state))
                || (byValues && PickedEntry.takesHoles(state, result) && !keepOffered(state))) {
            return Status.FAILED;
        }
        // On bounds alone, a bound that jumps a hole can leave an entry behind.
        return isSettled(state) ? Status.SUBSUMED : tight || byValues ? Status.FIXPOINT : Status.ACTIVE;
    }

    private boolean dropPlaces(State state, long first, long doomed) {
        state.hint(ON_INDEX);
        return doomed == 0 || state.removeBits(index, first, doomed);
    }

    private boolean boundResult(State state) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (long place = state.min(index); place != Long.MAX_VALUE; place = state.next(index, place)) {
            min = Math.min(min, state.min(entry(place)));
            max = Math.max(max, state.max(entry(place)));
        }
        state.hint(PickedEntry.ON_RESULT);
        return state.setMin(result, min) && state.setMax(result, max);
    }

    /** Whether every entry that can be picked is fixed to the value of the result. */
    private boolean isSettled(State state) {
        boolean settled = state.isFixed(result);
        for (long place = state.min(index); settled && place != Long.MAX_VALUE; place = state.next(index, place)) {
            settled = state.entails(entry(place), Relation.EQUAL, state.min(result));
        }
        return settled;
    }

    /** Removes the values of the result that no entry offers. The entry that completed one window tries the next first. */
    private boolean keepOffered(State state) {
        int generous = entry(state.min(index));
        if (PickedEntry.covers(state, generous, result) || PickedEntry.covers(state, entry(state.max(index)), result)) {
            return true;
        }
        state.hint(PickedEntry.ON_RESULT);
        for (long base = state.min(result); base != Long.MAX_VALUE; base = Overlap.nextWindow(state, result, base)) {
            long unoffered = state.bits(result, base) & ~state.bits(generous, base);
            for (long place = state.min(index);
                    unoffered != 0 && place != Long.MAX_VALUE;
                    place = state.next(index, place)) {
                generous = entry(place);
                unoffered &= ~state.bits(generous, base);
            }
            if (unoffered != 0 && !state.removeBits(result, base, unoffered)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        Indices.listGiven(domains, listed, index, indices);
        IntList candidates = new IntList();
        for (long place : indices.toArray()) {
            if (domains.contains(index, place)) {
                candidates.add(entry(place));
            }
        }
        PickedEntry.listAmong(listed, candidates, result);
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        if (variable != result && variable != index) {
            return state.isFixed(index)
                    && variable == entry(state.min(index))
                    && Overlap.isSubset(state, result, variable);
        }
        for (long place = state.min(index); place != Long.MAX_VALUE; place = state.next(index, place)) {
            boolean fits = Overlap.isSubset(state, entry(place), result);
            if (variable == result && !fits) {
                return false;
            }
            if (variable == index && fits && state.isFixed(result)) {
                return true;
            }
        }
        return variable == result;
    }

    @Override
    public void listIndependent(State state, IntList independent) {
        for (int range = 0; range < indices.rangeCount() && !repeats; range++) {
            for (long place = indices.rangeMin(range); place <= indices.rangeMax(range); place++) {
                if (!state.contains(index, place)) {
                    independent.add(entry(place));
                }
            }
        }
    }

    @Override
    public void explain(Explanation why) {
        if (why.hint() == ON_INDEX) {
            Overlap.explainNone(why, entry(why.value()), result);
        } else if (why.isFixed(index)) {
            why.equal(index, why.min(index));
            why.add(why.hint() == PickedEntry.ON_ENTRY ? result : entry(why.min(index)), why.relation(), why.value());
        } else {
            explainResult(why, why.relation(), why.value());
        }
    }

    /** Each entry could not be picked, or satisfied the atom. */
    private void explainResult(Explanation why, Relation relation, long value) {
        long min = why.min(index);
        long max = why.max(index);
        long below = Long.MIN_VALUE;
        long above = Long.MAX_VALUE;
        for (long place = why.rootMin(index); place <= why.rootMax(index); place = indices.ceiling(place + 1)) {
            int entry = entry(place);
            if (PickedEntry.holdsAtRoot(why, entry, relation, value)) {
                continue;
            }
            if (place < min) {
                below = place;
            } else if (place > max) {
                above = Math.min(above, place);
            } else if (why.contains(index, place)) {
                why.add(entry, relation, value);
            } else {
                why.notEqual(index, place);
            }
        }
        Indices.explainBetween(why, index, below, above);
    }
}
