package dev.whittle.cli.command;

import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cli.input.Sources;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.presolve.PresolveReport;
import dev.whittle.engine.solve.Inspection;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Settings;
import dev.whittle.flatzinc.VariableNames;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** {@code whittle inspect}: a model as it is read, presolved and compiled, and as search would begin on it. */
public final class InspectCommand {
    private final Console console;
    private final Model model;
    private final VariableNames names;

    private InspectCommand(Console console, PrintableModel instance) {
        this.console = console;
        model = instance.model();
        names = Objects.requireNonNull(instance.names());
    }

    public static void run(Arguments arguments, Console console) throws IOException, InterruptedException {
        Settings settings = Settings.DEFAULT.withFree(arguments.has(Flag.FREE)).withPresolve(arguments.presolves());
        PrintableModel instance = Sources.of(arguments).load(console);
        instance.warnings().forEach(Log.open(arguments, console)::warn);
        new InspectCommand(console, instance).print(settings);
    }

    private void print(Settings settings) {
        printModel();
        Problem problem = Problem.compile(model, settings);
        PresolveReport presolve = problem.presolved().report();
        if (presolve != null && presolve.infeasible()) {
            console.println("Presolve shows that there is no solution.");
            return;
        }
        if (presolve != null) {
            printPresolve(presolve);
        } else if (settings.presolve()) {
            console.println("The model is too large to presolve.");
        }
        Inspection inspection = problem.inspect();
        console.println("Compiled");
        row("variables", inspection.variables());
        row("  Boolean", inspection.booleans());
        row("  that elimination may remove", inspection.hidden());
        row("propagators", inspection.propagators());
        row("bytes in a state", inspection.stateBytes());
        if (inspection.failed()) {
            console.println("Propagation at the root shows that there is no solution.");
            return;
        }
        console.println("At the root");
        row("variables eliminated", inspection.eliminatedVariables());
        row("propagators eliminated", inspection.eliminatedPropagators());
        row("propagators left", inspection.livePropagators());
        int[] unreachable = presolve == null
                ? inspection.unreachable()
                : Problem.compile(model, settings.withPresolve(false)).unreachableVariables();
        console.println(unreachable.length == 0 ? "Search reaches every variable." : "Search cannot reach");
        for (int variable : unreachable) {
            console.println("  " + names.of(variable));
        }
    }

    private void printPresolve(PresolveReport report) {
        console.println("Presolved");
        row("variables", report.variablesAfter());
        row("constraints", report.constraintsAfter());
        row("reductions that drop solutions", report.reductions());
        report.uses().forEach((technique, count) -> row("  " + technique.label(), count));
    }

    private void printModel() {
        Objective objective = model.objective();
        String goal = objective == null
                ? "satisfy"
                : (objective.maximize() ? "maximize " : "minimize ") + names.of(objective.variable());
        console.println("Model: " + goal);
        row(
                "variables",
                model.variableCount()
                        - model.domains().stream().filter(IntSet::isSingleton).count());
        row("outputs", model.outputs().length);
        row("phases of search", model.search().phases().size());
        row("constraints", model.constraints().size());
        Map<String, Long> kinds = model.constraints().stream()
                .collect(Collectors.groupingBy(
                        constraint -> constraint.getClass().getSimpleName(), TreeMap::new, Collectors.counting()));
        kinds.forEach((kind, count) -> row("  " + kind, count));
    }

    private void row(String label, long count) {
        console.println("  %-40s %12s".formatted(label, count));
    }
}
