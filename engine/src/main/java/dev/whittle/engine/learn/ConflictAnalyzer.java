package dev.whittle.engine.learn;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Trail;
import java.util.Arrays;

/** Resolves a conflict back to its first unique implication point, and gives the clause that forbids it. */
final class ConflictAnalyzer {
    /** Atoms that a conflict passes through get a number, and so a score, on domains up to this wide. */
    private static final long NARROW = 512;

    /** The clause: first the literal that it asserts, then one of the level to go back to. */
    final IntList clause = new IntList();

    private final State state;
    private final Trail trail;
    private final AtomTable atoms;
    private final ClauseStore store;
    private final Activity activity;
    private final Antecedents antecedents;
    private final ConflictSet conflict;
    private final Minimizer minimizer;
    private final IntList kept = new IntList();

    private int[] members = new int[64];
    private int memberCount;
    private int backjumpLevel;
    private int glue;
    private int span;

    ConflictAnalyzer(State state, Trail trail, AtomTable atoms, ClauseStore store, Activity activity) {
        this.state = state;
        this.trail = trail;
        this.atoms = atoms;
        this.store = store;
        this.activity = activity;
        antecedents = new Antecedents(state.network(), trail, store, atoms);
        conflict = new ConflictSet(trail);
        minimizer = new Minimizer(state.network(), trail, antecedents, conflict);
    }

    int backjumpLevel() {
        return backjumpLevel;
    }

    /** How many levels the clause spans. */
    int span() {
        return span;
    }

    /** The same with all levels of assumptions as one, since they stay while the clause is of use (Audemard et al., 2013). */
    int glue() {
        return glue;
    }

    /** Analyses the failure just met above the root. Returns false if it rests on the root alone. */
    boolean analyze(int assumedLevel, int now) {
        atoms.catchUp();
        conflict.makeRoom();
        antecedents.truncate(0);
        antecedents.pushConflict();
        if (antecedents.size() == 0) {
            return false;
        }
        noteUse(store.conflict(), now);
        int entry = 0;
        for (int index = 0; index < antecedents.size(); index++) {
            entry = Math.max(entry, antecedents.entry(index));
        }
        // An explanation may reach back so far that the conflict belongs to an earlier level.
        int levelStart = trail.endOfLevel(trail.levelOf(entry) - 1);
        memberCount = 0;
        int open = absorb(levelStart);
        while (open > 1) {
            resolve(entry, now);
            open += absorb(levelStart) - 1;
            do {
                entry--;
            } while (!conflict.contains(entry));
        }
        addMember(entry);
        buildClause(assumedLevel);
        activity.decay();
        return true;
    }

    private void resolve(int entry, int now) {
        int variable = trail.variable(entry);
        int literal = trail.rootMax(variable) - trail.rootMin(variable) <= NARROW
                ? atoms.literal(variable, conflict.relation(entry), conflict.value(entry))
                : atoms.existingLiteral(variable, conflict.relation(entry), conflict.value(entry));
        if (literal != AtomTable.NONE) {
            activity.bump(literal);
        }
        if (trail.cause(entry) <= Trail.FIRST_CLAUSE) {
            noteUse(ClauseStore.clauseOf(trail.cause(entry)), now);
        }
        antecedents.pushReasons(entry, conflict.needed(entry));
        conflict.remove(entry);
    }

    /** Moves the antecedents into the conflict, and counts those that are new to it and of the conflict's level. */
    private int absorb(int levelStart) {
        int opened = 0;
        for (int index = 0; index < antecedents.size(); index++) {
            if (conflict.add(antecedents, index)) {
                if (antecedents.entry(index) >= levelStart) {
                    opened++;
                } else {
                    addMember(antecedents.entry(index));
                }
            }
        }
        state.addWork(4 + 2L * antecedents.size());
        antecedents.truncate(0);
        return opened;
    }

    private void buildClause(int assumedLevel) {
        sortLatestFirst();
        kept.clear();
        minimizer.minimize(members, memberCount, kept);
        state.addWork(8L * memberCount);
        clause.clear();
        span = 0;
        glue = 0;
        int lastLevel = Integer.MAX_VALUE;
        for (int i = 0; i < kept.size(); i++) {
            int entry = kept.get(i);
            int literal = atoms.literal(trail.variable(entry), conflict.relation(entry), conflict.value(entry));
            activity.bump(literal);
            clause.add(literal ^ 1);
            int level = trail.levelOf(entry);
            span += level != lastLevel ? 1 : 0;
            glue += level != lastLevel && (i < 2 || lastLevel > assumedLevel) ? 1 : 0;
            lastLevel = level;
        }
        backjumpLevel = kept.size() == 1 ? 0 : trail.levelOf(kept.get(1));
        for (int i = 0; i < memberCount; i++) {
            conflict.remove(members[i]);
        }
    }

    private void sortLatestFirst() {
        Arrays.sort(members, 0, memberCount);
        for (int low = 0, high = memberCount - 1; low < high; low++, high--) {
            int swapped = members[low];
            members[low] = members[high];
            members[high] = swapped;
        }
    }

    private void addMember(int entry) {
        if (memberCount == members.length) {
            members = Arrays.copyOf(members, 2 * memberCount);
        }
        members[memberCount++] = entry;
    }

    private void noteUse(int usedClause, int now) {
        if (usedClause == ClauseStore.NO_CLAUSE) {
            return;
        }
        int[] memory = store.memory;
        memory[usedClause + ClauseStore.LAST_USE] = now;
        memory[usedClause + ClauseStore.FLAGS] &= ~ClauseStore.IMPORTED;
    }
}
