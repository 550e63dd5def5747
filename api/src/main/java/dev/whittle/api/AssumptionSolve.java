package dev.whittle.api;

import dev.whittle.cluster.job.Options;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.explain.IncrementalSolver;
import dev.whittle.engine.explain.Resources;
import dev.whittle.engine.explain.SmallCores;
import dev.whittle.engine.explain.Verdict;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.work.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One solve under assumptions. The kept search finds a core or a solution, and improves that for a while under an assumed
 * bound, so that no clause rests on it. If that proves nothing, an ordinary solve takes over, for which the assumptions are
 * facts.
 */
final class AssumptionSolve {
    /** The name under which the kept search's counts are shown. */
    private static final String MEMBER = "assumptions";

    /** For how many head starts it improves solutions. */
    private static final int IMPROVING = 3;

    /** An ordinary solve of another model. */
    interface Successor {
        Result solve(FlattenedModel model, Options options, Callbacks callbacks);
    }

    private final FlattenedModel model;
    private final List<BoolExpr> assumptions;
    private final Allowance allowance;
    private final Callbacks callbacks;
    private final Resources resources;
    private final List<Atom> atoms;
    private final IncrementalSolver solver;
    private final Map<Counter, Long> countsBefore;
    private Duration lastTick = Duration.ZERO;
    private @Nullable Solution best;
    private long solutions;

    AssumptionSolve(
            FlattenedModel model,
            KeptSearch kept,
            List<BoolExpr> assumptions,
            Allowance allowance,
            Callbacks callbacks) {
        this.model = model;
        this.assumptions = assumptions;
        this.allowance = allowance;
        this.callbacks = callbacks;
        resources = allowance.resources(this::tick);
        atoms = assumptions.stream().map(each -> kept.atomOf(each.node)).toList();
        solver = kept.solver(resources.seed());
        countsBefore = solver.counters().toMap();
    }

    Result run(Successor successor) {
        Verdict verdict = SmallCores.solve(solver, atoms, resources);
        if (verdict instanceof Verdict.Refuted refuted) {
            return result(Status.UNSATISFIABLE)
                    .withCore(IntStream.of(refuted.core())
                            .mapToObj(assumptions::get)
                            .toList());
        }
        if (!(verdict instanceof Verdict.Solved first)) {
            return result(Status.UNKNOWN);
        }
        Solution solution = accept(first.values());
        Objective objective = model.flat().objective();
        if (objective != null && model.combined().size() == 1 && improve(objective, first.values())) {
            return result(Status.OPTIMAL);
        }
        return objective == null || isOver()
                ? result(Status.SATISFIED)
                : handOver(successor, Objects.requireNonNullElse(best, solution));
    }

    /** Says whether the best solution is optimal. */
    private boolean improve(Objective objective, long[] first) {
        long end = solver.steps() + IMPROVING * solver.headStart();
        long value = first[objective.variable()];
        while (solver.steps() < end && !isOver() && Math.abs(value) < Values.MAX) {
            List<Atom> better = new ArrayList<>(atoms);
            better.add(new Atom(objective.variable(), objective.asGoodAs(), objective.improve(value)));
            Verdict verdict = solver.solve(better, Math.min(solver.headStart(), end - solver.steps()), resources);
            if (verdict instanceof Verdict.Refuted) {
                return true;
            } else if (verdict instanceof Verdict.Solved solved) {
                accept(solved.values());
                value = solved.values()[objective.variable()];
            }
        }
        return false;
    }

    private Result handOver(Successor successor, Solution start) {
        ModelDefinition rest = model.source().snapshot();
        assumptions.forEach(rest::post);
        rest.post(model.combined().get(0).asGoodAs(start));
        rest.hint(start);
        Statistics before = statistics(OptionalLong.empty());
        Callbacks inner = callbacks.withinSeries(later -> later.after(before, solutions));
        Result result = successor.solve(
                rest.flatten(),
                allowance.rest(solutions - 1), // it finds the start again
                new Callbacks(this::offer, inner.onFinish(), inner.onWarning(), inner.ticks(), inner.cancellation()));
        result.solution().ifPresent(this::offer);
        Solution found = Objects.requireNonNull(best);
        return new Result(
                result.status() == Status.UNKNOWN ? Status.SATISFIED : result.status(),
                List.of(found),
                result.statistics().after(before, solutions).withObjective(found.objective()),
                result.warnings());
    }

    private Solution accept(long[] values) {
        Solution solution = model.solution(values);
        offer(solution);
        return solution;
    }

    private void offer(Solution solution) {
        if (best == null || Criterion.order(model.objectives()).compare(solution, best) < 0) {
            best = solution;
            solutions++;
            callbacks.onSolution().accept(solution);
        }
    }

    private boolean isOver() {
        return allowance.isOver() || solutions >= allowance.solutionLimit();
    }

    private void tick() {
        Callbacks.Ticks ticks = callbacks.ticks();
        if (ticks != null && allowance.elapsed().minus(lastTick).compareTo(ticks.interval()) >= 0) {
            lastTick = allowance.elapsed();
            ticks.action().accept(statistics(OptionalLong.empty()));
        }
    }

    private Result result(Status status) {
        OptionalLong bound = status == Status.OPTIMAL && best != null ? best.objective() : OptionalLong.empty();
        return new Result(status, Stream.ofNullable(best).toList(), statistics(bound), List.of());
    }

    private Statistics statistics(OptionalLong bound) {
        Map<Counter, Long> counts = solver.counters().toMap();
        counts.replaceAll((counter, count) ->
                counter == Counter.PEAK_DEPTH ? count : count - countsBefore.getOrDefault(counter, 0L));
        return new Statistics(
                allowance.elapsed(),
                solutions,
                best == null ? OptionalLong.empty() : best.objective(),
                bound,
                bound.isPresent() ? 1 : 0,
                0,
                new dev.whittle.engine.work.Statistics(Map.of(MEMBER, counts)));
    }
}
