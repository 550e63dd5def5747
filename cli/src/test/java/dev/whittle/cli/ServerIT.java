package dev.whittle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.client.ServerClient;
import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.cluster.job.Security;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One server and one worker, as real processes over TLS. The clients run in this process, unless they need a signal. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(300)
class ServerIT {
    private static final String CAMPAIGN =
            "name = served\ninstances = [{ model = \"most.mzn\" }]\nconfigurations { plain {} }\nlimits { time = 60s }\n";

    private Path folder;
    private Installed installed;
    private Installed.Running server;
    private String http = "127.0.0.1:0";
    private String dashboard;
    private String endless;

    @BeforeAll
    void startCluster(@TempDir Path shared) throws Exception {
        folder = shared;
        installed = new Installed(folder);
        endless = installed.write("endless.fzn", Models.endless());
        Outcome.run("certs", path("tls")).results();
        Outcome.run("certs", path("alice"), "--from", path("tls"), "--client").results();
        startServer();
    }

    @AfterAll
    void endProcesses() {
        installed.close();
    }

    @Test
    void printsWhatALocalSolvePrints() throws Exception {
        String climb = installed.write("climb.fzn", Models.DECIMAL_CLIMB);
        String queens = installed.write("queens.fzn", Models.queens(6));
        String none = installed.write("none.fzn", Models.queens(3));
        for (String words : List.of(climb, climb + " -a", queens + " -n 2", queens + " --count", none)) {
            String[] solve = ("solve -p 1 " + words).split(" ", -1);
            assertEquals(Outcome.run(solve).results(), remote(solve).results(), words);
        }
        Outcome limited = remote("solve", endless, "-t", "1500", "--json");
        assertTrue(limited.results().contains("\"ending\":\"time_limit\""), limited.out());
        Outcome refused = remote("solve", queens, "--checkpoint", path("saved"));
        assertEquals(2, refused.code());
        assertTrue(refused.err().contains("the server keeps each job's checkpoint"), refused.err());
    }

    @Test
    void aListingThatOutlivesAWorkerAndTheServerHasEachSolutionOnce() throws Exception {
        String address =
                server.await(server.err(), "workers can join at (\\S+)").group(1);
        Installed.Running worker = installed.whittle("worker", "--join", address, "--tls", "tls", "-p", "1");
        Installed.Running first = installed.whittle(withServer("solve", endless, "-v"));
        first.await(first.err(), "worker 127\\S+ joined");
        first.process().toHandle().destroy();
        first.outcome().results();

        Installed.Running client =
                installed.whittle(withServer("solve", "-a", installed.write("queens12.fzn", Models.queens(12)), "-v"));

        client.await(client.out(), "----------");
        worker.process().destroyForcibly().waitFor();
        server.process().destroyForcibly().waitFor();

        startServer();

        String out = client.outcome().results();
        List<String> solutions = List.of(out.split("----------\n", -1));
        assertEquals("==========\n", solutions.get(solutions.size() - 1));
        assertEquals(14_200 + 1, solutions.size());
        assertEquals(solutions.size(), Set.copyOf(solutions).size());
    }

    @Test
    void aSignalCancelsTheJobAndPrintsItsBestSolution() throws Exception {
        Installed.Running client = installed.whittle(withServer("solve", endless, "-v", "--name", "signalled"));
        client.await(client.err(), "(?m)^\\s+\\S+s\\s+1\\s+41\\s");
        client.process().toHandle().destroy();
        assertEquals("chairs = 41;\n----------\n", client.outcome().results());
        assertTrue(remote("jobs").results().matches("(?s).* cancelled +alice [^\n]* 41 +signalled\n.*"));
    }

