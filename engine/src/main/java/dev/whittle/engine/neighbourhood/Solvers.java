package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.learn.SearchStrategy;
import dev.whittle.engine.lp.RelaxationSettings;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.relax.RelaxationLevel;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.subproblem.CompactSolver;
import dev.whittle.engine.subproblem.Compactor;
import dev.whittle.engine.subproblem.NeighbourhoodSolver;
import dev.whittle.engine.subproblem.SolverContext;
import dev.whittle.engine.subproblem.TrailSolver;
import dev.whittle.engine.subproblem.Trimmer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The solver for each effort, made when it is first needed. */
final class Solvers {
    private static final SearchStrategy DEPTH_FIRST = new SearchStrategy(null, Restarts.NONE, 0, false, 0.95);
    private static final SearchStrategy LEARNING = new SearchStrategy(null, Restarts.luby(100), 0.5, false, 0.9);
    private static final List<SearchStrategy> IN_COMPACT = List.of(
            new SearchStrategy(null, Restarts.luby(30), 0.7, true, 0.9),
            new SearchStrategy(null, Restarts.luby(30), 0.7, false, 0.9));
    private static final RelaxationSettings RELAXATION = new RelaxationSettings(RelaxationLevel.LIGHT, 0.7, false);

    private final SolverContext context;
    private final Supplier<SearchSpace> learning;
    private final Map<Effort, NeighbourhoodSolver> made = new EnumMap<>(Effort.class);
    private final Trimmer trimmer;
    private final Compactor compactor;

    Solvers(SolverContext context, Supplier<SearchSpace> learning) {
        this.context = context;
        this.learning = learning;
        trimmer = new Trimmer(context.graph(), context.space().compiled(), context.centre(), context.state());
        compactor = new Compactor(context.graph(), context.centre());
    }

    NeighbourhoodSolver of(Effort effort) {
        return made.computeIfAbsent(effort, this::create);
    }

    private NeighbourhoodSolver create(Effort effort) {
        return switch (effort) {
            case TRAIL -> new TrailSolver(context, context.space(), DEPTH_FIRST, false);
            case LEARNING_TRAIL -> new TrailSolver(context, learning.get(), LEARNING, true);
            case COMPACT -> new CompactSolver(context, trimmer, compactor, IN_COMPACT, null);
            case RELAXED_COMPACT -> new CompactSolver(context, trimmer, compactor, IN_COMPACT, RELAXATION);
        };
    }
}
