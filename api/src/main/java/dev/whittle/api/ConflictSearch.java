package dev.whittle.api;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.explain.Conditionals;
import dev.whittle.engine.explain.CorrectionSearch;
import dev.whittle.engine.explain.CorrectionSet;
import dev.whittle.engine.explain.MusExtractor;
import dev.whittle.engine.explain.Resources;
import dev.whittle.engine.explain.SelectorModel;
import dev.whittle.engine.explain.UnsatisfiableSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Flattens a model anew, with a selector for each constraint that an explanation may name, and searches that. */
final class ConflictSearch {
    private final FlattenedModel model;
    private final Resources resources;
    private final List<NamedConstraint> candidates = new ArrayList<>();
    private final Optional<SelectorModel> problem;

    ConflictSearch(FlattenedModel model, Allowance allowance) {
        this.model = model;
        resources = allowance.resources(() -> {});
        ModelDefinition background = model.source().snapshot();
        candidates.addAll(background.named);
        if (candidates.isEmpty()) {
            Predicate<ExpressionNode> posted = node -> !(node.operator instanceof Operator.Imported);
            background.conditions.stream()
                    .filter(posted)
                    .forEach(node -> candidates.add(new NamedConstraint(node.toString(), new BoolExpr(node))));
            background.conditions.removeIf(posted);
        }
        problem = withSelectors(background);
    }

    Conflict explain() {
        UnsatisfiableSet set = problem.map(known -> MusExtractor.extract(known, resources, soFar -> {}))
                .orElse(UnsatisfiableSet.UNKNOWN);
        int[] members = set.candidates();
        if (members != null) {
            return new Conflict(Status.UNSATISFIABLE, named(members), set.isMinimal(), null);
        }
        return new Conflict(
                set.solution() == null ? Status.UNKNOWN : Status.SATISFIED, List.of(), false, solution(set.solution()));
    }

    Correction correct() {
        CorrectionSet set = problem.map(known -> CorrectionSearch.find(known, resources, soFar -> {}))
                .orElse(CorrectionSet.UNKNOWN);
        Status status = set.solution() == null
                ? (set.proved() ? Status.UNSATISFIABLE : Status.UNKNOWN)
                : (set.proved() ? Status.OPTIMAL : Status.SATISFIED);
        return new Correction(status, named(set.dropped()), set.leastSize(), solution(set.solution()));
    }

    private Optional<SelectorModel> withSelectors(ModelDefinition background) {
        ModelBuilder builder = background.newBuilder();
        Flattener flattener = new Flattener(builder);
        flattener.require(background.requirements());
        int[] selectors = new int[candidates.size()];
        Map<Integer, Integer> selectorByConstraint = new HashMap<>();
        for (int i = 0; i < selectors.length; i++) {
            int selector = builder.variable(IntSet.BOOLEAN);
            int first = builder.constraintCount();
            flattener.requireApart(candidates.get(i).condition().node);
            IntStream.range(first, builder.constraintCount())
                    .forEach(index -> selectorByConstraint.put(index, selector));
            selectors[i] = selector;
        }
        Model whole = background.finish(builder, flattener, List.of(), 0).flat();

        List<Constraint> always = new ArrayList<>();
        Conditionals conditionals = new Conditionals();
        for (int index = 0; index < whole.constraints().size(); index++) {
            Integer selector = selectorByConstraint.get(index);
            if (selector == null) {
                always.add(whole.constraints().get(index));
            } else {
                conditionals.add(selector, whole.constraints().get(index));
            }
        }
        Model given = new Model(whole.domains(), always, whole.outputs(), null, whole.search());
        return SelectorModel.of(given, conditionals, selectors, resources);
    }

    private List<NamedConstraint> named(int[] members) {
        return IntStream.of(members).mapToObj(candidates::get).toList();
    }

    private @Nullable Solution solution(long @Nullable [] values) {
        return values == null ? null : model.solution(values);
    }
}
