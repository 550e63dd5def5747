package dev.whittle.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.whittle.bench.run.CampaignStatus;
import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.json.ProgressJson;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.server.http.PageSource;
import dev.whittle.server.jobs.Caller;
import java.io.IOException;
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
import org.jspecify.annotations.Nullable;

/** The HTTP server of the live page, the status and the metrics. No request changes anything. */
public final class Dashboard implements AutoCloseable {
    private static final int SAMPLE_MILLIS = 250;
    private static final int KEPT_EVENTS = 100;
    private static final String POLICY = "default-src 'self'; img-src data:; frame-ancestors 'none'";

    private final DashboardAddress address;
    private final StatusSource source;
    private final HttpServer server;
    private final ExecutorService handlers = Executors.newCachedThreadPool(Dashboard::daemon);
    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor(Dashboard::daemon);
    private final Deque<Map<String, @Nullable Object>> events = new ArrayDeque<>();
    private final long startNanos = System.nanoTime();

    @SuppressWarnings("FutureReturnValueIgnored") // Sampling ends with its executor.
    private Dashboard(DashboardAddress address, StatusSource source) {
        this.source = source;
        this.address = address;
        server = bind(address.socket());
        server.setExecutor(handlers);
        server.createContext("/", this::handle);
        server.start();
        sampler.scheduleWithFixedDelay(source::sample, 0, SAMPLE_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Here and below, an address that cannot be used is a {@link UsageException}. */
    public static Dashboard ofSolve(
            DashboardAddress address, String title, Supplier<Progress> progress, ObjectiveScale scale) {
        return new Dashboard(address, new SolveStatusSource(title, progress, scale));
    }

    public static Dashboard ofCampaign(DashboardAddress address, Supplier<CampaignStatus> status) {
        return new Dashboard(address, new CampaignStatusSource(status));
    }

    public static Dashboard ofWorker(DashboardAddress address, String coordinator, BooleanSupplier ready) {
        return new Dashboard(address, new WorkerStatusSource(coordinator, ready));
    }

    /** It shows all jobs, as it is only for this machine. */
    public static Dashboard ofServer(DashboardAddress address, ServerPages pages) {
        return new Dashboard(address, pages.source(Caller.ANYBODY));
    }

    public String url() {
        return address.url(server.getAddress().getPort());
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

    private static HttpServer bind(InetSocketAddress socket) {
        try {
            return HttpServer.create(socket, 0);
        } catch (IOException e) {
            String place = "port " + socket.getPort() + " of " + socket.getHostString();
            throw new UsageException("cannot serve the dashboard on " + place + ": " + e.getMessage(), e);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            PageSource.Reply reply = reply(exchange);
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

    private PageSource.Reply reply(HttpExchange exchange) throws IOException {
        String host = exchange.getRequestHeaders().getFirst("Host");
        String path = exchange.getRequestURI().getPath();
        if (!address.allows(exchange.getRemoteAddress().getAddress(), host, path)) {
            String others = address.sharesMetrics() ? " Others get /metrics and /ready." : "";
            return new PageSource.Reply(
                    403, DashboardRoutes.TEXT, "The dashboard answers only as localhost." + others + "\n");
        }
        if (!exchange.getRequestMethod().matches("GET|HEAD")) {
            return new PageSource.Reply(405, DashboardRoutes.TEXT, "The dashboard is read-only.\n");
        }
        return DashboardRoutes.reply(source, path, events());
    }

    private synchronized List<?> events() {
        return List.copyOf(events);
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "whittle-dashboard");
        thread.setDaemon(true);
        return thread;
    }
}
