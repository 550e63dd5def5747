package dev.whittle.engine.portfolio;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Postsolve;
import dev.whittle.engine.neighbourhood.ModelStructure;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.work.Settings;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The networks of one solve, shared by its threads. The one for learning is built when a member first needs it. */
public final class SearchSpaces {
    private final Model model;
    private final Postsolve postsolve;
    private final Settings settings;
    private final BitSet kept;
    private final SearchSpace copying;
    private @Nullable SearchSpace learning;
    private @Nullable ModelStructure structure;
    private @Nullable SearchSpace withSpares;
    private @Nullable ModelShape shape;

    /** For a model that was not presolved. */
    public SearchSpaces(Model model, Settings settings) {
        this(model, Postsolve.identity(model), settings);
    }

    public SearchSpaces(Model model, Postsolve postsolve, Settings settings) {
        this.model = model;
        this.postsolve = postsolve;
        this.settings = settings;
        kept = SearchSpace.keptVariables(model, settings.goal());
        copying = build(ModelCompiler.compile(model, kept, false));
    }

    public SearchSpace copying() {
        return copying;
    }

    ModelShape shape() {
        ModelShape known = shape; // threads may race to the same immutable answer
        if (known == null) {
            known = ModelShape.of(model);
            shape = known;
        }
        return known;
    }

    synchronized SearchSpace learning() {
        if (learning == null) {
            learning = build(ModelCompiler.compile(model, kept, true));
        }
        return learning;
    }

    /** The same with spare variables, of which the first caller chooses the number. */
    synchronized SearchSpace learningWithSpares(int spares) {
        if (withSpares == null) {
            withSpares = build(ModelCompiler.compileWithSpares(model, kept, spares));
        }
        return withSpares;
    }

    synchronized ModelStructure structure() {
        if (structure == null) {
            structure = new ModelStructure(model);
        }
        return structure;
    }

    private SearchSpace build(Compiled compiled) {
        return SearchSpace.of(compiled.withPostsolve(postsolve), settings);
    }
}
