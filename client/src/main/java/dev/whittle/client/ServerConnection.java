package dev.whittle.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.tls.Refusals;
import dev.whittle.tls.Tls;
import dev.whittle.tls.TlsException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Requests to one server. It uses {@link HttpURLConnection}, which starts several times faster than the JDK's newer
 * client. What the server refuses is a {@link RefusedException}, and what may pass is an {@link IOException}.
 */
final class ServerConnection {
    private static final int CONNECT_MILLIS = 5_000;

    /** A stream has a line each second. */
    private static final int SILENCE_MILLIS = 15_000;

    /** What a proxy says while there is no server behind it, and the server itself while it stops or is too busy. */
    private static final Set<Integer> PASSING = Set.of(502, 503, 504);

    private final String url;
    private final @Nullable SSLSocketFactory tls;

    /** Without a scheme, the URL has the one that fits the security. */
    ServerConnection(String given, Security security) {
        Path certificates = security.certificates();
        URI uri = parse(given.contains("://") ? given : (certificates == null ? "http://" : "https://") + given);
        url = uri.toString().replaceAll("/+$", "");
        if (!uri.getScheme().equals("https")) {
            if (certificates != null) {
                throw new RefusedException("with --tls, the server's URL must begin with https://");
            }
            requireProtection(uri, security);
            tls = null;
        } else if (certificates == null) {
            throw new RefusedException(url + " needs a client's certificate: pass --tls DIR (see `whittle certs`)");
        } else {
            try {
                tls = Tls.loadForHttp(certificates).getSocketFactory();
            } catch (TlsException unusable) {
                throw new RefusedException(String.valueOf(unusable.getMessage()), unusable);
            }
        }
    }

    String url() {
        return url;
    }

    JsonObject call(String method, String path) throws IOException {
        return json(open(method, path));
    }

    JsonObject post(String path, Map<String, String> headers, byte[] body) throws IOException {
        HttpURLConnection request = open("POST", path);
        headers.forEach(request::setRequestProperty);
        request.setDoOutput(true);
        request.setFixedLengthStreamingMode(body.length);
        try {
            request.connect();
        } catch (SocketTimeoutException unanswered) {
            throw new ConnectException(unanswered.getMessage());
        }
        try (OutputStream out = request.getOutputStream()) {
            out.write(body);
        }
        return json(request);
    }

    InputStream get(String path) throws IOException {
        return answer(open("GET", path));
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    /** Why a request failed, for users. */
    String explain(IOException failure) {
        String reason = failure instanceof UnknownHostException
                ? "the host is unknown"
                : Refusals.explain(failure).orElse(Objects.toString(failure.getMessage(), failure.toString()));
        boolean hungUp = failure instanceof SocketException && !(failure instanceof ConnectException);
        String hint = tls == null ? "does it demand TLS?" : "does it accept this certificate?";
        return "cannot reach the server at " + url + ": " + reason + (hungUp ? " (" + hint + ")" : "");
    }

    private HttpURLConnection open(String method, String path) throws IOException {
        HttpURLConnection request =
                (HttpURLConnection) URI.create(url + "/v1" + path).toURL().openConnection();
        if (request instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(tls);
            secure.setHostnameVerifier(AnyHost.VERIFIER);
        }
        request.setRequestMethod(method);
        request.setInstanceFollowRedirects(false);
        request.setConnectTimeout(CONNECT_MILLIS);
        request.setReadTimeout(SILENCE_MILLIS);
        return request;
    }

    private JsonObject json(HttpURLConnection request) throws IOException {
        try (InputStream in = answer(request)) {
            return JsonObject.parse(new String(in.readAllBytes(), UTF_8));
        }
    }

    private InputStream answer(HttpURLConnection request) throws IOException {
        int code = request.getResponseCode();
        if (code >= HttpURLConnection.HTTP_OK && code < HttpURLConnection.HTTP_MULT_CHOICE) {
            return request.getInputStream();
        }
        String error = error(request, code);
        if (code < 0 || PASSING.contains(code)) {
            throw new IOException(error);
        }
        throw new RefusedException(error, new HttpStatusException(code));
    }

    private String error(HttpURLConnection request, int code) {
        try (InputStream in = request.getErrorStream()) {
            return JsonObject.parse(in == null ? "" : new String(in.readAllBytes(), UTF_8))
                    .text("error");
        } catch (IOException | IllegalArgumentException notOurs) {
            return url + " answers with the code " + code + ", and not as a Whittle server does";
        }
    }

    private static URI parse(String text) {
        try {
            URI uri = new URI(text);
            if (uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && uri.getRawQuery() == null
                    && uri.getRawFragment() == null
                    && uri.getScheme().matches("https?")) {
                return uri;
            }
        } catch (URISyntaxException malformed) {
            // The same advice serves.
        }
        throw new RefusedException("'" + text + "' is no server's URL, such as https://HOST:PORT");
    }

    private static void requireProtection(URI uri, Security security) {
        try {
            if (security.insecure() || InetAddress.getAllByName(uri.getHost())[0].isLoopbackAddress()) {
                return;
            }
        } catch (UnknownHostException unknown) {
            throw new RefusedException("the host " + uri.getHost() + " is unknown", unknown);
        }
        throw new RefusedException(uri + " is not a loopback address: use https:// with --tls DIR, or pass --insecure "
                + "on a network that you trust");
    }

    /** As among nodes, the server is trusted for the authority that signed its certificate, whatever its name. */
    private enum AnyHost implements HostnameVerifier {
        VERIFIER;

        @Override
        public boolean verify(String host, SSLSession session) {
            return true;
        }
    }
}
