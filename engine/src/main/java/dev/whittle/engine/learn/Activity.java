package dev.whittle.engine.learn;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/** The atoms by how much they took part in recent conflicts (VSIDS), in a heap, and the truth that each last had. */
final class Activity {
    private static final int ABSENT = 0;
    private static final double NOISE = 0.01;
    /** The mark of an atom that has a score, but is out of the heap until it is undecided again. */
    private static final int AWAY = 2;

    private static final double RESCALE_AT = 1e100;

    private final double growth;
    private final SplittableRandom random;
    private double increment = 1;
    private double[] scores = new double[64];
    /** Each atom's place in the heap, which starts at 1. */
    private int[] places = new int[64];

    /** Each atom's last sign in the lowest bit, and {@link #AWAY}. One byte says all that an undo needs. */
    private byte[] marks = new byte[64];

    private boolean savesPhases = true;
    private int[] heap = new int[65];
    private int size;

    Activity(double decay, long seed) {
        random = new SplittableRandom(seed);
        growth = 1 / decay;
    }

    /** Raises the score of a literal's atom. */
    void bump(int literal) {
        int atom = literal >> 1;
        if (atom >= scores.length) {
            grow(2 * atom);
        }
        // A first score gets a little noise, so that the seed breaks the many early ties.
        scores[atom] += scores[atom] == 0 ? increment * (1 + NOISE * random.nextDouble()) : increment;
        if (places[atom] != ABSENT) {
            raise(atom, places[atom]);
        } else {
            marks[atom] |= AWAY;
        }
    }

    void decay() {
        increment *= growth;
        if (increment > RESCALE_AT) {
            for (int atom = 0; atom < scores.length; atom++) {
                scores[atom] /= RESCALE_AT;
            }
            increment /= RESCALE_AT;
        }
    }

    /** Hears that a literal is no longer true, which makes its atom a choice again if it has a score. */
    void noteUndone(int literal) {
        int atom = literal >> 1;
        if (atom < scores.length) {
            int mark = marks[atom];
            marks[atom] = (byte) ((savesPhases ? literal : mark) & 1);
            if ((mark & AWAY) != 0) {
                raise(atom, ++size);
            }
        }
    }

    /** The undecided atom with the highest score, as the literal that was last true, or {@link AtomTable#NONE}. */
    int best(AtomTable atoms) {
        while (size > 0 && atoms.isAssigned(heap[1])) {
            places[heap[1]] = ABSENT;
            marks[heap[1]] |= AWAY;
            if (--size > 0) {
                lower(heap[size + 1]);
            }
        }
        return size == 0 ? AtomTable.NONE : 2 * heap[1] + (marks[heap[1]] & 1);
    }

    /** Says whether what is undone from now on was the search's own choice, and so is to be remembered. */
    void savePhases(boolean saving) {
        savesPhases = saving;
    }

    /** The score of a literal's atom; zero for {@link AtomTable#NONE}. */
    double score(int literal) {
        return literal != AtomTable.NONE && literal >> 1 < scores.length ? scores[literal >> 1] : 0;
    }

    /** Marks the atoms that took part in about the last few hundred conflicts. */
    void markRecent(BitSet marked) {
        for (int atom = 0; atom < scores.length; atom++) {
            if (scores[atom] > increment * 1e-9) {
                marked.set(atom);
            }
        }
    }

    private void raise(int atom, int from) {
        int place = from;
        while (place > 1 && scores[heap[place >> 1]] < scores[atom]) {
            put(heap[place >> 1], place);
            place >>= 1;
        }
        put(atom, place);
    }

    private void lower(int atom) {
        int place = 1;
        for (int child = 2; child <= size; child = 2 * place) {
            int larger = child < size && scores[heap[child + 1]] > scores[heap[child]] ? child + 1 : child;
            if (scores[heap[larger]] <= scores[atom]) {
                break;
            }
            put(heap[larger], place);
            place = larger;
        }
        put(atom, place);
    }

    private void put(int atom, int place) {
        heap[place] = atom;
        places[atom] = place;
    }

    private void grow(int capacity) {
        scores = Arrays.copyOf(scores, capacity);
        places = Arrays.copyOf(places, capacity);
        marks = Arrays.copyOf(marks, capacity);
        heap = Arrays.copyOf(heap, capacity + 1);
    }
}
