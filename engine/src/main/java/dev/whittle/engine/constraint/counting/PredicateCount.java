package dev.whittle.engine.constraint.counting;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.model.Poster;

/** Keeps a count equal to the number of variables that pass a test, and never tests a decided variable again. */
abstract class PredicateCount extends Propagator {
    /** What a variable's domain says of the test. */
    enum Verdict {
        PASSES,
        FAILS,
        OPEN
    }

    final int[] variables;
    final int count;
    private final int words;

    /** The scratch set of the undecided variables, and the scratch number of those that have passed. */
    private final int openAt;

    private final int passedAt;

    PredicateCount(Poster poster, int[] variables, int count) {
        this.variables = variables;
        this.count = count;
        words = Words.needed(variables.length);
        openAt = poster.scratch(Words.full(variables.length));
        passedAt = poster.scratch(0);
    }

    /** The network's variables for those of the model's that can take one of the values. */
    static int[] candidates(Poster poster, int[] modelVariables, IntSet values) {
        IntList candidates = new IntList();
        for (int variable : poster.variables(modelVariables)) {
            if (!poster.domain(variable).intersect(values).isEmpty()) {
                candidates.add(variable);
            }
        }
        return candidates.toArray();
    }

    abstract Verdict test(State state, int variable);

    /** Makes the variable pass or fail, and says whether it could. */
    abstract boolean decide(State state, int variable, boolean passes);

    @Override
    public Priority priority() {
        return Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        int open = dropDecided(state);
        long passed = state.scratch(passedAt);
        if (!state.setMin(count, passed) || !state.setMax(count, passed + open)) {
            return Status.FAILED;
        }
        boolean allPass = state.min(count) == passed + open;
        if (!allPass && state.max(count) > passed) {
            return Status.FIXPOINT;
        }
        for (int word = 0; word < words; word++) {
            for (long rest = state.scratch(openAt + word); rest != 0; rest &= rest - 1) {
                if (!decide(state, variables[Words.lowest(word, rest)], allPass)) {
                    return Status.FAILED;
                }
            }
        }
        return Status.SUBSUMED;
    }

    /** Returns how many variables remain undecided. */
    private int dropDecided(State state) {
        int remaining = 0;
        for (int word = 0; word < words; word++) {
            long open = state.scratch(openAt + word);
            long decided = 0;
            int passed = 0;
            for (long rest = open; rest != 0; rest &= rest - 1) {
                Verdict verdict = test(state, variables[Words.lowest(word, rest)]);
                decided |= verdict == Verdict.OPEN ? 0 : rest & -rest;
                passed += verdict == Verdict.PASSES ? 1 : 0;
            }
            if (decided != 0) {
                state.setScratch(openAt + word, open & ~decided);
                state.setScratch(passedAt, state.scratch(passedAt) + passed);
            }
            remaining += Long.bitCount(open & ~decided);
        }
        return remaining;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        long passed = state.scratch(passedAt);
        return variable == count && state.containsAll(count, passed, passed + Words.count(state, openAt, words));
    }
}
