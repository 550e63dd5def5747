package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Relation;
import org.jspecify.annotations.Nullable;

/**
 * One node of a search: the domains, which propagators are live, and their scratch words, in flat arrays. It belongs to
 * one thread.
 *
 * <p>Every write accepts any {@code long}, and returns false, changing nothing more, if it would empty the domain.
 */
public final class State extends FlatDomains {
    final Network network;
    final PropagationQueue queue;

    @Nullable
    Trail trail;
    /** The propagator that is running or has failed, or what else a trail is to blame the next writes on. */
    int cause;

    long hint;

    private final SubscriberTable subscribers;
    private final @Nullable Object[] workspaces;

    /** The state with which every search starts, with all propagators due. */
    public State(Network network) {
        super(network);
        this.network = network;
        subscribers = network.subscribers;
        queue = new PropagationQueue(network, words);
        workspaces = new Object[network.workspaceCount];
        scheduleAll();
    }

    public Network network() {
        return network;
    }

    public boolean setMin(int variable, long value) {
        return value <= min(variable) || raiseMin(variable, value);
    }

    public boolean setMax(int variable, long value) {
        return value >= max(variable) || lowerMax(variable, value);
    }

    public boolean setTrue(int literal) {
        int variable = Literal.variable(literal);
        if (booleans[variable] == UNFIXED) {
            return fixBoolean(variable, Literal.value(literal), Relation.EQUAL);
        }
        return isTrue(literal) || wipeOut(variable, Relation.EQUAL, Literal.value(literal));
    }

    public boolean assign(int variable, long value) {
        if (!contains(variable, value)) {
            return wipeOut(variable, Relation.EQUAL, value);
        }
        if (isFixed(variable)) {
            return true;
        }
        if (variable >= integerCount) {
            return fixBoolean(variable, (int) value, Relation.EQUAL);
        }
        if (trail != null) {
            trail.recordAssignment(variable, value);
        }
        return moveBounds(variable, value, value);
    }

    public boolean remove(int variable, long value) {
        return !contains(variable, value) || removePresent(variable, value);
    }

    /** Removes {@code first + i} for each set bit {@code i}. */
    public boolean removeBits(int variable, long first, long marked) {
        long doomed = marked & bits(variable, first);
        if (doomed == 0) {
            return true;
        }
        long lowest = first + Long.numberOfTrailingZeros(doomed);
        long highest = first + Long.SIZE - 1 - Long.numberOfLeadingZeros(doomed);
        boolean takesMin = lowest == min(variable);
        boolean takesMax = highest == max(variable);
        long inner =
                doomed & ~(takesMin ? Long.lowestOneBit(doomed) : 0) & ~(takesMax ? Long.highestOneBit(doomed) : 0);
        if (inner != 0 && trail == null && holes.isDense(variable) && !queue.hasWatches(variable)) {
            holes.addAll(variable, lowest, inner >>> (lowest - first));
            queue.wake(variable, SubscriberTable.HOLE_MADE);
        } else {
            for (; inner != 0; inner &= inner - 1) {
                removePresent(variable, first + Long.numberOfTrailingZeros(inner));
            }
        }
        return (!takesMin || remove(variable, lowest)) && (!takesMax || remove(variable, highest));
    }

    /** Removes each value of {@code from..to}, at a cost that grows with their number: move a bound where one can. */
    public boolean removeRange(int variable, long from, long to) {
        long first = from <= min(variable) ? min(variable) : next(variable, from - 1);
        for (long last = Math.min(to, max(variable)); first <= last; first = next(variable, first + Long.SIZE - 1)) {
            if (!removeBits(variable, first, -1L >>> ~(int) Math.min(Long.SIZE - 1, last - first))) {
                return false;
            }
        }
        return true;
    }

    public boolean apply(int variable, Relation relation, long value) {
        return switch (relation) {
            case AT_LEAST -> setMin(variable, value);
            case AT_MOST -> setMax(variable, value);
            case EQUAL -> assign(variable, value);
            case NOT_EQUAL -> remove(variable, value);
        };
    }

    public long scratch(int index) {
        return words[index];
    }

    public void setScratch(int index, long value) {
        if (trail != null) {
            trail.recordWord(index);
        }
        words[index] = value;
    }

    @SuppressWarnings("unchecked") // only the key's own factory fills its slot
    public <T> T workspace(Workspace<T> key) {
        Object memory = workspaces[key.index];
        if (memory == null) {
            memory = key.factory.get();
            workspaces[key.index] = memory;
        }
        return (T) memory;
    }

    /** Leaves a note for {@link Explanation#hint()} about the propagator's next writes or failure. */
    public void hint(long note) {
        hint = note;
    }

    public boolean isLive(int propagator) {
        return (words[network.layout.live + (propagator >> 6)] >>> propagator & 1) != 0;
    }

    public int liveCount() {
        int count = 0;
        for (int word = network.layout.live; word < network.layout.ran(); word++) {
            count += Long.bitCount(words[word]);
        }
        return count;
    }

    /** Takes out a propagator that is not due, or puts one back without making it due. */
    public void setLive(int propagator, boolean live) {
        int word = network.layout.live + (propagator >> 6);
        setScratch(word, live ? words[word] | 1L << propagator : words[word] & ~(1L << propagator));
    }

