package dev.whittle.cluster.membership;

import dev.whittle.cluster.job.Address;
import dev.whittle.tls.Refusals;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** Looks at a coordinator's port through plain sockets, as Akka says nothing of why a connection fails. */
final class PortProbe {
    private static final int TIMEOUT_MILLIS = 2_000;
    private static final int SILENCE_MILLIS = 300;

    private PortProbe() {}

    static boolean isOpen(Address address) {
        try (Socket socket = connect(address)) {
            return socket.isConnected();
        } catch (IOException closed) {
            return false;
        }
    }

    /** What is wrong about TLS between this node and another, if anything can be seen to be. */
    static Optional<String> objection(Address address, @Nullable SSLContext tls) {
        if (hangsUpUnasked(address)) {
            return Optional.empty();
        }
        try (Socket socket = connect(address)) {
            return tls == null ? demandForTls(socket) : faultInTls(socket, tls);
        } catch (IOException | GeneralSecurityException inconclusive) {
            return Optional.empty();
        }
    }

    /** Tells the other node, through {@link TlsEngines}, that this one gives up after an {@link #objection}. */
    static void announceRefusal(Address address, @Nullable SSLContext tls) {
        try (Socket socket = connect(address);
                SSLSocket secure = secure(socket, tls == null ? SSLContext.getDefault() : tls)) {
            SSLParameters parameters = secure.getSSLParameters();
            parameters.setApplicationProtocols(
                    new String[] {tls == null ? TlsEngines.WITHOUT_TLS : TlsEngines.CERTIFICATE_REFUSED});
            secure.setSSLParameters(parameters);
            secure.startHandshake();
        } catch (IOException | GeneralSecurityException expected) {
            // The first message of the handshake has said it all.
        }
    }

    /** A proxy does so while there is nobody behind it, and that says nothing about TLS. */
    private static boolean hangsUpUnasked(Address address) {
        try (Socket socket = connect(address)) {
            socket.setSoTimeout(SILENCE_MILLIS);
            return socket.getInputStream().read() < 0;
        } catch (IOException failure) {
            return !(failure instanceof SocketTimeoutException);
        }
    }

    private static Optional<String> demandForTls(Socket socket) throws IOException, GeneralSecurityException {
        try (SSLSocket secure = secure(socket, SSLContext.getDefault())) {
            secure.startHandshake();
        } catch (SSLException failure) {
            if (!(failure.getCause() instanceof CertificateException)) {
                return Optional.empty();
            }
        }
        return Optional.of("it demands TLS: start the worker with --tls DIR, and a certificate from its authority");
    }

    private static Optional<String> faultInTls(Socket socket, SSLContext tls) {
        String hangUp = "it does not speak TLS: start both nodes with --tls, or both without";
        try (SSLSocket secure = secure(socket, tls)) {
            secure.startHandshake();
            // In TLS 1.3 a client learns only after the handshake that its certificate was refused.
            hangUp = "it does not accept this worker's certificate";
            return secure.getInputStream().read() < 0 ? Optional.of(hangUp) : Optional.empty();
        } catch (IOException failure) {
            if (failure instanceof SocketTimeoutException || failure.getCause() instanceof SocketTimeoutException) {
                return Optional.empty();
            }
            boolean hungUp = !(failure instanceof SSLException) || failure.getCause() instanceof IOException;
            return hungUp ? Optional.of(hangUp) : Refusals.explain(failure);
        }
    }

    private static SSLSocket secure(Socket socket, SSLContext context) throws IOException {
        return (SSLSocket) context.getSocketFactory().createSocket(socket, null, socket.getPort(), true);
    }

    private static Socket connect(Address address) throws IOException {
        Socket socket = new Socket();
        try {
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.connect(new InetSocketAddress(address.host(), address.port()), TIMEOUT_MILLIS);
            return socket;
        } catch (IOException failure) {
            socket.close();
            throw failure;
        }
    }
}
