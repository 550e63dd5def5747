package dev.whittle.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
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
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.work.Solution;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a mock server, which loses the answer to the first submission and breaks every stream within a line. */
class RemoteSolveTest {
    private static final int SOLUTIONS = 4;
    private static final Model MODEL =
            new Model(List.of(IntSet.range(0, 9), IntSet.range(0, 9)), List.of(), new int[] {1}, null, SearchPlan.NONE);

    private final List<String> keys = new CopyOnWriteArrayList<>();

    @Test
    void aLostAnswerMakesOneJobAndABrokenStreamLosesAndRepeatsNothing() throws IOException {
        HttpServer mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        mock.createContext("/v1/jobs", this::accept);
        mock.createContext("/v1/jobs/one/output", RemoteSolveTest::streamOneAndAHalfLines);
        mock.start();
        List<Long> values = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public void solutions(List<Solution> solutions) {
                solutions.forEach(solution -> values.add(solution.values()[1]));
            }
        };
        ServerClient client = new ServerClient("localhost:" + mock.getAddress().getPort(), Security.LOOPBACK_ONLY);
        PackedModel model = new PackedModel(MODEL, new int[] {1}, "", Map.of());
        try (RemoteSolve solve =
                RemoteSolve.submitting(client, model, JobParameters.parse(Map.of("goal", "all")), listener)) {
            assertEquals(SolveStatus.ALL_SOLUTIONS, solve.run().status());
        } finally {
            mock.stop(0);
        }
        assertEquals(List.of(1L, 2L, 3L, 4L), values);
        assertEquals(List.of(keys.get(0), keys.get(0)), keys);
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
        String rest = next < SOLUTIONS
                ? solution(next + 1).replace("]}\n", "")
                : Json.of(
                        OutputLines.result(SolveStatus.ALL_SOLUTIONS, Ending.FINISHED, null, OutputLines.noProgress()));
        answer(exchange, solution(next) + rest);
    }

    private static String solution(int number) {
        return "{\"type\":\"solution\",\"number\":%d,\"member\":\"tree\",\"assignment\":[%d]}\n"
                .formatted(number, number);
    }

    private static void answer(HttpExchange exchange, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
