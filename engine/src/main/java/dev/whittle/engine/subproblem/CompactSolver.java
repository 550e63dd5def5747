package dev.whittle.engine.subproblem;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.learn.SearchStrategy;
import dev.whittle.engine.learn.TrailedSearch;
import dev.whittle.engine.lp.RelaxationReasoner;
import dev.whittle.engine.lp.RelaxationSettings;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Solution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches a neighbourhood as a model of its own: trimmed, compacted, split into independent parts, and solved
 * with learning. Only solutions leave it, since in it the held variables look like facts.
 */
public final class CompactSolver implements NeighbourhoodSolver {
    /** The work of cutting out and compiling a part: for any part, and for each occurrence in it. */
    private static final long BUILDING_WORK = 4000;

    private static final long BUILDING_WORK_PER_OCCURRENCE = 40;

    /** The work that its search may take, likewise. */
    private static final long SEARCH_WORK = 100_000;

    private static final long SEARCH_WORK_PER_OCCURRENCE = 100;

    /** Building cannot be paused, so a larger subproblem is given up. */
    private static final long LARGEST = 400_000;

    private final SolverContext context;
    private final List<SearchStrategy> strategies;
    private final @Nullable RelaxationSettings relaxation;
    private final boolean trims;
    private final Trimmer trimmer;
    private final Compactor compactor;
    private final OpenVariables partVariables;
    private final Deque<Supplier<CompactModel>> parts = new ArrayDeque<>();
    private RoundTarget target = new RoundTarget(0, RoundTarget.ANY, 0, 0);
    private @Nullable PartSearch current;
    private boolean exhausted;

    /** The search of one part. */
    private record PartSearch(int[] origins, TrailedSearch search, SharedContext solutions, RoundBudget budget) {}

    /** The trimmer and the compactor may serve other solvers between its rounds. Each part draws one of the strategies. */
    public CompactSolver(
            SolverContext context,
            Trimmer trimmer,
            Compactor compactor,
            List<SearchStrategy> strategies,
            @Nullable RelaxationSettings relaxation) {
        this.context = context;
        this.trimmer = trimmer;
        this.compactor = compactor;
        this.strategies = strategies;
        this.relaxation = relaxation;
        trims = !context.space().settings().elimination().equals(Elimination.OFF);
        partVariables = new OpenVariables(context.graph().model().variableCount());
    }

    @Override
    public void begin(Neighbourhood neighbourhood, RoundTarget newTarget) {
        target = newTarget;
        current = null;
        exhausted = true;
        parts.clear();
        OpenVariables open = trims ? trimmer.trim(neighbourhood) : trimmer.untrimmed(neighbourhood);
        if (!open.contains(
                target.forcesChange() ? target.changed() : context.objective().variable())) {
            return;
        }
        CompactModel whole = compactor.compact(open, neighbourhood);
        context.state().addWork(4 * whole.size());
        if (trims) {
            context.counters().increment(Counter.SUBPROBLEMS_TRIMMED);
        }
        List<int[]> split = trims && !target.forcesChange() ? IndependentParts.of(whole) : List.of();
        for (int[] part : split) {
            parts.add(() -> cutOut(part, whole, neighbourhood));
        }
        if (split.isEmpty()) {
            parts.add(() -> whole);
        }
    }

    @Override
    public boolean run(long work) {
        PartSearch part = current;
        if (part == null) {
            current = parts.isEmpty() ? null : prepare(parts.remove().get());
            return current == null && parts.isEmpty();
        }
        Outcome outcome = context.run(part.search(), part.budget().allow(work));
        if (outcome == Outcome.SOLUTION) {
            lift(part);
            part.budget().noteSolution();
            askForBetter(part);
        } else if (outcome == Outcome.EXHAUSTED && part.budget().retreat()) {
            askForBetter(part);
        } else if (outcome == Outcome.EXHAUSTED || part.budget().isSpent()) {
            exhausted &= outcome == Outcome.EXHAUSTED;
            current = null;
        }
        return current == null && parts.isEmpty();
    }