    @Test
    void aJobThatOutgrowsItsMemoryFailsAloneAndTheBrowserShowsNamesAsText() throws Exception {
        String name = "<img src=x onerror=\"document.title='owned'\">";
        String id =
                remote("solve", endless, "--detach", "--name", name).results().strip();
        Outcome failed = remote("solve", installed.write("deep.fzn", Models.TOO_DEEP), "--priority", "20");
        assertEquals(1, failed.code(), failed.err());
        assertTrue(failed.err().contains("ran out of memory, with a heap of 48 MB"), failed.err());

        if (Files.isExecutable(Path.of("/usr/bin/chromium"))) {
            String page = browse(dashboard);
            assertTrue(page.contains("href=\"jobs/" + id + "/\">&lt;img src=x") && !page.contains("<img"), page);
            assertTrue(browse(dashboard + "jobs/" + id + "/").contains("Job " + id + " of alice"));
        }
        while (!remote("jobs", "--json").results().matches("(?s).*\"id\":\"" + id + "\"[^\n]*\"objective\":41.*")) {
            Thread.sleep(100);
        }
        remote("cancel", id).results();
        assertEquals("chairs = 41;\n----------\n", remote("attach", id).results());
        remote("cancel", id, "--delete").results();
        assertEquals(2, remote("attach", id).code());
    }

    @Test
    void flatZincIsReadByTheServerWhichNamesTheLineOfAMistake() throws Exception {
        ServerClient client = new ServerClient(http, Security.tls(folder.resolve("alice")));
        JobParameters all = JobParameters.parse(Map.of("goal", "all"));
        String sound = client.submit(JobFormat.FLATZINC, all, Models.THREE_VALUES.getBytes(UTF_8));
        String malformed = client.submit(JobFormat.FLATZINC, all, "\nvar 1..3 x;".getBytes(UTF_8));
        assertEquals(3, remote("attach", sound).solutions());
        String error = client.result(malformed).text("error");
        assertTrue(error.startsWith("model:2"), error);
    }

    @Test
    void aJavaProgramSolvesThereWithOneCall() {
        dev.whittle.api.Model model = new dev.whittle.api.Model();
        dev.whittle.api.IntVar x = model.intVar("x", 1, 9);
        model.maximize(x);
        dev.whittle.api.Server there =
                dev.whittle.api.Server.at("https://" + http).tls(folder.resolve("alice"));
        assertEquals(
                9, model.solver().server(there).solve().solution().orElseThrow().value(x));
        assertEquals(9, model.solver().server(there).count().count());
    }

    @Test
    void aCampaignRunsThereAndLeavesNoJobBehind() throws Exception {
        EndToEnd.assumeMiniZinc();
        installed.write("most.mzn", "int: n = 4; var 1..n: x; solve maximize x;");
        String campaign = installed.write("campaign.conf", CAMPAIGN);
        Outcome outcome = installed
                .whittle(withServer("bench", "run", campaign, "--out", "results", "--json"))
                .outcome();
        assertTrue(
                outcome.results().matches("(?s).*\"objective\":4,[^\n]*\"node\":\"[^\"]+\".*\"missing\":0.*"),
                outcome.out());
        assertFalse(remote("jobs", "--json").results().contains("\"format\":\"run\""));
    }

    private void startServer() throws Exception {
        server = installed.whittle(
                "serve",
                "--state",
                "state",
                "--http",
                http,
                "--listen",
                "127.0.0.1:0",
                "--tls",
                "tls",
                "-p",
                "1",
                "--job-memory",
                "48",
                "--dashboard",
                "0",
                "-v");
        http = server.await(server.err(), "Serving at https://(\\S+)\n").group(1);
        dashboard = server.await(server.err(), "Dashboard: (\\S+)\n").group(1);
    }

    private String browse(String url) throws Exception {
        return installed
                .start(
                        Map.of(),
                        "/usr/bin/chromium",
                        "--headless",
                        "--no-sandbox",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--virtual-time-budget=900",
                        "--dump-dom",
                        url)
                .outcome()
                .results();
    }

    private Outcome remote(String... words) {
        return Outcome.run(withServer(words));
    }

    private String[] withServer(String... words) {
        return Stream.concat(Stream.of(words), Stream.of("--server", "https://" + http, "--tls", path("alice")))
                .toArray(String[]::new);
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }
}
