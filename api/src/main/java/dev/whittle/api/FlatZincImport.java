package dev.whittle.api;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.flatzinc.Output;
import dev.whittle.flatzinc.syntax.FlatZincException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** Makes a model of a FlatZinc file. Its variables keep their numbers, so its constraints go to the engine as they are. */
final class FlatZincImport {
    private final ModelDefinition model = new ModelDefinition(new Lineage());

    private FlatZincImport() {}

    static ModelDefinition read(Path file) throws IOException {
        try {
            return of(FlatZinc.read(file));
        } catch (FlatZincException refused) {
            throw new IOException(refused.getMessage(), refused);
        }
    }

    static ModelDefinition of(FlatZinc file) {
        file.warnings().forEach(FlatZincImport::warn);
        FlatZincImport reader = new FlatZincImport();
        reader.addVariables(file);
        reader.addProblem(file.model());
        reader.addSearch(file.model().search());
        return reader.model;
    }

    static void warn(String message) {
        LoggerFactory.getLogger("dev.whittle").warn("{}", message);
    }

    private void addVariables(FlatZinc file) {
        BitSet booleans = new BitSet();
        file.outputs().stream()
                .filter(Output::bool)
                .flatMapToInt(output -> IntStream.of(output.variables()))
                .forEach(booleans::set);
        for (int variable = 0; variable < file.model().variableCount(); variable++) {
            IntSet domain = file.model().domain(variable);
            if (domain.isEmpty()) {
                domain = IntSet.of(0);
                model.post(Expressions.anyOf());
            }
            model.add(file.names().of(variable), domain, booleans.get(variable) ? BoolVar::new : IntVar::new);
        }
        model.loaded = new LoadedNames(file.outputs(), file.model().variableCount());
    }

    private void addProblem(dev.whittle.engine.model.Model flat) {
        model.conditions.add(Logic.test(new Operator.Imported(flat.constraints()), List.of()));
        model.outputs = nodes(flat.outputs());
        Objective objective = flat.objective();
        if (objective != null) {
            model.criteria.add(new Criterion(node(objective.variable()), objective.maximize()));
        }
    }

    private void addSearch(SearchPlan plan) {
        model.stages = plan.phases().stream()
                .map(phase -> new Search(nodes(phase.variables()), phase.variableChoice(), phase.valueChoice()))
                .toList();
        model.restarts = new Restarts(plan.restarts());
        plan.warmStart().forEach(hint -> model.hints.putIfAbsent(node(hint.variable()), hint.value()));
        model.relaxed = nodes(plan.relaxed());
        model.keepPercent = plan.keepPercent();
    }

    private List<ExpressionNode> nodes(int[] variables) {
        return IntStream.of(variables).mapToObj(this::node).toList();
    }

    private ExpressionNode node(int variable) {
        return model.variables.get(variable).node;
    }
}
