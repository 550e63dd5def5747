package dev.whittle.engine.explain;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.SearchPlan;
import java.util.Optional;

/**
 * A model with candidates: constraints that an explanation may name. Each has a selector, a Boolean that requires it if
 * true and says nothing if false. So a solution stays one when a selector turns false, given other values for helper
 * variables.
 *
 * @param selectors the variable of each candidate, each once; all are outputs
 */
public record SelectorModel(Model model, int[] selectors) {
    /**
     * Completes a model, whose objective is ignored.
     *
     * @param given all that holds always, and whatever the selectors already govern
     * @return nothing if it was stopped
     */
    public static Optional<SelectorModel> of(
            Model given, Conditionals conditionals, int[] selectors, Resources resources) {
        ModelBuilder builder = ModelBuilder.extending(given);
        builder.output(selectors);
        if (!conditionals.addTo(builder, resources)) {
            return Optional.empty();
        }
        Model built = builder.build();
        SearchPlan plan = SearchPlan.of(given.search().phases());
        return Optional.of(new SelectorModel(
                new Model(built.domains(), built.constraints(), built.outputs(), null, plan), selectors));
    }

    Atom switching(int candidate, boolean on) {
        return new Atom(selectors[candidate], Relation.EQUAL, on ? 1 : 0);
    }
}
