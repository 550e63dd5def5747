package dev.whittle.engine.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.portfolio.SearchSpaces;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.subproblem.Centre;
import dev.whittle.engine.subproblem.ConstraintGraph;
import dev.whittle.engine.subproblem.NeighbourhoodSolver;
import dev.whittle.engine.subproblem.SolverContext;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Sets up a neighbourhood search by hand. */
public final class SolverContexts {
    private SolverContexts() {}

    /** Around a solution of the graph's model. */
    public static SolverContext around(ConstraintGraph graph, long[] solution, Settings settings) {
        SearchSpace space = new SearchSpaces(graph.model(), settings).copying();
        Centre centre = new Centre(graph);
        centre.moveTo(solution);
        SplittableRandom random = new SplittableRandom(settings.seed());
        return new SolverContext(space, graph, centre, new State(space.network()), random, new Counters());
    }

    /** The first solution of the model's own search. */
    public static long[] firstSolution(Model model) {
        Settings settings = Settings.DEFAULT.withPresolve(false).withPortfolio(List.of("tree"));
        Explorer explorer = Problem.compile(model, settings).explorer(0);
        explorer.open(Region.ROOT);
        List<Solution> found = List.of();
        while (found.isEmpty()) {
            explorer.step();
            found = explorer.drain().solutions();
        }
        return found.get(0).values();
    }

    /** Runs one round to its end, and checks the centre at each step. */
    public static void finishRound(NeighbourhoodSolver solver, SolverContext context) {
        for (boolean ended = false; !ended; ) {
            ended = solver.run(100_000);
            assertEquals(
                    Optional.empty(),
                    context.graph().model().violation(context.centre().toArray()));
        }
    }
}
