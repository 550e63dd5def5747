package dev.whittle.engine.work;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.model.Postsolve;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What an explorer is told of the others' work. No-goods may rest on the incumbent that their finder had, so they must come
 * with, or after, an incumbent at least as good.
 *
 * @param bound a value of the objective that no solution beats
 * @param refutations those of {@link Exports} that may close some of its regions. Whoever drives it does that.
 * @param restored what the run that this one resumes had learnt; it comes once, before the search starts
 */
public record Imports(
        @Nullable Solution incumbent,
        OptionalLong bound,
        List<Nogood> nogoods,
        List<Nogood> refutations,
        Knowledge restored) {
    public Imports(@Nullable Solution incumbent, OptionalLong bound, List<Nogood> nogoods) {
        this(incumbent, bound, nogoods, List.of(), Knowledge.NONE);
    }

    /**
     * What a search of a presolved model can use. It has no use for no-goods on variables that presolve removed, nor for
     * an incumbent that its reductions rule out: no neighbourhood of that would hold a solution. No-goods that rest
     * on such an incumbent still hold for the job, which has it.
     */
    public Imports within(Postsolve postsolve) {
        boolean isKept = incumbent != null && postsolve.reductions().keeps(incumbent.values());
        Knowledge known = new Knowledge(usable(restored.nogoods(), postsolve), restored.solutions(), restored.cores());
        return new Imports(isKept ? incumbent : null, bound, usable(nogoods, postsolve), refutations, known);
    }

    private static List<Nogood> usable(List<Nogood> nogoods, Postsolve postsolve) {
        int userVariables = postsolve.original().variableCount();
        List<Nogood> usable = new ArrayList<>(nogoods.size());
        for (Nogood nogood : nogoods) {
            boolean shared = true;
            for (Atom atom : nogood.atoms()) {
                shared &= atom.variable() >= userVariables
                        ? !nogood.fitsAnyNetwork()
                        : postsolve.isShared(atom.variable());
            }
            if (shared) {
                usable.add(nogood);
            }
        }
        return usable;
    }
}
