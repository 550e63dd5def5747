package dev.whittle.api;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.SearchPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Model} holds, and its translation for the engine. All that it refers to is immutable. */
final class ModelDefinition {
    final Lineage lineage;

    /** Each has the same number in the engine's model. */
    final List<IntExpr> variables = new ArrayList<>();

    final List<ExpressionNode> conditions = new ArrayList<>();
    final List<NamedConstraint> named = new ArrayList<>();
    final List<SoftConstraint> soft = new ArrayList<>();
    final Map<ExpressionNode, Long> hints = new LinkedHashMap<>();

    /** In order of priority, and without the penalties that {@link #objectives} adds. */
    final List<Criterion> criteria = new ArrayList<>();

    List<Search> stages = List.of();
    Restarts restarts = Restarts.NONE;
    List<ExpressionNode> relaxed = List.of();
    int keepPercent;

    @Nullable
    List<ExpressionNode> outputs;

    /** The names of a model that was read from a file. */
    LoadedNames loaded = LoadedNames.NONE;

    private final Map<String, List<IntExpr>> byName = new HashMap<>();
    private int indexed;

    ModelDefinition(Lineage lineage) {
        this.lineage = lineage;
    }

    /** A copy for a solver, to which conditions may be added but no variable. */
    ModelDefinition snapshot() {
        return copyInto(new ModelDefinition(lineage));
    }

    ModelDefinition copy() {
        return copyInto(new ModelDefinition(lineage.copiedAt(variables.size())));
    }

    private ModelDefinition copyInto(ModelDefinition copy) {
        copy.variables.addAll(variables);
        copy.conditions.addAll(conditions);
        copy.named.addAll(named);
        copy.soft.addAll(soft);
        copy.hints.putAll(hints);
        copy.criteria.addAll(criteria);
        copy.stages = stages;
        copy.restarts = restarts;
        copy.relaxed = relaxed;
        copy.keepPercent = keepPercent;
        copy.outputs = outputs;
        copy.loaded = loaded;
        return copy;
    }

    /** Runs a step that adds variables and conditions, and takes them back if it throws. */
    <T> T atomically(Supplier<T> step) {
        int variableCount = variables.size();
        int conditionCount = conditions.size();
        try {
            return step.get();
        } catch (RuntimeException refused) {
            variables.subList(variableCount, variables.size()).clear();
            conditions.subList(conditionCount, conditions.size()).clear();
            throw refused;
        }
    }

    IntVar intVar(String name, IntSet domain) {
        return add(name, domain, IntVar::new);
    }

    BoolVar boolVar(String name) {
        return add(name, IntSet.BOOLEAN, BoolVar::new);
    }

    <T extends IntExpr> T add(String name, IntSet domain, Function<ExpressionNode, T> type) {
        Objects.requireNonNull(name, "name");
        T variable = type.apply(new ExpressionNode(new Operator.Variable(variables.size(), name, domain, lineage)));
        variables.add(variable);
        return variable;
    }

    void post(BoolExpr... required) {
        conditions.addAll(own(required));
    }

    void hint(Solution solution) {
        for (IntExpr variable : variables) {
            solution.suggestionFor(variable).ifPresent(value -> hints.put(variable.node, value));
        }
    }

    List<ExpressionNode> own(IntExpr... expressions) {
        return own(ExpressionNode.of(expressions));
    }

    List<ExpressionNode> own(List<ExpressionNode> nodes) {
        nodes.forEach(node -> lineage.require(node.requireNarrow()));
        return nodes;
    }

    /** The variables with a name. The index is built on demand, also by the threads that share a solution. */
    synchronized List<IntExpr> called(String name) {
        for (; indexed < variables.size(); indexed++) {
            IntExpr variable = variables.get(indexed);
            byName.computeIfAbsent(variable.toString(), unused -> new ArrayList<>(1))
                    .add(variable);
        }
        return byName.getOrDefault(name, List.of());
    }

    /** The objectives in order of priority, where the first has the penalties that none of them mentions. */
    List<Criterion> objectives() {
        return Criterion.withPenalties(criteria, soft);
    }

    FlattenedModel flatten() {
        return flatten(Criterion.combine(objectives()), 0);
    }

    /** The model with one of the given objectives, if there are any. */
    FlattenedModel flatten(List<Criterion> combined, int rank) {
        ModelBuilder builder = newBuilder();
        Flattener flattener = new Flattener(builder);
        flattener.require(requirements());
        flattener.require(named.stream().map(each -> each.condition().node).toList());
        return finish(builder, flattener, combined, rank);
    }

    /** A builder that has the model's variables. */
    ModelBuilder newBuilder() {
        ModelBuilder builder = new ModelBuilder();
        variables.forEach(variable -> builder.variable(variable.node.variable().domain()));
        return builder;
    }

    /** The conditions without a name, and that the outputs and objectives are defined. */
    List<ExpressionNode> requirements() {
        List<ExpressionNode> valued = new ArrayList<>(outputs == null ? List.of() : outputs);
        criteria.forEach(criterion -> valued.add(criterion.node()));
        return Stream.concat(conditions.stream(), Stream.ofNullable(Logic.allDefined(valued)))
                .toList();
    }

    /** Adds the outputs, the objective and the search, once the flattener has been given all conditions. */
    FlattenedModel finish(ModelBuilder builder, Flattener flattener, List<Criterion> combined, int rank) {
        builder.output(
                outputs == null
                        ? IntStream.range(0, variables.size()).toArray()
                        : IntStream.of(flattener.variablesOf(outputs))
                                .distinct()
                                .toArray());
        if (!combined.isEmpty()) {
            Criterion objective = combined.get(rank);
            builder.objective(new Objective(flattener.variableOf(objective.node()), objective.maximize()));
        }
        List<Phase> phases =
                stages.stream().map(stage -> stage.phase(flattener)).toList();
        List<Atom> warmStart = new ArrayList<>();
        hints.forEach((node, value) -> warmStart.add(new Atom(flattener.variableOf(node), Relation.EQUAL, value)));
        builder.search(
                new SearchPlan(phases, restarts.sequence, warmStart, flattener.variablesOf(relaxed), keepPercent));
        flattener.finish();
        return new FlattenedModel(this, objectives(), combined, rank, builder.build(), new AtomicReference<>());
    }
}
