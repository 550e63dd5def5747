package dev.whittle.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.client.ServerClient;
import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.format.OutputLines;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.server.JobOutcome;
import dev.whittle.cluster.server.ServerSetup;
import dev.whittle.server.executor.ExecutorMain;
import dev.whittle.server.jobs.Caller;
import dev.whittle.server.jobs.JobRegistry;
import dev.whittle.server.jobs.ServerLimits;
import dev.whittle.server.store.StateFolder;
import dev.whittle.tls.Certificates;
import dev.whittle.tls.Holder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The actors are never started, so jobs stay queued, unless a test ends one. */
class HttpInterfaceTest {
    private static final String MODEL = "var 1..3: x :: output_var; solve satisfy;";
    private static final ServerLimits LIMITS =
            new ServerLimits(1 << 20, 2, 1 << 20, Duration.ofDays(1), Duration.ofDays(1));
    private static final JobParameters PLAIN = JobParameters.parse(Map.of());

    @TempDir
    Path folder;

    private StateFolder state;
    private JobRegistry registry;
    private HttpInterface http;

    @AfterEach
    void stop() throws IOException {
        http.close();
        registry.close();
        state.close();
    }

    @Test
    void aKeyMakesOneJobAlsoAfterARestartAndWithAFullQueue() throws Exception {
        start(Security.LOOPBACK_ONLY);
        String id = client().submit(JobFormat.FLATZINC, PLAIN, MODEL.getBytes(UTF_8), "key");
        assertEquals(201, send("POST /v1/jobs", MODEL));
        assertEquals(429, send("POST /v1/jobs", MODEL));
        stop();
        start(Security.LOOPBACK_ONLY);
        assertEquals(id, client().submit(JobFormat.FLATZINC, PLAIN, MODEL.getBytes(UTF_8), "key"));
        assertEquals(409, send("POST /v1/jobs", MODEL + " ", "Idempotency-Key: key"));
        assertEquals(2, client().jobs().size());
        assertEquals(MODEL, new String(client().model(id), UTF_8));
    }

    @Test
    void refusesWhatItCannotTakeAndStoresNothing() throws Exception {
        start(Security.LOOPBACK_ONLY);
        assertEquals(400, send("POST /v1/jobs", ""));
        assertEquals(400, send("POST /v1/jobs?checkpoint=/tmp/x", MODEL));
        assertEquals(400, send("POST /v1/jobs?seed=1&seed=2", MODEL));
        assertEquals(415, send("POST /v1/jobs", MODEL, "Content-Type: multipart/form-data"));
        assertEquals(405, send("PUT /v1/jobs", MODEL));
        assertEquals(404, send("GET /v1/jobs/..%2Fformat/model", ""));
        String message = assertThrows(
                        RefusedException.class, () -> client().submit(JobFormat.FLATZINC, PLAIN, new byte[8 << 20]))
                .getMessage();
        assertTrue(message.contains("larger than the 1 MB"), message);
        assertEquals(List.of(), state.jobs());
    }

    @Test
    void aWebPageCanNeitherSubmitNorCancel() throws Exception {
        start(Security.LOOPBACK_ONLY);
        String id = client().submit(JobFormat.FLATZINC, PLAIN, MODEL.getBytes(UTF_8));
        for (String header : List.of("Origin: https://example.org", "Origin: null", "Host: example.org")) {
            assertEquals(403, send("POST /v1/jobs", MODEL, header), header);
            assertEquals(403, send("POST /v1/jobs/" + id + "/cancel", "", header), header);
        }
        assertEquals(403, send("GET /v1/jobs", "", "Host: localhost.example.org"));
        assertEquals(405, send("GET /v1/jobs/" + id + "/cancel", ""));
        assertFalse(state.jobs().get(0).isCancelled());
        assertThrows(
                RefusedException.class, () -> new HttpInterface(new Address("0.0.0.0", 0), Security.LOOPBACK_ONLY));
    }

    @Test
    void aCancellationOutlivesTheServerAndAResultStaysUntilItIsDeleted() throws Exception {
        start(Security.LOOPBACK_ONLY);
        String id = client().submit(JobFormat.FLATZINC, PLAIN, MODEL.getBytes(UTF_8));
        assertEquals(409, send("DELETE /v1/jobs/" + id, ""));
        registry.cancel(registry.list(Caller.ANYBODY).get(0));
        for (int restarts = 0; restarts < 2; restarts++) {
            stop();
            start(Security.LOOPBACK_ONLY);
            assertEquals("cancelled", client().result(id).text("ending"));
        }
        client().delete(id);
        assertEquals(List.of(), state.jobs());
    }

