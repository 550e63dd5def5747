package dev.whittle.bench.report;

import static java.util.Objects.requireNonNull;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.result.CampaignPlan;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.RunResult;
import dev.whittle.bench.result.SolverOutput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Computes scores, PAR2 and speed-ups. An instance with contradictory answers is left out, as either may be wrong. */
public final class Analysis {
    /** A clock's resolution, which keeps ratios and logarithms finite. */
    static final double LEAST_SECONDS = 0.001;

    private final CampaignPlan plan;
    private final List<RunResult> results;
    private final List<Contradiction> contradictions;
    private final Map<Contest, Map<String, RunResult>> contests = new LinkedHashMap<>();

    /** The runs of all configurations that are compared with each other. */
    private record Contest(String instance, long seed) {}

    /** The runs of the baseline and of another configuration on one instance and seed. */
    record Pair(RunResult baseline, RunResult other) {}

    public Analysis(CampaignPlan plan, List<RunResult> results) {
        this.plan = plan;
        this.results = results;
        contradictions = Contradiction.among(results);
        Set<String> disputed =
                contradictions.stream().map(Contradiction::instance).collect(Collectors.toSet());
        for (RunResult result : results) {
            if (!disputed.contains(result.instance())) {
                contests.computeIfAbsent(
                                new Contest(result.instance(), result.seed()), contest -> new LinkedHashMap<>())
                        .put(result.configuration().name(), result);
            }
        }
    }

    public List<Contradiction> contradictions() {
        return contradictions;
    }

    /** In the campaign's order. */
    public List<ConfigurationSummary> summaries() {
        return names().stream().map(this::summary).toList();
    }

    CampaignPlan plan() {
        return plan;
    }

    List<RunResult> results() {
        return results;
    }

    List<String> names() {
        return plan.configurations().stream().map(Configuration::name).toList();
    }

    /** A configuration's results that count. */
    List<RunResult> scored(String name) {
        return contests.values().stream()
                .map(contest -> contest.get(name))
                .filter(Objects::nonNull)
                .toList();
    }

    List<Pair> pairs(String name) {
        List<Pair> pairs = new ArrayList<>();
        for (Map<String, RunResult> contest : contests.values()) {
            RunResult baseline = contest.get(plan.baseline());
            RunResult other = contest.get(name);
            if (baseline != null && other != null) {
                pairs.add(new Pair(baseline, other));
            }
        }
        return pairs;
    }

    private ConfigurationSummary summary(String name) {
        List<RunResult> all = results.stream()
                .filter(result -> result.configuration().name().equals(name))
                .toList();
        List<RunResult> scored = scored(name);
        double[] logRatios = pairs(name).stream()
                .filter(pair -> pair.baseline().solved() && pair.other().solved())
                .mapToDouble(pair -> Math.log(seconds(pair.baseline()) / seconds(pair.other())))
                .toArray();
        OptionalDouble par2 = scored.stream()
                .mapToDouble(result -> (result.solved() ? 1 : 2) * result.cappedSeconds())
                .average();
        return new ConfigurationSummary(
                name,
                all.size(),
                (int) scored.stream().filter(RunResult::solved).count(),
                (int) all.stream()
                        .filter(result -> result.measurement().exit().isFault())
                        .count(),
                scored.stream().mapToDouble(this::points).sum() / plan.seeds().size(),
                par2.isPresent() ? Double.valueOf(par2.getAsDouble()) : null,
                logRatios.length == 0
                        ? null
                        : Double.valueOf(Math.exp(Arrays.stream(logRatios).sum() / logRatios.length)),
                logRatios.length,
                all.stream()
                        .mapToInt(result -> result.measurement().threads())
                        .max()
                        .orElse(0),
                total(all, "statesSent"),
                total(all, "stateBytes"),
                total(all, "wholeStateBytes"),
                all.stream().mapToLong(RunResult::inputBytes).sum());
    }

    private static long total(List<RunResult> results, String statistic) {
        return results.stream()
                .mapToLong(result -> result.findings().count(statistic))
                .sum();
    }

    private double points(RunResult result) {
        return requireNonNull(contests.get(new Contest(result.instance(), result.seed()))).values().stream()
                .filter(rival -> !rival.id().equals(result.id()))
                .mapToDouble(rival -> points(result, rival))
                .sum();
    }

    /** The Challenge's complete scoring: a better answer takes the point, and equal ones share it by their times. */
    static double points(RunResult own, RunResult rival) {
        if (!hasAnswer(own)) {
            return 0;
        }
        if (isBetter(own, rival) || isBetter(rival, own)) {
            return isBetter(own, rival) ? 1 : 0;
        }
        return seconds(rival) / (seconds(own) + seconds(rival));
    }

    private static boolean isBetter(RunResult one, RunResult other) {
        if (hasAnswer(one) != hasAnswer(other) || one.solved() != other.solved()) {
            return one.solved() || !hasAnswer(other);
        }
        BigDecimal own = objectiveInTime(one);
        BigDecimal theirs = objectiveInTime(other);
        return own != null && theirs != null && one.method().prefers(own, theirs);
    }

    private static boolean hasAnswer(RunResult result) {
        return result.solved() || objectiveInTime(result) != null;
    }

    private static @Nullable BigDecimal objectiveInTime(RunResult result) {
        return result.findings().trace().stream()
                .filter(improvement -> improvement.seconds() <= result.limits().seconds())
                .reduce((earlier, later) -> later)
                .map(SolverOutput.Improvement::objective)
                .orElse(null);
    }

    static double seconds(RunResult result) {
        return Math.max(LEAST_SECONDS, result.cappedSeconds());
    }
}
