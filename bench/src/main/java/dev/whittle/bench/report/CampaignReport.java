package dev.whittle.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.result.CampaignPlan;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.ResultFolder;
import dev.whittle.bench.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of a campaign's report, and its scores as text. */
public final class CampaignReport {
    private static final String PAGE = "report.html";

    private final Analysis analysis;

    /** The keys of {@code report.json}. Programs rely on them: add to them, but change none. */
    record Document(
            CampaignPlan plan,
            int missing,
            List<ConfigurationSummary> summaries,
            List<Contradiction> contradictions,
            List<RunResult> results) {}

    public CampaignReport(ResultFolder stored) {
        analysis = new Analysis(stored.plan(), stored.results());
    }

    public int missing() {
        return analysis.plan().runs().size() - analysis.results().size();
    }

    public List<Contradiction> contradictions() {
        return analysis.contradictions();
    }

    /** Writes all the files, and gives the page. */
    public Path write(Path folder) throws IOException {
        Document document =
                new Document(analysis.plan(), missing(), analysis.summaries(), contradictions(), analysis.results());
        Files.write(folder.resolve("report.json"), JsonFormat.indented(document));
        Files.write(folder.resolve("runs.csv"), Csv.ofRuns(analysis).getBytes(UTF_8));
        Files.write(folder.resolve("summary.csv"), Csv.ofSummaries(analysis).getBytes(UTF_8));
        return Files.write(folder.resolve(PAGE), new HtmlReport(analysis).html().getBytes(UTF_8));
    }

    public List<String> table() {
        int width = analysis.names().stream().mapToInt(String::length).reduce("configuration".length(), Math::max);
        List<String> lines = new ArrayList<>(
                List.of(line(width, "configuration", "score", "solved", "PAR2 (s)", "speed-up", "faults")));
        for (ConfigurationSummary summary : analysis.summaries()) {
            lines.add(line(
                    width,
                    summary.configuration(),
                    NumberFormats.brief(summary.score()),
                    summary.solved() + "/" + summary.runs(),
                    NumberFormats.brief(summary.par2()),
                    NumberFormats.brief(summary.speedUp()),
                    "" + summary.faults()));
        }
        return lines;
    }

    private static String line(int width, String name, String... figures) {
        return name
                + " ".repeat(width - name.length())
                + Stream.of(figures).map("%11s"::formatted).collect(Collectors.joining());
    }
}
