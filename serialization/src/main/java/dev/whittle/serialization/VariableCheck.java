package dev.whittle.serialization;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Knowledge;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Solution;
import java.util.List;

/** Checks that decoded work names only variables of its model, and throws a {@link DecodingException} if not. */
public final class VariableCheck {
    private VariableCheck() {}

    public static void check(Model model, Frontier frontier) {
        checkAtoms(model.variableCount(), frontier.path());
    }

    public static void check(Model model, Solution solution) {
        if (solution.values().length != model.variableCount()) {
            throw new DecodingException("a solution has " + solution.values().length + " values, but the model has "
                    + model.variableCount() + " variables");
        }
    }

    public static void check(Model model, Exports exports) {
        exports.solutions().forEach(solution -> check(model, solution));
        checkNogoods(model, exports.nogoods());
        checkRefutations(model, exports.refutations());
    }

    public static void check(Model model, Imports imports) {
        if (imports.incumbent() != null) {
            check(model, imports.incumbent());
        }
        checkNogoods(model, imports.nogoods());
        checkRefutations(model, imports.refutations());
        check(model, imports.restored());
    }

    public static void check(Model model, Knowledge knowledge) {
        checkNogoods(model, knowledge.nogoods());
        knowledge.solutions().forEach(solution -> check(model, solution));
    }

    static void checkAtoms(int variableCount, List<Atom> atoms) {
        for (Atom atom : atoms) {
            variable(variableCount, atom.variable());
        }
    }

    static int variable(int variableCount, long variable) {
        if (variable < 0 || variable >= variableCount) {
            throw new DecodingException("a model of " + variableCount + " variables has no variable " + variable);
        }
        return (int) variable;
    }

    /** Only the network that a no-good names can tell whether it has the further variables. */
    private static void checkNogoods(Model model, List<Nogood> nogoods) {
        for (Nogood nogood : nogoods) {
            checkAtoms(nogood.fitsAnyNetwork() ? model.variableCount() : Integer.MAX_VALUE, nogood.atoms());
        }
    }

    private static void checkRefutations(Model model, List<Nogood> refutations) {
        refutations.forEach(refutation -> checkAtoms(model.variableCount(), refutation.atoms()));
    }
}
