package dev.whittle.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.server.jobs.Caller;
import dev.whittle.server.jobs.JobRegistry;
import dev.whittle.server.jobs.Rejection;
import dev.whittle.tls.Tls;
import dev.whittle.tls.TlsException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;

/** Listens for clients, over TLS with their certificates, or in the clear on loopback or a trusted network. */
public final class HttpInterface implements AutoCloseable {
    private static final int BACKLOG = 512;
    private static final int MOST_THREADS = 2 * JobRoutes.MOST_STREAMS;
    private static final int IDLE_THREAD_SECONDS = 10;

    /** The JDK's server reads these once, so they are set before the first is made, and never over the user's own. */
    private static final Map<String, String> SETTINGS = Map.of(
            "sun.net.httpserver.nodelay", "true",
            "sun.net.httpserver.maxReqTime", "1800");

    private final HttpServer server;
    private final boolean loopbackOnly;
    private final ExecutorService handlers = new ThreadPoolExecutor(
            0, MOST_THREADS, IDLE_THREAD_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), HttpInterface::daemon);

    /** Binds the address, or throws a {@link RefusedException}. Requests wait until it is {@linkplain #start started}. */
    public HttpInterface(Address address, Security security) {
        SETTINGS.forEach(System.getProperties()::putIfAbsent);
        InetSocketAddress socket = new InetSocketAddress(address.host(), address.port());
        if (socket.isUnresolved()) {
            throw new RefusedException("the host " + address.host() + " is unknown");
        }
        loopbackOnly = security.certificates() == null && socket.getAddress().isLoopbackAddress();
        if (!loopbackOnly && security.equals(Security.LOOPBACK_ONLY)) {
            throw new RefusedException(address + " is not a loopback address: protect the server with --tls DIR "
                    + "(see `whittle certs`), or pass --insecure on a network that you trust");
        }
        try {
            Path certificates = security.certificates();
            server = certificates == null
                    ? HttpServer.create(socket, BACKLOG)
                    : secure(socket, Tls.loadForHttp(certificates));
        } catch (TlsException unusable) {
            throw new RefusedException(String.valueOf(unusable.getMessage()), unusable);
        } catch (IOException taken) {
            throw new RefusedException("cannot listen on " + address + ": " + taken.getMessage(), taken);
        }
    }

    public void start(JobRegistry registry, PageSource pages) {
        JobRoutes routes = new JobRoutes(registry);
        server.setExecutor(handlers);
        server.createContext("/", exchange -> {
            try (exchange) {
                handle(new Request(exchange), routes, pages);
            }
        });
        server.start();
    }

    /** The port that was bound. */
    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        handlers.shutdownNow();
    }

    private void handle(Request request, JobRoutes routes, PageSource pages) throws IOException {
        try {
            Caller caller = request.authenticate(loopbackOnly);
            if (request.path().startsWith(JobRoutes.PREFIX)) {
                routes.handle(request, caller);
            } else {
                request.requireMethod("GET", "HEAD");
                PageSource.Reply reply = pages.get(request.path(), caller);
                request.answer(reply.code(), reply.type(), reply.body().getBytes(UTF_8));
            }
        } catch (Rejection rejection) {
            request.answer(rejection.code(), Map.of("error", String.valueOf(rejection.getMessage())));
        } catch (IOException | RuntimeException failure) {
            if (request.isAnswered()) {
                throw failure;
            }
            request.answer(500, Map.of("error", "the server failed: " + failure));
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private static HttpsServer secure(InetSocketAddress socket, SSLContext tls) throws IOException {
        HttpsServer secure = HttpsServer.create(socket, BACKLOG);
        secure.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters connection) {
                connection.setSSLParameters(Tls.engine(tls, false).getSSLParameters());
            }
        });
        return secure;
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "whittle-http");
        thread.setDaemon(true);
        return thread;
    }
}
