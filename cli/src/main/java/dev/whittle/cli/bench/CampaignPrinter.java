package dev.whittle.cli.bench;

import dev.whittle.bench.report.CampaignReport;
import dev.whittle.bench.report.NumberFormats;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.RunResult;
import dev.whittle.bench.run.CampaignListener;
import dev.whittle.cli.dashboard.CampaignJson;
import dev.whittle.cli.dashboard.Dashboard;
import dev.whittle.cli.json.ProgressJson;
import dev.whittle.cli.process.Console;
import dev.whittle.client.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints a campaign's progress as text or JSON lines, and passes its events to the dashboard. */
final class CampaignPrinter implements CampaignListener {
    private final Console console;
    private final boolean json;
    private final boolean quiet;
    private volatile @Nullable Dashboard dashboard;

    CampaignPrinter(Console console, boolean json, boolean quiet) {
        this.console = console;
        this.json = json;
        this.quiet = quiet;
    }

    void attach(Dashboard page) {
        dashboard = page;
        console.err().println("Dashboard: " + page.url());
    }

    @Override
    public synchronized void result(RunResult result, int ended, int total) {
        if (json) {
            Map<String, @Nullable Object> object = ProgressJson.typed("run");
            object.put("ended", ended);
            object.put("total", total);
            object.putAll(CampaignJson.of(result));
            console.println(Json.of(object));
        } else if (!quiet) {
            String time = NumberFormats.brief(result.measurement().seconds());
            console.err()
                    .println("[" + ended + "/" + total + "] " + result.instance() + ", " + result.label() + ": "
                            + result.verdict() + ", " + time + " s on " + result.node());
        }
    }

    @Override
    public void contradiction(Contradiction contradiction) {
        printEvent("contradiction", true, describe(contradiction));
    }

    @Override
    public void note(String message) {
        printEvent("note", false, message);
    }

    @Override
    public void warning(String message) {
        printEvent("warning", true, message);
    }

    /** Writes the report, and prints its scores. */
    void printReport(CampaignReport report, Path folder) throws IOException {
        Path page = report.write(folder);
        if (json) {
            Map<String, @Nullable Object> object = ProgressJson.typed("result");
            object.put("missing", report.missing());
            object.put("contradictions", report.contradictions().size());
            object.put("report", page.toString());
            console.println(Json.of(object));
            return;
        }
        report.table().forEach(console::println);
        report.contradictions().forEach(contradiction -> console.println(describe(contradiction)));
        if (report.missing() > 0) {
            console.println(
                    "Runs still missing: " + report.missing() + ". The same `bench run` continues the campaign.");
        }
        console.println("Report: " + page);
    }

    private static String describe(Contradiction contradiction) {
        return "contradictory answers to " + contradiction.instance() + ": " + contradiction.explanation();
    }

    private synchronized void printEvent(String kind, boolean warning, String message) {
        Map<String, @Nullable Object> event = ProgressJson.typed("event");
        event.put("kind", kind);
        event.put("warning", warning);
        event.put("message", message);
        if (dashboard != null) {
            dashboard.event(event);
        }
        if (json) {
            console.println(Json.of(event));
        } else if (warning || !quiet) {
            console.err().println(warning ? "whittle: warning: " + message : message);
        }
    }
}
