package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.subproblem.DecisionSet;
import dev.whittle.engine.subproblem.SolverContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lists the kinds of neighbourhood that suit a model. */
final class Generators {
    private final SolverContext context;
    private final List<Generator> list = new ArrayList<>();

    private Generators(SolverContext context) {
        this.context = context;
    }

    /** The suppliers give the values of a linear relaxation and of another good solution, if there are any. */
    static List<Generator> of(
            SolverContext context,
            ModelStructure structure,
            Supplier<double @Nullable []> relaxed,
            Supplier<double @Nullable []> pooled) {
        Generators generators = new Generators(context);
        for (int index = 0; index < structure.decisionSets.size(); index++) {
            DecisionSet decisions = structure.decisionSets.get(index);
            generators.addGeneral(decisions, structure.groups.get(index));
            if (index == 0) {
                generators.addGuided(decisions, relaxed, pooled);
            }
        }
        structure.schedule.ifPresent(schedule -> {
            for (ScheduleGenerator.Choice choice : ScheduleGenerator.Choice.values()) {
                if (choice != ScheduleGenerator.Choice.RESOURCES
                        || !schedule.resources().isEmpty()) {
                    generators.list.add(new ScheduleGenerator(context, schedule, structure.nothingHeld, choice));
                }
            }
        });
        for (Routes routes : structure.routes) {
            generators.list.add(new RouteGenerator(context, routes, false));
            generators.list.add(new RouteGenerator(context, routes, true));
        }
        generators.addPlans(structure);
        return generators.list;
    }

    private void addPlans(ModelStructure structure) {
        Model model = structure.graph.model();
        List<Plan> plans = new ArrayList<>();
        structure.routing.ifPresent(problem -> plans.add(new RoutePlan(problem)));
        structure
                .schedule
                .flatMap(schedule -> Shop.find(model, schedule))
                .ifPresent(shop -> plans.add(new ShopPlan(shop, model)));
        plans.forEach(plan -> list.add(new PlanGenerator(context, structure.nothingHeld, plan)));
    }

    private void addGeneral(DecisionSet decisions, Optional<GroupSelector> groups) {
        int wide = 0;
        int booleans = 0;
        for (int position = 0; position < decisions.size(); position++) {
            IntSet domain = context.graph().model().domain(decisions.variable(position));
            wide += ModelStructure.isWide(domain) ? 1 : 0;
            booleans += domain.equals(IntSet.BOOLEAN) ? 1 : 0;
        }
        Selector graph = new GraphSelector(context, false);
        add(decisions, Selector.RANDOM, SelectingGenerator.Hold.EXACT);
        add(decisions, Selector.RANDOM, SelectingGenerator.Hold.LENIENT);
        add(decisions, Selector.SEGMENTS, SelectingGenerator.Hold.EXACT);
        add(decisions, graph, SelectingGenerator.Hold.EXACT);
        add(decisions, new GraphSelector(context, true), SelectingGenerator.Hold.EXACT);
        groups.ifPresent(selector -> add(decisions, selector, SelectingGenerator.Hold.EXACT));
        if (2 * booleans > decisions.size()) {
            add(decisions, Selector.RANDOM, SelectingGenerator.Hold.NONZERO);
            add(decisions, groups.isPresent() ? groups.get() : graph, SelectingGenerator.Hold.NONZERO);
            return;
        }
        Selector windows = new ValueSelector(context, decisions, false);
        add(decisions, windows, SelectingGenerator.Hold.EXACT);
        if (2 * wide > decisions.size()) {
            add(decisions, windows, SelectingGenerator.Hold.NEAR);
            add(decisions, graph, SelectingGenerator.Hold.NEAR);
        } else {
            add(decisions, new ValueSelector(context, decisions, true), SelectingGenerator.Hold.EXACT);
        }
    }

    private void addGuided(
            DecisionSet decisions, Supplier<double @Nullable []> relaxed, Supplier<double @Nullable []> pooled) {
        add(decisions, new DisagreementSelector(context, pooled), SelectingGenerator.Hold.EXACT);
        add(decisions, new DisagreementSelector(context, relaxed), SelectingGenerator.Hold.EXACT);
        list.add(new RoundingGenerator(context, decisions, relaxed, false));
        list.add(new RoundingGenerator(context, decisions, relaxed, true));
    }

    private void add(DecisionSet decisions, Selector selector, SelectingGenerator.Hold hold) {
        list.add(new SelectingGenerator(context, decisions, selector, hold));
    }
}
