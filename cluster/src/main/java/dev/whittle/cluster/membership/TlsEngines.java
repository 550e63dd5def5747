package dev.whittle.cluster.membership;

import akka.remote.artery.tcp.SSLEngineProvider;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.tls.Tls;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import scala.Option;

/**
 * Gives Akka its TLS engines. The handshake checks all that there is to check: that one authority signed both
 * certificates. Akka says nothing of one that fails, so a worker that gives up names the cause as the application protocol
 * (ALPN) of a last handshake. Anyone can send that, so it only picks one of two fixed warnings, at a limited rate.
 */
final class TlsEngines implements SSLEngineProvider {
    static final String WITHOUT_TLS = "whittle-without-tls";
    static final String CERTIFICATE_REFUSED = "whittle-certificate-refused";

    private static final long QUIET_PERIOD = 1_000_000_000;

    private final SSLContext context;
    private final Consumer<SolveEvent> events;
    private long reportedAt = System.nanoTime() - QUIET_PERIOD;

    private TlsEngines(SSLContext context, Consumer<SolveEvent> events) {
        this.context = context;
        this.events = events;
    }

    static SSLEngineProviderSetup setup(SSLContext context, Consumer<SolveEvent> events) {
        return SSLEngineProviderSetup.create(system -> new TlsEngines(context, events));
    }

    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
        SSLEngine engine = Tls.engine(context, false);
        engine.setHandshakeApplicationProtocolSelector((handshake, protocols) -> {
            if (protocols.contains(WITHOUT_TLS)) {
                warn("it was started without --tls");
            } else if (protocols.contains(CERTIFICATE_REFUSED)) {
                warn("its certificate is from another authority, or one of the two certificates is out of date");
            }
            return "";
        });
        return engine;
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
        return Tls.engine(context, true);
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
        return Option.empty();
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
        return Option.empty();
    }

    private synchronized void warn(String reason) {
        if (System.nanoTime() - reportedAt >= QUIET_PERIOD) {
            reportedAt = System.nanoTime();
            events.accept(new SolveEvent(
                    SolveEvent.Kind.REFUSED, SolveEvent.COORDINATOR, "a worker was turned away: " + reason));
        }
    }
}
