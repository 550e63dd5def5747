package dev.whittle.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.ResultFolder;
import dev.whittle.bench.run.CampaignStatus;
import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cluster.job.BoundSource;
import dev.whittle.cluster.job.NodeProgress;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.Traffic;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Statistics;
import dev.whittle.flatzinc.floats.Fraction;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class DashboardTest {
    private static final DashboardAddress ANY_PORT = DashboardAddress.parse("0");
    private static final String HOSTILE = "<img src=x>\"";
    private static final Statistics COUNTS = new Statistics(Map.of("learner", Map.of(Counter.NODES, 1500L)));
    private static final Progress PROGRESS = new Progress(
            Duration.ofSeconds(3),
            2,
            null,
            null,
            OptionalLong.of(9_007_199_254_740_993L),
            OptionalLong.of(5),
            new BoundSource("prover", HOSTILE),
            0.25,
            List.of(new NodeProgress(HOSTILE, 4, 3, true, COUNTS)),
            COUNTS,
            new Traffic(1, 1024, 4096));

    @TempDir
    Path folder;

    @Test
    void servesStatusAndMetrics() throws IOException {
        try (Dashboard dashboard = Dashboard.ofSolve(ANY_PORT, "model", () -> PROGRESS, ObjectiveScale.INTEGER)) {
            assertTrue(
                    ask(dashboard, "GET /status", "localhost").contains("\"objective\":9007199254740993,\"bound\":5"));
            String metrics = ask(dashboard, "GET /metrics", "localhost");
            assertTrue(metrics.contains("# TYPE whittle_state_bytes_total counter\nwhittle_state_bytes_total 1024\n"));
            assertTrue(metrics.contains("whittle_node_busy_threads{node=\"<img src=x>\\\"\"} 3\n"));
        }
    }

    @Test
    void showsAFloatObjectiveAsAFloat() throws IOException {
        ObjectiveScale quarters = new ObjectiveScale(Fraction.parse("1/4"));
        try (Dashboard dashboard = Dashboard.ofSolve(ANY_PORT, "model", () -> PROGRESS, quarters)) {
            String status = ask(dashboard, "GET /status", "localhost");
            assertTrue(status.contains("\"bound\":1.25,") && !status.contains("\"bound\":5"), status);
            assertTrue(ask(dashboard, "GET /metrics", "localhost").contains("\nwhittle_objective_bound 1.25\n"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "POST /status, localhost, 405",
        "GET /status, other.example, 403",
        "GET /metrics, other.example, 403",
        "GET /x, localhost, 404",
        "GET /ready, localhost, 503"
    })
    void refuses(String request, String host, String code) throws IOException {
        try (Dashboard dashboard = Dashboard.ofWorker(ANY_PORT, "nowhere", () -> false)) {
            assertTrue(ask(dashboard, request, host).startsWith("HTTP/1.1 " + code));
            DashboardAddress taken =
                    DashboardAddress.parse("" + URI.create(dashboard.url()).getPort());
            assertThrows(UsageException.class, () -> Dashboard.ofWorker(taken, "nowhere", () -> true));
        }
    }

    @ParameterizedTest
    @CsvSource({"GET /metrics, 200", "GET /ready, 200", "GET /status, 403", "GET /, 403", "POST /metrics, 405"})
    void anExplicitAddressSharesOnlyWhatScrapersAndProbesNeed(String request, String code) throws IOException {
        try (Dashboard dashboard = Dashboard.ofWorker(DashboardAddress.parse("127.0.0.1:0"), "nowhere", () -> true)) {
            assertTrue(ask(dashboard, request, "pod.example:7401").startsWith("HTTP/1.1 " + code));
        }
    }

    @Test
    void anotherMachineCannotPassForLocalhost() throws IOException {
        DashboardAddress everywhere = DashboardAddress.parse("0.0.0.0:7401");
        InetAddress other = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 9});
        assertFalse(everywhere.allows(other, "localhost", "/status") || everywhere.allows(other, null, "/status"));
        assertTrue(everywhere.allows(other, null, "/metrics"));
        assertTrue(everywhere.allows(InetAddress.getLoopbackAddress(), "localhost", "/status"));
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0:0, http://127.0.0.1:80/",
        "[::1]:0, http://[::1]:80/",
        "192.0.2.9:0, http://192.0.2.9:80/metrics"
    })
    void announcesAnAddressThatAnswers(String given, String url) {
        assertEquals(url, DashboardAddress.parse(given).url(80));
    }

    @ParameterizedTest
    @CsvSource({"65536", "-1", "99999999999", "localhost", ":80", "''"})
    void refusesWhatIsNoAddress(String text) {
        assertThrows(UsageException.class, () -> DashboardAddress.parse(text));
    }

    @Test
    void aBrowserShowsASolve() throws Exception {
        try (Dashboard dashboard = Dashboard.ofSolve(ANY_PORT, HOSTILE, () -> PROGRESS, ObjectiveScale.INTEGER)) {
            assertShows(
                    dashboard,
                    "9,007,199,254,740,993",
                    "by prover, gap",
                    "25%",
                    "3 of 4",
                    "learner",
                    "trimming saved 3 KiB (75%)",
                    "line series1");
        }
    }

    @Test
    void aBrowserShowsACampaign() throws Exception {
        ResultFolder stored = ResultFolder.read(Path.of("../bench/src/test/resources/results-1"));
        CampaignStatus status = new CampaignStatus(
                stored.plan(),
                9,
                stored.results(),
                List.of(new CampaignStatus.ActiveRun(HOSTILE, "north", 1, 2)),
                List.of(new CampaignStatus.NodeStatus("north", 2, true)),
                List.of(new Contradiction("odd", "they differ")),
                1,
                2048);
        try (Dashboard dashboard = Dashboard.ofCampaign(ANY_PORT, () -> status)) {
            assertShows(dashboard, "1 of 2", "7 s", "odd: they differ", "2 KiB", "optimal 34");
        }
    }

    private void assertShows(Dashboard dashboard, String... texts) throws IOException, InterruptedException {
        String page = render(dashboard.url());
        Stream.of(texts).forEach(text -> assertTrue(page.contains(text), text + " is not in " + page));
        assertTrue(page.contains("&lt;img src=x&gt;"));
        assertFalse(page.matches("(?s).*(<img|NaN|undefined).*"), page);
    }

    private String render(String url) throws IOException, InterruptedException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(each -> new File(each, "chromium").canExecute()),
                "Chromium is not installed");
        List<String> command =
                new ArrayList<>(List.of("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run"));
        Collections.addAll(command, "--disable-background-networking", "--disable-component-update", "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        Collections.addAll(
                command,
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=1500",
                "--dump-dom",
                url);
        Path page = folder.resolve("page.html");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(page.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertEquals(0, browser.waitFor());
        } finally {
            browser.destroyForcibly();
        }
        return Files.readString(page);
    }

    private static String ask(Dashboard dashboard, String request, String host) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(dashboard.url()).getPort())) {
            socket.getOutputStream().write((request + " HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
