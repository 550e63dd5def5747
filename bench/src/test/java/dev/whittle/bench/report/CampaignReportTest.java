package dev.whittle.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Instance;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.PlannedRun;
import dev.whittle.bench.campaign.SolveMethod;
import dev.whittle.bench.result.Answer;
import dev.whittle.bench.result.CampaignPlan;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.CpuUsage;
import dev.whittle.bench.result.ExitReason;
import dev.whittle.bench.result.Measurement;
import dev.whittle.bench.result.ResultFolder;
import dev.whittle.bench.result.RunResult;
import dev.whittle.bench.result.SolverOutput;
import dev.whittle.cluster.task.Input;
import dev.whittle.serialization.checkpoint.Digests;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CampaignReportTest {
    private static final Limits LIMITS = new Limits(10, 0);

    @TempDir
    Path folder;

    @Test
    void scoresByTheChallengesRules() {
        List<ConfigurationSummary> summaries = analysis(
                        result("shared", "a", Answer.OPTIMAL, 5, 1),
                        result("shared", "b", Answer.OPTIMAL, 5, 3),
                        result("proof", "a", Answer.SATISFIED, 5, 10),
                        result("proof", "b", Answer.OPTIMAL, 5, 9),
                        result("quality", "a", Answer.SATISFIED, 4, 9),
                        result("quality", "b", Answer.SATISFIED, 6, 9),
                        result("late", "a", Answer.OPTIMAL, 5, 11),
                        result("late", "b", Answer.UNKNOWN, null, 10))
                .summaries();
        assertEquals(
                List.of(1.75, 1.25),
                summaries.stream().map(ConfigurationSummary::score).toList());
        assertEquals(
                List.of(61 / 4.0, 52 / 4.0),
                summaries.stream().map(ConfigurationSummary::par2).toList());
        assertEquals(1 / 3.0, summaries.get(1).speedUp(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "OPTIMAL, 5, SATISFIED, 4, 'a (seed 1) says that nothing beats 5, but b (seed 1) found 4'",
        "OPTIMAL, 4, OPTIMAL, 5, 'b (seed 1) says that nothing beats 5, but a (seed 1) found 4'",
        "UNSATISFIABLE, , SATISFIED, 4, 'a (seed 1) says that there is no solution, but b (seed 1) found one'"
    })
    void aContradictedInstanceCountsForNobody(Answer one, Integer its, Answer other, Integer theirs, String expected) {
        Analysis analysis = analysis(result("i", "a", one, its, 1), result("i", "b", other, theirs, 1));
        assertEquals(List.of(new Contradiction("i", expected)), analysis.contradictions());
        assertEquals(
                List.of(0.0, 0.0),
                analysis.summaries().stream().map(ConfigurationSummary::score).toList());
    }

    @Test
    void namesStayText() throws IOException {
        String name = "=1+1,\"<script>{}";
        Analysis analysis =
                analysis(result(name, "a", Answer.OPTIMAL, -5, 1), result(name, name, Answer.OPTIMAL, -5, 2));
        String page = new HtmlReport(analysis).html();
        assertFalse(page.contains("<script"));
        assertTrue(page.contains("=1+1,&quot;&lt;script&gt;{}"));
        assertTrue(Csv.ofRuns(analysis)
                .contains("\r\n\"'=1+1,\"\"<script>{}\",a,1,minimize,optimal,normal,true,false,1.0,-5,"));
    }

    @Test
    void opensResultsOfTheFirstFormat() throws IOException {
        CampaignReport report = new CampaignReport(ResultFolder.read(Path.of("src/test/resources/results-1")));
        assertEquals(0, report.missing());
        String page = Files.readString(report.write(folder));
        assertTrue(page.contains("optimal 34"));
        assertFalse(page.contains("NaN") || page.contains("Disturbed"));
        assertTrue(Files.readAllLines(folder.resolve("runs.csv")).get(1).endsWith(",,,,false"));
    }

    @ParameterizedTest
    @CsvSource({"8, 1.5, false", "8, 1.7, true", "0.5, 0.2, false", "8, , false"})
    void tellsADisturbedRunFromASlowOne(double seconds, Double others, boolean disturbed) throws IOException {
        Analysis analysis = analysis(result("i", "a", Answer.OPTIMAL, 5, seconds, new CpuUsage(0.5, others, 2.25)));
        assertEquals(disturbed, new HtmlReport(analysis).html().contains("Disturbed runs"));
        String cells = ",0.5,%s,2.25,%s\r\n".formatted(others == null ? "" : others, disturbed);
        assertTrue(Csv.ofRuns(analysis).endsWith(cells), Csv.ofRuns(analysis));
    }

    @Test
    void runsKeepTheirIdsSoThatStoredResultsAreFound() {
        Instance instance =
                new Instance("i", SolveMethod.SATISFY, List.of("i.fzn"), List.of(new Input("i.fzn", folder, "d")), "");
        String parts = "[\"i\",[\"i.fzn\"],\"\",[\"d\"],\"a\",\"whittle\",[],1,0,1,10000,0]";
        assertEquals(
                Digests.of(parts.getBytes(UTF_8)).substring(0, 24),
                new PlannedRun(instance, configuration("a"), 1, LIMITS).id());
    }

    private static Analysis analysis(RunResult... results) {
        List<String> instances =
                Stream.of(results).map(RunResult::instance).distinct().toList();
        List<Configuration> configurations =
                Stream.of(results).map(RunResult::configuration).distinct().toList();
        List<String> ids = Stream.of(results).map(RunResult::id).toList();
        return new Analysis(
                new CampaignPlan(1, "test", instances, configurations, List.of(1L), LIMITS, "a", ids),
                List.of(results));
    }

    private static Configuration configuration(String name) {
        return new Configuration(name, Configuration.WHITTLE, List.of(), 1, 0);
    }

    private static RunResult result(String instance, String name, Answer answer, Integer objective, double seconds) {
        return result(instance, name, answer, objective, seconds, null);
    }

    private static RunResult result(
            String instance, String name, Answer answer, Integer objective, double seconds, CpuUsage cpu) {
        List<SolverOutput.Improvement> trace = objective == null
                ? List.of()
                : List.of(new SolverOutput.Improvement(seconds, BigDecimal.valueOf(objective)));
        SolverOutput findings = new SolverOutput(answer, trace.size(), trace, null, Map.of());
        Measurement measurement =
                new Measurement(findings, ExitReason.NORMAL, "", seconds, cpu, 0, 1, List.of(0, 1), "", Map.of());
        return new RunResult(
                1,
                instance + name,
                instance,
                SolveMethod.MINIMIZE,
                configuration(name),
                1,
                LIMITS,
                "n",
                0,
                measurement);
    }
}
