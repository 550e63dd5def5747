package dev.whittle.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.client.json.Json;
import dev.whittle.server.http.PageSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The routes of a dashboard. Those of a server's job lie under {@code /jobs/ID}. */
final class DashboardRoutes {
    static final String TEXT = "text/plain; charset=utf-8";
    private static final Pattern JOB = Pattern.compile("/jobs/([^/]+)(/.*)");

    private DashboardRoutes() {}

    /** The events are added to the subject's status, unless it has its own. */
    static PageSource.Reply reply(StatusSource source, String path, List<?> events) throws IOException {
        Matcher below = JOB.matcher(path);
        if (below.matches()) {
            StatusSource job = source.job(below.group(1));
            return job == null
                    ? new PageSource.Reply(404, TEXT, "There is no such job.\n")
                    : reply(job, below.group(2), List.of());
        }
        return switch (path) {
            case "/" -> resource("dashboard.html", "text/html");
            case "/dashboard.js" -> resource("dashboard.js", "text/javascript");
            case "/dashboard.css" -> resource("dashboard.css", "text/css");
            case "/status" -> new PageSource.Reply(200, "application/json", status(source, events));
            case "/metrics" -> new PageSource.Reply(200, Metrics.CONTENT_TYPE, metrics(source));
            case "/ready" ->
                source.isReady()
                        ? new PageSource.Reply(200, TEXT, "ready\n")
                        : new PageSource.Reply(503, TEXT, "waiting\n");
            default -> new PageSource.Reply(404, TEXT, "There are /, /status, /metrics and /ready.\n");
        };
    }

    private static String status(StatusSource source, List<?> events) {
        Map<String, @Nullable Object> status = source.status();
        status.putIfAbsent("events", events);
        return Json.of(status) + "\n";
    }

    private static String metrics(StatusSource source) {
        Metrics metrics = new Metrics();
        source.measure(metrics);
        return metrics.text();
    }

    private static PageSource.Reply resource(String name, String type) throws IOException {
        try (InputStream content = Objects.requireNonNull(DashboardRoutes.class.getResourceAsStream(name))) {
            return new PageSource.Reply(200, type + "; charset=utf-8", new String(content.readAllBytes(), UTF_8));
        }
    }
}
