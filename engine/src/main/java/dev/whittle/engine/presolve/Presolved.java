package dev.whittle.engine.presolve;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Postsolve;
import dev.whittle.engine.model.Reductions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A presolved model, and the way back from its solutions. It is immutable. */
public final class Presolved implements Postsolve {
    private final Model original;
    private final Model model;
    private final BitSet absent;

    /** For the absent variables, in the order in which they left. */
    private final List<Definition> definitions;

    private final Reductions reductions;
    private final @Nullable PresolveReport report;

    Presolved(
            Model original,
            Model model,
            BitSet absent,
            List<Definition> definitions,
            Reductions reductions,
            @Nullable PresolveReport report) {
        this.original = original;
        this.model = model;
        this.absent = absent;
        this.definitions = definitions;
        this.reductions = reductions;
        this.report = report;
    }

    /** The model with its reductions, and no other change. */
    public static Presolved unchanged(Model model, Reductions reductions) {
        return new Presolved(model, reductions.applyTo(model), new BitSet(), List.of(), reductions, null);
    }

    /** The model to search. Its outputs, objective and search are the original's. */
    public Model model() {
        return model;
    }

    @Override
    public Reductions reductions() {
        return reductions;
    }

    /** Nothing if presolve did not run, or left a model alone that is too large or has an unknown kind of constraint. */
    public @Nullable PresolveReport report() {
        return report;
    }

    @Override
    public Model original() {
        return original;
    }

    @Override
    public boolean isShared(int variable) {
        return variable < original.variableCount() && !absent.get(variable);
    }

    @Override
    public long[] restore(long[] values) {
        if (definitions.isEmpty() && values.length == original.variableCount()) {
            return values;
        }
        long[] restored = values.clone();
        for (int step = definitions.size() - 1; step >= 0; step--) {
            Definition definition = definitions.get(step);
            restored[definition.variable()] = definition.valueIn(restored);
        }
        return restored.length == original.variableCount()
                ? restored
                : Arrays.copyOf(restored, original.variableCount());
    }

    /** Adds reductions to a model that has none. They name only variables that it {@linkplain #isShared shares}. */
    Presolved under(Reductions chosen, Map<Technique, Long> uses) {
        PresolveReport whole =
                report == null ? null : report.with(uses, chosen.constraints().size());
        return new Presolved(original, chosen.applyTo(model), absent, definitions, chosen, whole);
    }
}