    public void schedule(int propagator) {
        queue.schedule(propagator >> 6, 1L << propagator);
    }

    /** Makes exactly the live propagators due. */
    public void scheduleAll() {
        queue.clear();
        for (int word = 0; word < network.layout.propagatorWords(); word++) {
            queue.schedule(word, -1L);
        }
    }

    /** Runs propagators to a fixpoint or failure, or until {@link #work()} reaches the limit. */
    public Propagation propagate(long workLimit) {
        return queue.run(this, workLimit);
    }

    /** Runs propagators to the end, however long that takes, and says whether none failed. */
    public boolean propagate() {
        return propagate(Long.MAX_VALUE) == Propagation.FIXPOINT;
    }

    /**
     * Looks for positive cycles that the due propagators would crawl around, as a long propagation does by itself.
     *
     * @param budget the work of a trial propagation
     * @param leastLaps how many repetitions of the trial a write must save
     */
    public Acceleration accelerate(long budget, long leastLaps) {
        return new CycleAccelerator(this, budget, leastLaps).run();
    }

    /** After a failed propagation, the propagator that failed; negative if something else did. */
    public int culprit() {
        return cause;
    }

    /** How many times this object has run a propagator. */
    public long propagations() {
        return queue.propagations;
    }

    /** The effort spent on this object, in units of about one cheap propagation. */
    public long work() {
        return work;
    }

    /** Counts effort that was not propagation, so that every limit on work sees it. */
    public void addWork(long units) {
        work += units;
    }

    private boolean raiseMin(int variable, long value) {
        long max = max(variable);
        if (value > max) {
            return wipeOut(variable, Relation.AT_LEAST, value);
        }
        if (variable >= integerCount) {
            return fixBoolean(variable, 1, Relation.AT_LEAST);
        }
        long min = holes.ceiling(variable, value);
        if (trail != null) {
            trail.recordBound(variable, Relation.AT_LEAST, value, min);
        }
        return moveBounds(variable, min, max);
    }

    private boolean lowerMax(int variable, long value) {
        long min = min(variable);
        if (value < min) {
            return wipeOut(variable, Relation.AT_MOST, value);
        }
        if (variable >= integerCount) {
            return fixBoolean(variable, 0, Relation.AT_MOST);
        }
        long max = holes.floor(variable, value);
        if (trail != null) {
            trail.recordBound(variable, Relation.AT_MOST, value, max);
        }
        return moveBounds(variable, min, max);
    }

    private boolean removePresent(int variable, long value) {
        long min = min(variable);
        long max = max(variable);
        if (min == max) {
            return wipeOut(variable, Relation.NOT_EQUAL, value);
        }
        if (variable >= integerCount) {
            return fixBoolean(variable, 1 - (int) value, Relation.NOT_EQUAL);
        }
        long newMin = value == min ? holes.ceiling(variable, value + 1) : min;
        long newMax = value == max ? holes.floor(variable, value - 1) : max;
        boolean atBound = value == min || value == max;
        if (trail != null || !atBound) {
            holes.add(variable, value); // a trail tells a removed bound from a passed one by its hole
        }
        if (trail != null) {
            trail.recordRemoval(variable, value, newMin, newMax);
        }
        if (atBound) {
            return moveBounds(variable, newMin, newMax);
        }
        work++;
        queue.wake(variable, SubscriberTable.HOLE_MADE);
        if (queue.hasWatches(variable)) {
            queue.wakeWatches(variable, value, value);
        }
        return true;
    }

    /** Moves one bound of an integer, or both to the same value. */
    private boolean moveBounds(int variable, long min, long max) {
        long oldMin = words[2 * variable];
        long oldMax = words[2 * variable + 1];
        words[2 * variable] = min;
        words[2 * variable + 1] = max;
        shiftSums(variable, min - oldMin, max - oldMax);
        queue.wake(
                variable,
                min == max
                        ? SubscriberTable.FIXED
                        : min != oldMin ? SubscriberTable.MIN_RAISED : SubscriberTable.MAX_LOWERED);
        if (queue.hasWatches(variable)) {
            queue.wakeWatches(variable, min != oldMin ? oldMin : max, max != oldMax ? oldMax : min);
        }
        return true;
    }

    private boolean fixBoolean(int variable, int value, Relation written) {
        if (trail != null) {
            trail.recordBoolean(variable, value, written);
        }
        booleans[variable] = (byte) (TRUE * value);
        shiftSums(variable, value, value - 1);
        queue.wake(variable, SubscriberTable.MAX_LOWERED - value);
        return true;
    }

    void shiftSums(int variable, long minChange, long maxChange) {
        int list = SubscriberTable.STRIDE * variable + SubscriberTable.SUMS;
        for (int i = subscribers.offsets[list], end = subscribers.offsets[list + SubscriberTable.STRIDE];
                i < end;
                i++) {
            int sum = subscribers.sumWords[i];
            words[sum] += subscribers.sumCoefficients[i] * minChange;
            words[sum ^ 1] += subscribers.sumCoefficients[i] * maxChange;
        }
    }

    private boolean wipeOut(int variable, Relation relation, long value) {
        if (trail != null) {
            trail.recordWipeOut(variable, relation, value);
        }
        return false;
    }
}
