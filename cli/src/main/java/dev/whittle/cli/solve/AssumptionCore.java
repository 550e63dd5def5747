package dev.whittle.cli.solve;

import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cluster.BackgroundSolver;
import dev.whittle.engine.explain.IncrementalSolver;
import dev.whittle.engine.explain.Resources;
import dev.whittle.engine.explain.SmallCores;
import dev.whittle.engine.explain.Verdict;
import dev.whittle.flatzinc.Assumed;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Finds the assumptions that are to blame, once a solve that took them for facts has found no solution. */
final class AssumptionCore {
    private AssumptionCore() {}

    /** Their identifiers; all of them if it is stopped early. */
    static List<String> of(PrintableModel instance, Arguments arguments, BooleanSupplier stop) {
        Assumed assumed = instance.assumed();
        if (stop.getAsBoolean()) {
            return assumed.identifiers();
        }
        Verdict verdict = SmallCores.solve(
                IncrementalSolver.exact(assumed.liftedFrom(instance.model()), arguments.seed()),
                assumed.atoms(),
                new Resources(BackgroundSolver.on(arguments.threads()), arguments.seed(), stop));
        if (verdict instanceof Verdict.Solved) {
            throw new IllegalStateException("a model that was refuted has a solution");
        }
        return verdict instanceof Verdict.Refuted refuted
                ? IntStream.of(refuted.core())
                        .mapToObj(assumed.identifiers()::get)
                        .toList()
                : assumed.identifiers();
    }
}
