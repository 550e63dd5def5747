package dev.whittle.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A result that takes several solves under one time limit: for objectives too wide to be one sum, and for the best few
 * solutions. Each solve is of a model of its own, so nothing that rests on one's incumbent reaches the next.
 */
final class SolveSeries {
    /** One solve, which shows its statistics through the given function. */
    interface Step {
        Result solve(FlattenedModel model, @Nullable Duration limit, UnaryOperator<Statistics> total);
    }

    private final FlattenedModel model;
    private final Step step;
    private final @Nullable Duration limit;
    private final Cancellation cancellation;
    private final long began = System.nanoTime();
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable Statistics total;

    SolveSeries(FlattenedModel model, Step step, @Nullable Duration limit, Cancellation cancellation) {
        this.model = model;
        this.step = step;
        this.limit = limit;
        this.cancellation = cancellation;
    }

    /** Each round seeks the best solution that differs from all earlier ones in at least so many outputs. */
    Result best(int count, int differences) {
        ModelDefinition rest = model.source().snapshot();
        List<Solution> found = new ArrayList<>();
        Status weakest = null;
        for (int shares = count; shares > 0; ) {
            Outcome round = optimize(rest, shares);
            if (round.solution != null) {
                found.add(round.solution);
                weakest = weakest == null || weakest == Status.OPTIMAL ? round.status : weakest;
                rest = excluding(rest, round.solution, differences);
                shares = count - found.size();
            } else if (round.status == Status.UNSATISFIABLE) {
                weakest = weakest == null ? round.status : weakest;
                break;
            } else {
                shares = shares > 1 ? 1 : 0; // once more, with all the time that is left
            }
            if (round.solution == null ? shares == 0 || isOver() : shares > 0 && isOver()) {
                weakest = found.isEmpty() ? Status.UNKNOWN : Status.SATISFIED;
                break;
            }
        }
        found.sort(Criterion.order(model.objectives()));
        return result(Objects.requireNonNull(weakest), found);
    }

    private record Outcome(Status status, @Nullable Solution solution) {}

    /** Takes the objectives in turn, each once the one before it is proved, within one share of the time left. */
    private Outcome optimize(ModelDefinition first, int shares) {
        Duration end =
                limit == null ? null : elapsed().plus(limit.minus(elapsed()).dividedBy(shares));
        List<Criterion> objectives = model.combined();
        ModelDefinition stage = first;
        Solution best = null;
        for (int rank = 0; ; rank++) {
            Result result = run(stage.flatten(objectives, rank), end);
            best = result.solution().orElse(best);
            if (result.status() != Status.OPTIMAL || rank == objectives.size() - 1) {
                boolean unsettled = best != null && result.status() == Status.UNKNOWN;
                return new Outcome(unsettled ? Status.SATISFIED : result.status(), best);
            }
            Solution proved = Objects.requireNonNull(best);
            stage = stage.snapshot();
            stage.post(
                    objectives.get(rank).asGoodAs(proved),
                    objectives.get(rank + 1).asGoodAs(proved));
            stage.hint(proved);
        }
    }

    private Result run(FlattenedModel next, @Nullable Duration end) {
        Statistics before = total;
        UnaryOperator<Statistics> sum = own -> before == null ? own : before.followedBy(own);
        Duration left = end == null ? null : Collections.max(List.of(end.minus(elapsed()), Duration.ofNanos(1)));
        Result result = step.solve(next, left, sum);
        total = sum.apply(result.statistics());
        warnings.addAll(result.warnings());
        return result;
    }

    /** The next search starts beside the solution, where a good one is likely to be. */
    private static ModelDefinition excluding(ModelDefinition model, Solution solution, int differences) {
        List<IntExpr> outputs = model.outputs == null
                ? model.variables
                : model.outputs.stream().map(IntExpr::new).toList();
        List<BoolExpr> changed = outputs.stream()
                .map(output -> output.ne(solution.value(output)))
                .toList();
        ModelDefinition rest = model.snapshot();
        rest.post(
                differences == 1
                        ? Expressions.anyOf(changed)
                        : Expressions.sum(changed).ge(differences));
        rest.hint(solution);
        return rest;
    }

    private Result result(Status status, List<Solution> solutions) {
        Statistics statistics = Objects.requireNonNull(total);
        OptionalLong objective =
                solutions.isEmpty() ? OptionalLong.empty() : solutions.get(0).objective();
        return new Result(status, solutions, statistics.withObjective(objective), List.copyOf(warnings));
    }

    private boolean isOver() {
        return cancellation.isCancelled()
                || Thread.currentThread().isInterrupted()
                || (limit != null && elapsed().compareTo(limit) >= 0);
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }
}
