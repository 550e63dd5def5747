package dev.whittle.client;

import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;

/** The calls of a server's HTTP interface. Each tries again for a while, and then throws a {@link RefusedException}. */
public final class ServerClient {
    /** Long enough for a server to restart, and short enough to learn of a mistyped URL. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** A job that may have been accepted is not given up lightly. */
    private static final Duration PATIENCE_ONCE_SENT = Duration.ofMinutes(2);

    private static final long PAUSE_MILLIS = 250;

    /** A server hangs up on a longer body that it refuses, so it is asked first. */
    private static final int SHORT_BODY = 1 << 15;

    private final ServerConnection connection;

    private interface Attempt<T> {
        T send() throws IOException;
    }

    /** Throws a {@link RefusedException} if the URL or the certificates cannot be used. It sends nothing yet. */
    public ServerClient(String url, Security security) {
        connection = new ServerConnection(url, security);
    }

    public String url() {
        return connection.url();
    }

    /** Submits a job, and returns its id once it is on the server's disk. */
    public String submit(JobFormat format, JobParameters parameters, byte[] body) throws InterruptedException {
        return submit(format, parameters, body, UUID.randomUUID().toString());
    }

    /** All submissions of one client with the same key make one job. */
    public String submit(JobFormat format, JobParameters parameters, byte[] body, String key)
            throws InterruptedException {
        StringJoiner query = new StringJoiner("&", "/jobs?", "");
        parameters.toQuery().forEach((name, value) -> query.add(name + "=" + ServerConnection.encode(value)));
        Map<String, String> headers = Map.of("Content-Type", format.contentType(), "Idempotency-Key", key);
        if (body.length > SHORT_BODY) {
            Map<String, String> question = Map.of("Idempotency-Key", key, "Whittle-Check-Length", "" + body.length);
            retry(() -> connection.post(query.toString(), question, new byte[0]), PATIENCE);
        }
        return retry(() -> connection.post(query.toString(), headers, body).text("id"), PATIENCE_ONCE_SENT);
    }

    /** The jobs that this client may see, the oldest first. */
    public List<JsonObject> jobs() throws InterruptedException {
        return retry(() -> connection.call("GET", "/jobs").objects("jobs"), PATIENCE);
    }

    /** Those of them that are queued or running. */
    public List<JsonObject> openJobs() throws InterruptedException {
        return retry(() -> connection.call("GET", "/jobs?open=true").objects("jobs"), PATIENCE);
    }

    /** Waits for a job's end, and returns the last line of its output. */
    public JsonObject result(String id) throws InterruptedException {
        AtomicReference<JsonObject> last = new AtomicReference<>();
        new OutputReader(connection, id, () -> false, last::set).run();
        return Objects.requireNonNull(last.get());
    }

    public JsonObject job(String id) throws InterruptedException {
        return retry(() -> connection.call("GET", path(id)), PATIENCE);
    }

    /** The body that the job was submitted with. */
    public byte[] model(String id) throws InterruptedException {
        return retry(
                () -> {
                    try (InputStream in = connection.get(path(id) + "/model")) {
                        return in.readAllBytes();
                    }
                },
                PATIENCE);
    }

    /** Returns once the job has ended, by this or by itself. */
    public JsonObject cancel(String id) throws InterruptedException {
        return retry(() -> connection.call("POST", path(id) + "/cancel"), PATIENCE);
    }

    /** Deletes a job that has ended, with its results. It may be gone already, as it is if the first answer was lost. */
    public void delete(String id) throws InterruptedException {
        try {
            retry(() -> connection.call("DELETE", path(id)), PATIENCE);
        } catch (RefusedException refusal) {
            if (!HttpStatusException.caused(refusal, HttpURLConnection.HTTP_NOT_FOUND)) {
                throw refusal;
            }
        }
    }

    /** Whether a call failed for want of an answer, so that the same call may succeed later. */
    public static boolean isUnanswered(RefusedException refusal) {
        return refusal.getCause() instanceof IOException;
    }

    /** Whether a submission was refused for its size, which says nothing about other jobs. */
    public static boolean isTooLarge(RefusedException refusal) {
        return HttpStatusException.caused(refusal, HttpURLConnection.HTTP_ENTITY_TOO_LARGE);
    }

    ServerConnection connection() {
        return connection;
    }

    static String path(String id) {
        if (!id.matches("[\\w-]+")) {
            throw new RefusedException("'" + id + "' is no job's id");
        }
        return "/jobs/" + id;
    }

    /**
     * Tries for {@link #PATIENCE}. A server that may have had the request, and has since gone or fallen silent, is given
     * longer than one that hangs up each time, which is how a refused certificate looks.
     */
    private <T> T retry(Attempt<T> request, Duration patienceOnceSent) throws InterruptedException {
        long firstFailureAt = Long.MAX_VALUE;
        boolean sent = false;
        while (true) {
            try {
                return request.send();
            } catch (IllegalArgumentException foreign) {
                throw new RefusedException(url() + " does not answer as a Whittle server does", foreign);
            } catch (IOException failure) {
                firstFailureAt = Math.min(firstFailureAt, System.nanoTime());
                sent |= !(failure instanceof ConnectException);
                boolean gone = failure instanceof ConnectException || failure instanceof SocketTimeoutException;
                Duration patience = sent && gone ? patienceOnceSent : PATIENCE;
                if (failure.getCause() instanceof CertificateException
                        || System.nanoTime() - firstFailureAt > patience.toNanos()) {
                    throw new RefusedException(connection.explain(failure), failure);
                }
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }
}
