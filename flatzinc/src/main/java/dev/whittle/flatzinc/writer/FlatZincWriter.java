package dev.whittle.flatzinc.writer;

import dev.whittle.engine.constraint.custom.Custom;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.flatzinc.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Writes a model in the builtins of FlatZinc and the global predicates that Whittle reads. */
public final class FlatZincWriter {
    private final Model model;
    private final Declarations declarations;

    private FlatZincWriter(Model model, Declarations declarations) {
        this.model = model;
        this.declarations = declarations;
    }

    /**
     * Returns the text. Names may be any text, and are changed into distinct identifiers as far as they need to be.
     *
     * @param outputs of integers and Booleans
     * @param constraintNames for some of the constraints, by their index
     * @throws IllegalStateException if FlatZinc has no form for a constraint
     */
    public static String write(
            Model model,
            List<Output> outputs,
            IntFunction<String> variableNames,
            Map<Integer, String> constraintNames) {
        Declarations declarations = new Declarations(model, outputs, variableNames);
        List<ConstraintCalls> families = List.of(new BuiltinCalls(declarations), new GlobalCalls(declarations));
        StringBuilder items = new StringBuilder();
        for (int index = 0; index < model.constraints().size(); index++) {
            String name = constraintNames.get(index);
            items.append("constraint ")
                    .append(call(model.constraints().get(index), families))
                    .append(name == null ? "" : " :: mzn_constraint_name(" + quoted(name) + ")")
                    .append(";\n");
        }
        items.append(new FlatZincWriter(model, declarations).solveItem());
        return declarations.text() + items;
    }

    private static String call(Constraint constraint, List<ConstraintCalls> families) {
        return families.stream()
                .flatMap(family -> family.of(constraint).stream())
                .findFirst()
                .orElseThrow(() -> {
                    String name = constraint instanceof Custom custom
                            ? custom.name()
                            : constraint.getClass().getSimpleName();
                    return new IllegalStateException("FlatZinc has no form for the constraint " + name);
                });
    }

    private static String quoted(String text) {
        String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
        return '"' + escaped.replaceAll("\\p{Cntrl}", " ") + '"';
    }

    private String solveItem() {
        Objective objective = model.objective();
        String goal = objective == null
                ? "satisfy"
                : (objective.maximize() ? "maximize " : "minimize ") + declarations.integer(objective.variable());
        return annotations(model.search()).stream()
                .map(annotation -> ":: " + annotation + " ")
                .collect(Collectors.joining("", "solve ", goal + ";\n"));
    }

    private List<String> annotations(SearchPlan plan) {
        List<String> annotations = new ArrayList<>();
        if (!plan.phases().isEmpty()) {
            annotations.add(
                    plan.phases().stream().map(this::phase).collect(Collectors.joining(", ", "seq_search([", "])")));
        }
        Restarts restarts = plan.restarts();
        if (restarts.kind() != Restarts.Kind.NONE) {
            String base = restarts.kind() == Restarts.Kind.GEOMETRIC ? restarts.base() + ", " : "";
            annotations.add("restart_" + lowerCase(restarts.kind()) + "(" + base + restarts.scale() + ")");
        }
        if (!plan.warmStart().isEmpty()) {
            int[] variables = plan.warmStart().stream().mapToInt(Atom::variable).toArray();
            long[] values = plan.warmStart().stream().mapToLong(Atom::value).toArray();
            annotations.add("warm_start(" + declarations.integers(variables) + ", " + Arrays.toString(values) + ")");
        }
        if (plan.relaxed().length > 0) {
            annotations.add(
                    "relax_and_reconstruct(" + declarations.integers(plan.relaxed()) + ", " + plan.keepPercent() + ")");
        }
        return annotations;
    }

    private String phase(Phase phase) {
        // FlatZinc has no word for conflict history.
        VariableChoice choice = phase.variableChoice() == VariableChoice.CONFLICT_HISTORY
                ? VariableChoice.DOM_W_DEG
                : phase.variableChoice();
        String value = ("indomain_" + lowerCase(phase.valueChoice())).replace("indomain_exclude", "outdomain");
        return "int_search(" + declarations.integers(phase.variables()) + ", " + lowerCase(choice) + ", " + value
                + ", complete)";
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
