package dev.whittle.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.format.OutputLines;
import dev.whittle.client.format.PackedModel;
import dev.whittle.client.json.Json;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.work.Solution;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a mock server, which loses the answer to the first submission. */
@Timeout(60)
class RemoteSolveTest {
    private static final int SOLUTIONS = 3;
    private static final String COMPLETE =
            Json.of(OutputLines.result(SolveStatus.ALL_SOLUTIONS, Ending.FINISHED, null, OutputLines.noProgress()));
    private static final Model MODEL =
            new Model(List.of(IntSet.range(0, 9), IntSet.range(0, 9)), List.of(), new int[] {1}, null, SearchPlan.NONE);

    private final List<String> keys = new CopyOnWriteArrayList<>();

    private final List<Long> values = new CopyOnWriteArrayList<>();
    private HttpServer mock;
    private ServerClient client;

    @BeforeEach
    void startMock() throws IOException {
        mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        mock.setExecutor(task -> new Thread(task).start());
        mock.createContext("/v1/jobs", this::accept);
        mock.start();
        client = new ServerClient("localhost:" + mock.getAddress().getPort(), Security.LOOPBACK_ONLY);
    }

    @AfterEach
    void stopMock() {
        mock.stop(0);
    }

    @Test
    void aLostAnswerMakesOneJobAndABrokenStreamLosesAndRepeatsNothing() {
        mock.createContext("/v1/jobs/one/output", RemoteSolveTest::streamOneAndAHalfLines);
        try (RemoteSolve solve = listing(() -> {})) {
            assertEquals(SolveStatus.ALL_SOLUTIONS, solve.run().status());
        }
        assertEquals(List.of(1L, 2L, 3L), values);
        assertEquals(List.of(keys.get(0), keys.get(0)), keys);
    }

    @Test
    void aCancelledListingDoesNotFetchTheRestAndClaimsNoProof() {
        mock.createContext("/v1/jobs/one/output", RemoteSolveTest::streamWithoutEnd);
        mock.createContext("/v1/jobs/one/cancel", exchange -> answer(exchange, "{}"));
        AtomicReference<RemoteSolve> running = new AtomicReference<>();
        try (RemoteSolve solve = listing(() -> running.get().cancel())) {
            running.set(solve);
            SolveResult result = solve.run();
            assertEquals(SolveStatus.SATISFIED, result.status());
            assertEquals(Ending.CANCELLED, result.ending());
            assertEquals(values.size(), result.progress().solutions());
        }
    }

    @Test
    void aRefusalEndsTheSolveButAJobThatIsGoneCountsAsDeleted() throws InterruptedException {
        mock.createContext("/v1/jobs/one", exchange -> answer(exchange, 404, "{\"error\":\"there is no job\"}"));
        try (RemoteSolve solve = listing(() -> {})) {
            assertEquals(
                    "there is no job",
                    assertThrows(RefusedException.class, solve::run).getMessage());
        }
        client.delete("one");
    }

    @Test
    void aModelThatIsTooLargeIsToldFromOtherRefusals() {
        mock.createContext("/v1/jobs/large", exchange -> answer(exchange, 413, "{\"error\":\"too large\"}"));
        mock.createContext("/v1/jobs/late", exchange -> answer(exchange, 429, "{\"error\":\"full\"}"));
        assertTrue(ServerClient.isTooLarge(assertThrows(RefusedException.class, () -> client.job("large"))));
        assertFalse(ServerClient.isTooLarge(assertThrows(RefusedException.class, () -> client.job("late"))));
    }

    @ParameterizedTest
    @CsvSource({
        "http://192.0.2.1:1, --insecure",
        "https://localhost:1, --tls",
        "ftp://localhost, no server's URL",
        "http://, no server's URL"
    })
    void refusesAnUnsafeOrMalformedUrlBeforeItConnects(String url, String phrase) {
        String message = assertThrows(RefusedException.class, () -> new ServerClient(url, Security.LOOPBACK_ONLY))
                .getMessage();
        assertTrue(message.contains(phrase), message);
    }

    private RemoteSolve listing(Runnable afterSolutions) {
        Listener listener = new Listener() {
            @Override
            public void solutions(List<Solution> solutions) {
                solutions.forEach(solution -> values.add(solution.values()[1]));
                afterSolutions.run();
            }
        };
        PackedModel model = new PackedModel(MODEL, new int[] {1}, "", Map.of());
        return RemoteSolve.submitting(client, model, JobParameters.parse(Map.of("goal", "all")), listener);
    }

    private void accept(HttpExchange exchange) throws IOException {
        exchange.getRequestBody().readAllBytes();
        keys.add(exchange.getRequestHeaders().getFirst("Idempotency-Key"));
        if (keys.size() == 1) {
            throw new IOException("the answer is lost");
        }
        answer(exchange, "{\"id\":\"one\"}");
    }

    private static void streamOneAndAHalfLines(HttpExchange exchange) throws IOException {
        String query = exchange.getRequestURI().getQuery();
        int next = query == null ? 1 : Integer.parseInt(query.substring("after=".length())) + 1;
        answer(exchange, solution(next) + (next < SOLUTIONS ? solution(next + 1).replace("]}\n", "") : COMPLETE));
    }

    /** Only a client that skips the solutions comes to the result. */
    private static void streamWithoutEnd(HttpExchange exchange) throws IOException {
        if (exchange.getRequestURI().getQuery() != null) {
            answer(exchange, COMPLETE);
            return;
        }
        exchange.sendResponseHeaders(200, 0);
        for (int number = 1; ; number++) {
            exchange.getResponseBody().write(solution(number).getBytes(UTF_8));
        }
    }

    private static String solution(int number) {
        return "{\"type\":\"solution\",\"number\":%d,\"member\":\"tree\",\"assignment\":[%d]}\n"
                .formatted(number, number);
    }

    private static void answer(HttpExchange exchange, String body) throws IOException {
        answer(exchange, 200, body);
    }

    private static void answer(HttpExchange exchange, int code, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(code, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
