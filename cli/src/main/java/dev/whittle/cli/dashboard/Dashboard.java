package dev.whittle.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.whittle.bench.run.Standing;
import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.json.Json;
import dev.whittle.cli.json.ProgressJson;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server. It listens on loopback only, and no request changes anything. */
public final class Dashboard implements AutoCloseable {
    private static final int SAMPLE_MILLIS = 250;
    private static final int KEPT_EVENTS = 100;
    private static final int LAST_PORT = 65_535;
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String POLICY = "default-src 'self'; img-src data:; frame-ancestors 'none'";

    /** Any other name may be a foreign site's, pointed at this machine so that its scripts can read the status. */
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

    private final Subject subject;
    private final HttpServer server;
    private final ExecutorService handlers = Executors.newCachedThreadPool(Dashboard::daemon);
    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor(Dashboard::daemon);
    private final Deque<Map<String, @Nullable Object>> events = new ArrayDeque<>();
    private final long startNanos = System.nanoTime();

    private record Reply(int code, String type, String body) {}

    @SuppressWarnings("FutureReturnValueIgnored") // Sampling ends with its executor.
    private Dashboard(int port, Subject subject) {
        this.subject = subject;
        server = bind(port);
        server.setExecutor(handlers);
        server.createContext("/", this::handle);
        server.start();
        sampler.scheduleWithFixedDelay(subject::sample, 0, SAMPLE_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Here and below, port 0 is any free one, and one that cannot be used is a {@link UsageException}. */
    public static Dashboard ofSolve(int port, String title, Supplier<Progress> progress, ObjectiveScale scale) {
        return new Dashboard(port, new SolveSubject(title, progress, scale));
    }

    public static Dashboard ofCampaign(int port, Supplier<Standing> standing) {
        return new Dashboard(port, new CampaignSubject(standing));
    }

    public static Dashboard ofWorker(int port, String coordinator, BooleanSupplier ready) {
        return new Dashboard(port, new WorkerSubject(coordinator, ready));
    }

    public String url() {
        InetSocketAddress address = server.getAddress();
        return "http://" + new Address(address.getAddress().getHostAddress(), address.getPort()) + "/";
    }

    /** Handovers and bounds are too many to list, and show in the figures. */
    public void event(SolveEvent event) {
        if (event.kind() != SolveEvent.Kind.HANDED_OVER && event.kind() != SolveEvent.Kind.BOUND) {
            event(ProgressJson.of(event));
        }
    }

    /**
     * Adds an event to the page.
     *
     * @param event as {@code --json} prints it
     */
    public synchronized void event(Map<String, @Nullable Object> event) {
        Map<String, @Nullable Object> timed = new LinkedHashMap<>(event);
        timed.put("seconds", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos) / 1e3);
        events.add(timed);
        if (events.size() > KEPT_EVENTS) {
            events.remove();
        }
    }

    @Override
    public void close() {
        sampler.shutdownNow();
        server.stop(0);
        handlers.shutdownNow();
    }

    private static HttpServer bind(int port) {
        if (port < 0 || port > LAST_PORT) {
            throw new UsageException("--dashboard takes a port from 0 to " + LAST_PORT + ", not " + port);
        }
        try {
            return HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (IOException e) {
            throw new UsageException("cannot serve the dashboard on port " + port + ": " + e.getMessage(), e);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = reply(exchange);
            byte[] body = exchange.getRequestMethod().equals("HEAD")
                    ? new byte[0]
                    : reply.body().getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", reply.type());
            exchange.getResponseHeaders().set("Content-Security-Policy", POLICY);
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            exchange.sendResponseHeaders(reply.code(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Reply reply(HttpExchange exchange) throws IOException {
        String host = exchange.getRequestHeaders().getFirst("Host");
        if (host != null && !LOCAL_HOST.matcher(host).matches()) {
            return new Reply(403, TEXT, "The dashboard answers only as localhost.\n");
        }
        if (!exchange.getRequestMethod().matches("GET|HEAD")) {
            return new Reply(405, TEXT, "The dashboard is read-only.\n");
        }
        return switch (exchange.getRequestURI().getPath()) {
            case "/" -> resource("dashboard.html", "text/html");
            case "/dashboard.js" -> resource("dashboard.js", "text/javascript");
            case "/dashboard.css" -> resource("dashboard.css", "text/css");
            case "/status" -> new Reply(200, "application/json", status());
            case "/metrics" -> new Reply(200, Metrics.CONTENT_TYPE, metrics());
            case "/ready" -> subject.isReady() ? new Reply(200, TEXT, "ready\n") : new Reply(503, TEXT, "waiting\n");
            default -> new Reply(404, TEXT, "There are /, /status, /metrics and /ready.\n");
        };
    }

    private String status() {
        Map<String, @Nullable Object> status = subject.status();
        synchronized (this) {
            status.put("events", List.copyOf(events));
        }
        return Json.of(status) + "\n";
    }

    private String metrics() {
        Metrics metrics = new Metrics();
        subject.measure(metrics);
        return metrics.text();
    }

    private static Reply resource(String name, String type) throws IOException {
        try (InputStream content = requireNonNull(Dashboard.class.getResourceAsStream(name))) {
            return new Reply(200, type + "; charset=utf-8", new String(content.readAllBytes(), UTF_8));
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "whittle-dashboard");
        thread.setDaemon(true);
        return thread;
    }
}
