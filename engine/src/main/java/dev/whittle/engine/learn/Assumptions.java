package dev.whittle.engine.learn;

import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.State;

/** The atoms that a search takes as its first decisions, and how far it has got with them at each level. */
final class Assumptions {
    /** What {@link #takeNext} has met. */
    enum Step {
        /** An undecided assumption, which is now the last of the decisions. */
        TAKEN,
        /** One false assumption more than may be passed over. */
        REFUTED,
        /** The end of the assumptions. */
        DONE
    }

    private final AtomList atoms = new AtomList();
    /** For each level from 0 that an assumption has opened: how many were dealt with, and how many were false. */
    private final IntList dealtWith = new IntList();

    private final IntList dropped = new IntList();
    private int tolerance;
    private int refuted;

    Assumptions() {
        dealtWith.add(0);
        dropped.add(0);
    }

    AtomList atoms() {
        return atoms;
    }

    /** The deepest level that an assumption has opened. */
    int level() {
        return dealtWith.size() - 1;
    }

    /** The position of the assumption that opened a level. */
    int positionAt(int level) {
        return dealtWith.get(level) - 1;
    }

    /** The position of the assumption that was last found false. */
    int refuted() {
        return refuted;
    }

    /** Takes other assumptions, and returns the deepest level that may stay, as it rests on common ones alone. */
    int replace(AtomList next, int mayDrop) {
        int common = 0;
        while (common < Math.min(next.size(), atoms.size()) && next.isSame(common, atoms)) {
            common++;
        }
        int kept = 0;
        while (mayDrop == 0 && tolerance == 0 && kept < level() && dealtWith.get(kept + 1) <= common) {
            kept++;
        }
        atoms.clear();
        atoms.addAll(next);
        tolerance = mayDrop;
        return kept;
    }

    /** At a fixpoint of {@link #level()}, passes over the assumptions that are decided. */
    Step takeNext(State state, AtomList decisions) {
        int falseOnes = dropped.get(level());
        for (int next = dealtWith.get(level()); next < atoms.size(); next++) {
            int variable = atoms.variable(next);
            if (state.refutes(variable, atoms.relation(next), atoms.value(next))) {
                if (++falseOnes > tolerance) {
                    refuted = next;
                    return Step.REFUTED;
                }
            } else if (!state.entails(variable, atoms.relation(next), atoms.value(next))) {
                decisions.add(variable, atoms.relation(next), atoms.value(next));
                dealtWith.add(next + 1);
                dropped.add(falseOnes);
                return Step.TAKEN;
            }
        }
        return Step.DONE;
    }

    void backtrack(int level) {
        if (level < level()) {
            dealtWith.truncate(level + 1);
            dropped.truncate(level + 1);
        }
    }
}
