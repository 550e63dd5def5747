package dev.whittle.bench.process;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.SolveMethod;
import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.result.Answer;
import dev.whittle.bench.result.SolverOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the output of {@code whittle solve --json} or {@code minizinc --json-stream}, which are much alike. */
final class SolverOutputParser {
    /** A long trace is thinned to half of this, which still draws the same curve. */
    private static final int LONGEST_TRACE = 1000;

    private final RunRequest request;
    private final RunClock clock;
    private final @Nullable Pattern flatObjective;
    private final List<SolverOutput.Improvement> trace = new ArrayList<>();
    private final Map<String, BigDecimal> statistics = new TreeMap<>();
    private Answer claimed = Answer.UNKNOWN;
    private long solutions;
    private int threads;
    private int joined;
    private boolean lostWorker;
    private boolean outOfTime;
    private double resultSeconds = Double.POSITIVE_INFINITY;
    private String error = "";

    /** @param objective the name under which a FlatZinc solver prints the objective, if it is known */
    SolverOutputParser(RunRequest request, RunClock clock, @Nullable String objective) {
        this.request = request;
        this.clock = clock;
        flatObjective =
                objective == null ? null : Pattern.compile("(?m)^" + Pattern.quote(objective) + " = (-?[\\d.]+);");
        threads = request.configuration().threads();
    }

    synchronized void accept(byte[] line) {
        JsonNode message;
        try {
            message = JsonFormat.tree(line);
        } catch (IOException notJson) {
            return;
        }
        switch (message.path("type").asText()) {
            case "solution" -> solution(message);
            case "status", "result" -> status(message.path("status").asText());
            case "progress" -> progress(message);
            case "event" -> event(message.path("kind").asText());
            case "error" -> error = describe(message);
            default -> {}
        }
        if (message.has("ending")) {
            resultSeconds = clock.seconds();
        }
        outOfTime |= message.path("ending").asText().matches("time_limit|cancelled");
        for (Map.Entry<String, JsonNode> statistic : message.path("statistics").properties()) {
            if (statistic.getValue().isNumber() && !statistic.getKey().matches("member_.*|process\\d+_.*")) {
                record(statistic.getKey(), statistic.getValue());
            }
        }
    }

    synchronized SolverOutput findings() {
        boolean counted = request.configuration().solver().equals(Configuration.WHITTLE);
        long count = Math.max(
                solutions,
                counted ? statistics.getOrDefault("nSolutions", BigDecimal.ZERO).longValue() : 0);
        Answer answer = claimed == Answer.UNKNOWN && count > 0 ? Answer.SATISFIED : claimed;
        return new SolverOutput(
                answer, count, List.copyOf(trace), statistics.get("objectiveBound"), new TreeMap<>(statistics));
    }

    /** What the solver itself reported as an error; empty if nothing. */
    synchronized String error() {
        return error;
    }

    /** When Whittle printed its result; infinite if it has not. */
    synchronized double resultSeconds() {
        return resultSeconds;
    }

    synchronized boolean isOutOfTime() {
        return outOfTime;
    }

    synchronized int threads() {
        return threads;
    }

    synchronized boolean hasLostWorker() {
        return lostWorker;
    }

    /** MiniZinc knows no file for a type error in JSON data. */
    private String describe(JsonNode problem) {
        String text =
                problem.path("what").asText() + ": " + problem.path("message").asText();
        JsonNode location = problem.path("location");
        if (location.hasNonNull("filename")) {
            return location.path("filename").asText() + ":"
                    + location.path("firstLine").asInt() + ": " + text;
        }
        List<String> json = request.operands().stream()
                .filter(name -> name.endsWith(".json"))
                .toList();
        return location.isObject() && !json.isEmpty() ? String.join(" or ", json) + ": " + text : text;
    }

    private void solution(JsonNode message) {
        solutions++;
        BigDecimal objective = request.method() == SolveMethod.SATISFY ? null : objective(message);
        if (objective == null
                || (!trace.isEmpty()
                        && !request.method()
                                .prefers(objective, trace.get(trace.size() - 1).objective()))) {
            return;
        }
        if (trace.size() == LONGEST_TRACE) {
            for (int i = 1; i < trace.size(); i++) {
                trace.remove(i);
            }
        }
        trace.add(new SolverOutput.Improvement(clock.seconds(), objective));
    }

    private @Nullable BigDecimal objective(JsonNode message) {
        JsonNode value = message.has("objective") ? message.path("objective") : message.at("/output/json/_objective");
        if (value.isNumber()) {
            return value.decimalValue();
        }
        Matcher assignment = flatObjective == null
                ? null
                : flatObjective.matcher(message.at("/output/dzn").asText());
        return assignment != null && assignment.find() ? new BigDecimal(assignment.group(1)) : null;
    }

    private void status(String status) {
        switch (status.toUpperCase(Locale.ROOT)) {
            case "OPTIMAL", "OPTIMAL_SOLUTION", "ALL_SOLUTIONS" ->
                claimed = request.method() == SolveMethod.SATISFY ? Answer.ALL_SOLUTIONS : Answer.OPTIMAL;
            case "UNSATISFIABLE" -> claimed = Answer.UNSATISFIABLE;
            case "UNBOUNDED" -> claimed = Answer.UNBOUNDED;
            case "ERROR" -> error = error.isEmpty() ? "the solver reported an error" : error;
            default -> {}
        }
    }

    private void progress(JsonNode message) {
        int present = 0;
        for (JsonNode node : message.path("nodes")) {
            present += node.path("threads").asInt();
        }
        threads = Math.max(threads, present);
        record("wholeStateBytes", message.path("wholeStateBytes"));
    }

    private void event(String kind) {
        int awaited = request.configuration().workers();
        joined += kind.equals("joined") ? 1 : 0;
        lostWorker |= kind.equals("lost");
        if (joined >= awaited) {
            clock.resume();
        } else if (kind.equals("waiting")) {
            clock.pause();
        }
    }

    private void record(String name, JsonNode value) {
        if (value.isNumber() && Double.isFinite(value.doubleValue())) {
            statistics.put(name, value.decimalValue());
        }
    }
}
