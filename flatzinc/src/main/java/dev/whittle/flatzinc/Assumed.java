package dev.whittle.flatzinc;

import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.constraints.Operands;
import dev.whittle.flatzinc.syntax.Expression;
import dev.whittle.flatzinc.syntax.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The Booleans that {@code fzn_assume} items name. The model requires them by its last constraints, one for each.
 *
 * @param identifiers what the file calls each, as MiniZinc expects it in a core
 */
public record Assumed(List<Atom> atoms, List<String> identifiers) {
    public static final Assumed NONE = new Assumed(List.of(), List.of());
    static final String PREDICATE = "fzn_assume";

    static int[] variablesIn(Expression[] arguments, Operands operands) {
        if (arguments.length != 1) {
            throw new IllegalArgumentException(PREDICATE + ": expected 1 argument, but found " + arguments.length);
        }
        return operands.variables(arguments[0], true);
    }

    /** Ends the model with the requirement that these variables are true. */
    static Assumed require(IntList variables, ModelBuilder model, Symbols symbols, VariableNames names) {
        Map<Integer, String> declared = symbols.booleanIdentifiers();
        List<Atom> atoms = new ArrayList<>();
        List<String> identifiers = new ArrayList<>();
        for (int variable : IntStream.of(variables.toArray()).distinct().toArray()) {
            model.add(new Clause(new int[] {variable}, new int[0]));
            atoms.add(new Atom(variable, Relation.EQUAL, 1));
            IntSet domain = model.domain(variable);
            String otherwise = domain.isSingleton() ? Boolean.toString(domain.min() == 1) : names.of(variable);
            identifiers.add(declared.getOrDefault(variable, otherwise));
        }
        return new Assumed(atoms, identifiers);
    }

    /** The file's model without these requirements. */
    public Model liftedFrom(Model model) {
        List<Constraint> rest =
                model.constraints().subList(0, model.constraints().size() - atoms.size());
        return new Model(model.domains(), rest, model.outputs(), model.objective(), model.search());
    }
}
