package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.explain.AssumptionSolver;
import dev.whittle.engine.explain.IncrementalSolver;
import dev.whittle.engine.explain.Verdict;
import dev.whittle.flatzinc.Output;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks that calls of globals mean under a true selector what they mean at the root, and under a false one nothing. */
final class SelectorCheck {
    private SelectorCheck() {}

    static void run(MiniZincCompiler compiler, Map<Sample, Set<List<Long>>> solutions)
            throws IOException, InterruptedException {
        Selected batch = Selected.of(compiler, BatchFlattener.model(List.copyOf(solutions.keySet())), true);
        IncrementalSolver solver = IncrementalSolver.exact(batch.problem().model(), 0);
        List<Atom> allowed = new ArrayList<>();
        List<Atom> forbidden = new ArrayList<>();
        solutions.forEach((sample, own) -> {
            List<Atom> on = IntStream.of(
                            batch.selectors(batch.where(each -> each.name().equals(sample.label()))))
                    .mapToObj(selector -> new Atom(selector, Relation.EQUAL, 1))
                    .toList();
            own.stream().findFirst().ifPresent(values -> allowed.addAll(assigning(batch, sample, values, on)));
            List<List<Long>> wrong = sample.assignments()
                    .filter(values -> !own.contains(values))
                    .limit(20)
                    .toList();
            for (List<Long> values : wrong) {
                assertTrue(
                        solve(solver, assigning(batch, sample, values, on)) instanceof Verdict.Refuted,
                        () -> sample + " allows " + values);
            }
            wrong.stream()
                    .findFirst()
                    .ifPresent(values -> forbidden.addAll(assigning(batch, sample, values, List.of())));
        });
        for (List<Atom> all : List.of(allowed, forbidden)) {
            if (solve(solver, all) instanceof Verdict.Refuted refuted) {
                throw new AssertionError("refused: "
                        + IntStream.of(refuted.core())
                                .mapToObj(at -> batch.file()
                                                .flat()
                                                .names()
                                                .of(all.get(at).variable()) + " = "
                                        + all.get(at).value())
                                .toList());
            }
        }
    }

    private static Verdict solve(IncrementalSolver solver, List<Atom> assumptions) {
        return solver.solve(assumptions, AssumptionSolver.UNLIMITED, Selected.RESOURCES);
    }

    private static List<Atom> assigning(Selected batch, Sample sample, List<Long> values, List<Atom> others) {
        List<Atom> atoms = new ArrayList<>();
        for (String name : sample.outputs()) {
            Output array = batch.file().flat().outputs().stream()
                    .filter(output -> output.name().equals(name))
                    .findFirst()
                    .orElseThrow();
            IntStream.of(array.variables())
                    .skip(1)
                    .forEach(variable -> atoms.add(new Atom(variable, Relation.EQUAL, values.get(atoms.size()))));
        }
        atoms.addAll(others);
        return atoms;
    }
}