    @Test
    void hundredsOfClientsStreamAtOnce() throws Exception {
        start(Security.LOOPBACK_ONLY);
        String id = client().submit(JobFormat.FLATZINC, PLAIN, MODEL.getBytes(UTF_8));
        List<Socket> streams = new ArrayList<>();
        for (int count = 0; count < 300; count++) {
            streams.add(open("GET /v1/jobs/" + id + "/output", ""));
            assertEquals(200, code(streams.get(count)));
        }
        registry.ended(id, new JobOutcome.Failed("planned"));
        for (Socket stream : streams) {
            try (stream) {
                assertTrue(new String(stream.getInputStream().readAllBytes(), UTF_8).contains("\"error\":\"planned\""));
            }
        }
    }

    @Test
    void aClientSeesOnlyItsOwnJobsUnlessItIsAnAdministrator() throws Exception {
        Certificates.create(folder.resolve("tls"));
        start(Security.tls(folder.resolve("tls")));
        ServerClient alice = client("alice", Holder.Role.CLIENT);
        ServerClient bob = client("bob", Holder.Role.CLIENT);
        String id = alice.submit(JobFormat.FLATZINC, PLAIN, MODEL.getBytes(UTF_8), "key");

        assertEquals(List.of(), bob.jobs());
        assertThrows(RefusedException.class, () -> bob.cancel(id));
        assertThrows(RefusedException.class, () -> bob.model(id));
        assertNotEquals(id, bob.submit(JobFormat.FLATZINC, PLAIN, MODEL.getBytes(UTF_8), "key"));
        assertEquals(List.of(), client("alice", Holder.Role.NODE).jobs());
        assertEquals(
                List.of("alice", "bob"),
                client("boss", Holder.Role.ADMINISTRATOR).jobs().stream()
                        .map(job -> job.text("owner"))
                        .toList());
    }

    @Test
    void theDescriptionHasEveryKeyOfAJobAndOfItsProgress() throws Exception {
        start(Security.LOOPBACK_ONLY);
        JsonObject job = client().job(client().submit(JobFormat.FLATZINC, PLAIN, MODEL.getBytes(UTF_8)));
        try (Socket socket = open("GET /v1/openapi.yaml", "")) {
            String description = new String(socket.getInputStream().readAllBytes(), UTF_8);
            Stream.concat(job.entries().keySet().stream(), OutputLines.noProgress().keySet().stream())
                    .forEach(key -> assertTrue(description.contains("\n        " + key + ":"), key));
        }
    }

    private void start(Security security) throws IOException {
        state = StateFolder.open(folder.resolve("state"));
        registry =
                new JobRegistry(state, new ServerSetup(null, 1, 1, ExecutorMain.setup(64), null), LIMITS, event -> {});
        registry.recover();
        http = new HttpInterface(new Address("127.0.0.1", 0), security);
        http.start(registry, (path, caller) -> new PageSource.Reply(404, "text/plain", ""));
    }

    private ServerClient client() {
        return new ServerClient("127.0.0.1:" + http.port(), Security.LOOPBACK_ONLY);
    }

    private ServerClient client(String name, Holder.Role role) throws IOException {
        Certificates.issue(folder.resolve("tls"), folder.resolve(name + role), new Holder(name, role), List.of());
        return new ServerClient("127.0.0.1:" + http.port(), Security.tls(folder.resolve(name + role)));
    }

    private int send(String request, String body, String... headers) throws IOException {
        try (Socket socket = open(request, body, headers)) {
            return code(socket);
        }
    }

    /** By a socket, as the JDK's clients keep some headers to themselves. */
    private Socket open(String request, String body, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Connection: close"));
        lines.addAll(List.of(headers));
        lines.addAll(List.of("Host: localhost", "Content-Length: " + body.length(), "", body));
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), http.port());
        socket.getOutputStream().write(String.join("\r\n", lines).getBytes(UTF_8));
        return socket;
    }

    private static int code(Socket socket) throws IOException {
        return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    }
}
