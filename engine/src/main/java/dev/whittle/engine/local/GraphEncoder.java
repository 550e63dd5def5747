package dev.whittle.engine.local;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.local.Invariants.NearestMember;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Turns a model into an {@link InvariantGraph}. Every constraint that can define a variable is first taken to. A depth
 * first search then orders the definitions, and breaks each cycle by making one of its variables a decision.
 */
final class GraphEncoder {
    /** A decision stays this near to the value of least magnitude, so that sums of unbounded variables fit. */
    private static final long DECISION_REACH = 1L << 36;

    private final Model model;
    private final GraphDraft draft;
    private final InvariantGraphBuilder builder;

    private GraphEncoder(Model model, IntSet[] domains) {
        this.model = model;
        draft = new GraphDraft(domains);
        builder = draft.builder;
    }

    /** The domains are not empty, and may be narrower than the model's. */
    static EncodedModel encode(Model model, IntSet[] domains) {
        GraphEncoder encoder = new GraphEncoder(model, domains);
        encoder.draftConstraints();
        encoder.buildVariables();
        encoder.buildConstraints();
        return encoder.finish();
    }

    private void draftConstraints() {
        for (Phase phase : model.search().phases()) {
            IntStream.of(phase.variables()).forEach(draft.searched::set);
        }
        List<LinearCondition> conditions = new ArrayList<>();
        FunctionEncoder functions = new FunctionEncoder(draft);
        CountingEncoder counting = new CountingEncoder(draft);
        GlobalEncoder globals = new GlobalEncoder(draft, counting);
        for (Constraint constraint : model.constraints()) {
            LinearCondition condition = LinearCondition.of(constraint, draft.domains);
            if (condition != null) {
                conditions.add(condition);
            } else if (!functions.encode(constraint) && !counting.encode(constraint)) {
                draft.later(constraint, () -> globals.build(constraint));
            }
        }
        Objective objective = model.objective();
        LinearEncoder linear = new LinearEncoder(draft, objective == null ? -1 : objective.variable());
        conditions = linear.defineSums(linear.defineControls(conditions));
        conditions =
                new MonotoneDefinitions(draft, conditions, model.constraints()).define(objective, linear.definedSums());
        for (LinearCondition rest : linear.mergeChoices(linear.mergeChoices(conditions, true), false)) {
            draft.later(rest.source(), () -> draft.require(rest));
        }
    }

    private void buildVariables() {
        int[] inputsSeen = new int[model.variableCount()];
        IntList path = new IntList();
        for (int root = 0; root < inputsSeen.length; root++) {
            path.add(root);
            while (!path.isEmpty()) {
                int variable = path.get(path.size() - 1);
                GraphDraft.Equation definition = draft.definitions[variable];
                if (draft.hasView(variable)) {
                    path.removeLast();
                } else if (definition == null) {
                    decide(variable);
                } else if (inputsSeen[variable] == definition.inputs().length) {
                    define(definition);
                } else {
                    int input = definition.inputs()[inputsSeen[variable]++];
                    boolean closesCycle = !draft.hasView(input) && inputsSeen[input] > 0;
                    if (closesCycle) {
                        decide(draft.searched.get(variable) && !draft.searched.get(input) ? variable : input);
                    } else {
                        path.add(input);
                    }
                }
            }
        }
    }

    private void decide(int variable) {
        IntSet domain = draft.domains[variable];
        long centre = NearestMember.of(domain, 0);
        IntSet reach = IntSet.range(centre - DECISION_REACH, centre + DECISION_REACH);
        draft.definitions[variable] = null;
        draft.setView(variable, NodeSum.of(builder.decision(domain.intersect(reach))));
    }

    private void define(GraphDraft.Equation definition) {
        int variable = definition.output();
        try {
            draft.setView(variable, draft.confine(definition.value().get(), draft.domains[variable]));
        } catch (ArithmeticException overflow) {
            decide(variable);
        }
    }

    @SuppressWarnings("ReferenceEquality") // two equations may be alike, and only one of them defines
    private void buildConstraints() {
        List<Constraint> overflowing = new ArrayList<>();
        for (GraphDraft.Equation equation : draft.equations) {
            try {
                if (draft.definitions[equation.output()] != equation) {
                    equation.otherwise().run();
                }
            } catch (ArithmeticException overflow) {
                overflowing.addAll(equation.sources());
            }
        }
        for (GraphDraft.Requirement requirement : draft.requirements) {
            try {
                requirement.build().run();
            } catch (ArithmeticException overflow) {
                overflowing.add(requirement.source());
            }
        }
        Set<Constraint> checked = Collections.newSetFromMap(new IdentityHashMap<>());
        overflowing.stream().filter(checked::add).forEach(draft::check);
    }

    private EncodedModel finish() {
        Objective objective = model.objective();
        NodeSum cost = new NodeSum();
        if (objective != null) {
            cost.add(objective.maximize() ? -1 : 1, draft.view(objective.variable()));
        }
        return new EncodedModel(builder.build(cost), draft);
    }
}
