package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.IntList;
import java.util.Arrays;

/**
 * The propagators that are due in one state, and the loop that runs them. Each priority has a first-in, first-out queue
 * of words, and each word a mask of those of its 64 propagators that are due.
 */
final class PropagationQueue {
    private static final int UNQUEUED = -2;
    private static final int END = -1;
    private static final long NOT_PAUSED = -1;
    private static final int PRIORITIES = Priority.values().length;
    private static final int FIRST_COSTLY = Priority.COSTLY.ordinal();

    long propagations;

    private final Propagator[] propagators;
    private final byte[] priorityOfWord;
    private final int[] costOfWord;
    private final long[] repeating;
    private final SubscriberTable subscribers;
    private final int[] offsets;
    private final int[] wakeWords;
    private final long[] wakeMasks;
    private final long[] words;
    private final int live;
    private final int ran;

    private final long[] due;
    private final int[] next;
    private final int[] heads = new int[PRIORITIES];
    private final int[] tails = new int[PRIORITIES];
    /** What remains of the turn of each queue's first word. */
    private final long[] unfinished = new long[PRIORITIES];
    /** A bit for each priority whose queue holds a word. */
    private int occupied;

    private final CrawlGuard guard;
    /** The work at which the guard next looks at a propagation that has paused. */
    private long pausedLook = NOT_PAUSED;

    PropagationQueue(Network network, long[] words) {
        this.words = words;
        propagators = network.propagators;
        priorityOfWord = network.priorityOfWord;
        costOfWord = network.costOfWord;
        repeating = network.repeating;
        subscribers = network.subscribers;
        offsets = subscribers.offsets;
        wakeWords = subscribers.wakeWords;
        wakeMasks = subscribers.wakeMasks;
        live = network.layout.live;
        ran = network.layout.ran();
        due = new long[priorityOfWord.length];
        next = new int[priorityOfWord.length];
        Arrays.fill(next, UNQUEUED);
        guard = new CrawlGuard(network);
    }

    /** Wakes the propagators of one of a variable's lists, named by a constant of {@link SubscriberTable}. */
    void wake(int variable, int change) {
        int list = SubscriberTable.STRIDE * variable + change;
        for (int i = offsets[list], end = offsets[list + 1]; i < end; i++) {
            int word = wakeWords[i];
            long mask = wakeMasks[i];
            if (word >= 0) {
                schedule(word, mask);
            } else if ((words[~word] >>> mask & 1) != 0) {
                schedule((int) (mask >> 12), 1L << (mask >> 6));
            }
        }
    }

    boolean hasWatches(int variable) {
        int list = SubscriberTable.STRIDE * variable + SubscriberTable.WATCHES;
        return offsets[list] != offsets[list + SubscriberTable.STRIDE];
    }

    /** Wakes the propagators that watch a value in {@code min..max}, for a variable that has watches. */
    void wakeWatches(int variable, long min, long max) {
        int list = SubscriberTable.STRIDE * variable + SubscriberTable.WATCHES;
        int end = offsets[list + SubscriberTable.STRIDE];
        for (int i = subscribers.firstWatch(offsets[list], end, min);
                i < end && subscribers.watchValues[i] <= max;
                i++) {
            int propagator = subscribers.watchers[i];
            schedule(propagator >> 6, 1L << propagator);
        }
    }

    void schedule(int word, long mask) {
        long woken = mask & words[live + word];
        if (woken != 0) {
            due[word] |= woken;
            if (next[word] == UNQUEUED) {
                enqueue(word);
            }
        }
    }

    IntList listDue() {
        IntList listed = new IntList();
        for (int rest = occupied; rest != 0; rest &= rest - 1) {
            for (int word = heads[Integer.numberOfTrailingZeros(rest)]; word != END; word = next[word]) {
                for (long bits = due[word]; bits != 0; bits &= bits - 1) {
                    listed.add(word << 6 | Long.numberOfTrailingZeros(bits));
                }
            }
        }
        return listed;
    }

    void clear() {
        pausedLook = NOT_PAUSED;
        for (; occupied != 0; occupied &= occupied - 1) {
            int priority = Integer.numberOfTrailingZeros(occupied);
            unfinished[priority] = 0;
            int word = heads[priority];
            while (word != END) {
                int following = next[word];
                due[word] = 0;
                next[word] = UNQUEUED;
                word = following;
            }
        }
    }

    Propagation run(State state, long workLimit) {
        long look = pausedLook == NOT_PAUSED ? state.work + guard.begin() : pausedLook;
        pausedLook = NOT_PAUSED;
        Propagation result = runUntil(state, Math.min(look, workLimit));
        return result == Propagation.PAUSED ? runGuarded(state, look, workLimit) : result;
    }

    /** Goes on with a long propagation, and lets the guard look at it from time to time. */
    private Propagation runGuarded(State state, long firstLook, long workLimit) {
        long look = firstLook;
        while (state.work < workLimit) {
            if (!guard.look(state)) {
                clear();
                return Propagation.FAILED;
            }
            look = state.work + guard.patience();
            Propagation result = runUntil(state, Math.min(look, workLimit));
            if (result != Propagation.PAUSED) {
                return result;
            }
        }
        if (state.trail != null) {
            CrawlGuard.limit(state.trail);
        }
        pausedLook = look;
        return Propagation.PAUSED;
    }

    private Propagation runUntil(State state, long workLimit) {
        while (state.trail == null || state.trail.settle()) {
            if (occupied == 0) {
                return Propagation.FIXPOINT;
            }
            if (state.work >= workLimit) {
                return Propagation.PAUSED;
            }
            if (!runTurn(state, Integer.numberOfTrailingZeros(occupied))) {
                break;
            }
        }
        clear();
        return Propagation.FAILED;
    }

    /** Runs what is due of the first word of a queue; of costly propagators only one, so that cheap ones go between. */
    private boolean runTurn(State state, int priority) {
        int word = heads[priority];
        long turn = unfinished[priority] != 0 ? unfinished[priority] : due[word];
        long later = priority >= FIRST_COSTLY ? turn & (turn - 1) : 0;
        unfinished[priority] = later;
        turn ^= later;
        words[ran + word] |= turn;
        state.work += (long) costOfWord[word] * Long.bitCount(turn);
        for (; turn != 0; turn &= turn - 1) {
            long bit = turn & -turn;
            int propagator = word << 6 | Long.numberOfTrailingZeros(turn);
            due[word] &= ~bit;
            state.cause = propagator;
            propagations++;
            Status status = propagators[propagator].propagate(state);
            if (status == Status.FIXPOINT) {
                due[word] &= ~bit | repeating[word];
            } else if (status == Status.SUBSUMED) {
                due[word] &= ~bit;
                state.setScratch(live + word, words[live + word] & ~bit);
            } else if (status == Status.FAILED) {
                return false;
            }
        }
        if (later == 0) {
            dequeue(priority, word);
            if (due[word] != 0) {
                enqueue(word);
            }
        }
        return true;
    }

    private void enqueue(int word) {
        int priority = priorityOfWord[word];
        if ((occupied >> priority & 1) == 0) {
            occupied |= 1 << priority;
            heads[priority] = word;
        } else {
            next[tails[priority]] = word;
        }
        tails[priority] = word;
        next[word] = END;
    }

    private void dequeue(int priority, int word) {
        heads[priority] = next[word];
        if (next[word] == END) {
            occupied &= ~(1 << priority);
        }
        next[word] = UNQUEUED;
    }
}