    @Override
    public boolean wasExhausted() {
        return exhausted;
    }

    /** A part is cut out only when its turn comes, around the centre as the earlier parts have left it. */
    private CompactModel cutOut(int[] part, CompactModel whole, Neighbourhood neighbourhood) {
        partVariables.clear();
        for (int variable : part) {
            partVariables.add(whole.origins()[variable], whole.model().domain(variable));
        }
        return compactor.compact(partVariables, neighbourhood);
    }

    private @Nullable PartSearch prepare(CompactModel compact) {
        Model model = narrowToTarget(compact);
        if (model == null) {
            return null;
        }
        if (trims && compact.size() > LARGEST) {
            exhausted = false;
            return null;
        }
        context.state().addWork(BUILDING_WORK + BUILDING_WORK_PER_OCCURRENCE * compact.size());
        Compiled compiled = ModelCompiler.compile(model, SearchSpace.keptVariables(model, Goal.BEST), true);
        SearchSpace space = SearchSpace.of(compiled, context.space().settings());
        SharedContext solutions = new SharedContext(space);
        if (!target.forcesChange()) {
            solutions.receive(new Imports(new Solution(compact.start(), ""), OptionalLong.empty(), List.of()));
        }
        Counters counters = context.counters();
        SearchStrategy strategy = strategies.get(context.random().nextInt(strategies.size()));
        LearningSearch search =
                new LearningSearch(space, solutions, strategy, context.random().nextLong(), counters);
        if (relaxation != null) {
            RelaxationSettings how = relaxation;
            search.attach(trail -> new RelaxationReasoner(space, how, search.state(), trail, counters));
        }
        search.limitBranching(target.failures(), Long.MAX_VALUE);
        long work = SEARCH_WORK + SEARCH_WORK_PER_OCCURRENCE * compact.size();
        RoundBudget budget = new RoundBudget(context, target.failures(), (long) (target.patience() * (double) work));
        return new PartSearch(compact.origins(), search, solutions, budget);
    }

    /** Nothing if that empties a domain. */
    private @Nullable Model narrowToTarget(CompactModel compact) {
        Model model = compact.model();
        Objective objective = Objects.requireNonNull(model.objective());
        long limit = target.forcesChange() ? target.limit() : objective.improve(context.objectiveValue());
        List<IntSet> domains = new ArrayList<>(model.domains());
        boolean possible = narrow(domains, new Atom(objective.variable(), objective.asGoodAs(), limit));
        for (int variable = 0; variable < compact.origins().length; variable++) {
            if (compact.origins()[variable] == target.changed()) {
                possible &= narrow(domains, new Atom(variable, Relation.NOT_EQUAL, compact.start()[variable]));
            }
        }
        return possible ? new Model(domains, model.constraints(), model.outputs(), objective, model.search()) : null;
    }

    private static boolean narrow(List<IntSet> domains, Atom atom) {
        domains.set(atom.variable(), domains.get(atom.variable()).intersect(atom.values()));
        return !domains.get(atom.variable()).isEmpty();
    }

    /** Completes the solution, checks it against the compact model, and writes it over the centre. */
    private void lift(PartSearch part) {
        TrailedSearch search = part.search();
        part.solutions().offer(search.compiled(), search.state(), "");
        part.solutions().drain();
        long[] values = Objects.requireNonNull(part.solutions().incumbent()).values();
        for (int variable = 0; variable < part.origins().length; variable++) {
            context.centre().set(part.origins()[variable], values[variable]);
        }
        context.state()
                .addWork(2L
                        * (values.length
                                + search.compiled().model().constraints().size()));
        search.steerTowardsSolution();
    }

    private static void askForBetter(PartSearch part) {
        TrailedSearch search = part.search();
        Objective objective = Objects.requireNonNull(search.objective());
        AtomList limit = new AtomList();
        limit.add(
                search.compiled().networkVariable(objective.variable()),
                objective.asGoodAs(),
                part.budget().nextLimit());
        search.assume(limit, 0);
        search.limitBranching(Math.max(1, part.budget().failuresLeft()), Long.MAX_VALUE);
    }
}
