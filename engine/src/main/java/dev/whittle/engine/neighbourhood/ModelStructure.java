package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.subproblem.ConstraintGraph;
import dev.whittle.engine.subproblem.DecisionSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a model's constraints say about its neighbourhoods. It is found once, and all threads share it. */
public final class ModelStructure {
    /** A variable with this many values is likely a time or a place, and not a name. */
    private static final long WIDE = 100;

    final ConstraintGraph graph;

    /** The first has all the model's decisions. The others have fewer, in case some of those follow from the rest. */
    final List<DecisionSet> decisionSets = new ArrayList<>();

    /** For each of those sets. */
    final List<Optional<GroupSelector>> groups = new ArrayList<>();

    final DecisionSet nothingHeld;
    final Optional<Schedule> schedule;
    final List<Routes> routes;
    final Optional<RoutingProblem> routing;

    public ModelStructure(Model model) {
        graph = new ConstraintGraph(model);
        nothingHeld = new DecisionSet(graph, new int[0]);
        schedule = Schedule.find(model);
        routes = Routes.find(graph);
        // Of successors and predecessors, the array that the loads and times follow is the one to plan on.
        routing = routes.stream()
                .flatMap(array -> RoutingProblem.find(array, graph).stream())
                .max(Comparator.comparingInt(problem -> problem.quantities().size()));
        List<Phase> phases = model.search().phases();
        addDecisions(variablesOf(phases));
        if (decisionSets.isEmpty()) {
            addDecisions(model.outputs());
        }
        if (decisionSets.isEmpty()) {
            addDecisions(IntStream.range(0, model.variableCount()).toArray());
        }
        if (!decisionSets.isEmpty()) {
            DecisionSet all = decisionSets.get(0);
            addDecisions(IntStream.range(0, all.size())
                    .map(all::variable)
                    .filter(variable -> !isWide(model.domain(variable)))
                    .toArray());
        }
        if (phases.size() > 1) {
            addDecisions(variablesOf(phases.subList(0, phases.size() <= 6 ? 1 : phases.size() / 2)));
        }
    }

    static boolean isWide(IntSet domain) {
        return domain.size() >= WIDE;
    }

    /** A set must be well smaller than any that it would stand beside, or well larger. */
    private void addDecisions(int[] candidates) {
        boolean fewer = decisionSets.isEmpty()
                || candidates.length < decisionSets.get(0).size();
        if (candidates.length == 0 || !fewer) {
            return;
        }
        DecisionSet decisions = new DecisionSet(graph, candidates);
        boolean isNew = decisions.size() > (decisionSets.isEmpty() ? 0 : 3);
        for (DecisionSet other : decisionSets) {
            isNew &= 20 * Math.abs(other.size() - decisions.size()) > other.size();
        }
        if (isNew) {
            decisionSets.add(decisions);
            groups.add(GroupSelector.find(decisions));
        }
    }

    private static int[] variablesOf(List<Phase> phases) {
        IntList variables = new IntList();
        for (Phase phase : phases) {
            for (int variable : phase.variables()) {
                variables.add(variable);
            }
        }
        return variables.toArray();
    }
}
