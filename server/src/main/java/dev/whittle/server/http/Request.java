package dev.whittle.server.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsExchange;
import dev.whittle.client.json.Json;
import dev.whittle.server.jobs.Caller;
import dev.whittle.server.jobs.Rejection;
import dev.whittle.tls.Holder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.security.cert.X509Certificate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One HTTP exchange: who asks, what they ask, and the ways to answer. */
final class Request {
    static final String JSON = "application/json";
    private static final String POLICY = "default-src 'self'; img-src data:; frame-ancestors 'none'";

    /** Any other name may be a foreign site's, pointed at this machine (DNS rebinding). */
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(localhost|127(\\.\\d+){3}|\\[[0:]*:0*1])(:\\d+)?");

    private final HttpExchange exchange;

    Request(HttpExchange exchange) {
        this.exchange = exchange;
    }

    String method() {
        return exchange.getRequestMethod();
    }

    String path() {
        return Objects.toString(exchange.getRequestURI().getPath(), "");
    }

    @Nullable
    String header(String name) {
        return exchange.getRequestHeaders().getFirst(name);
    }

    InputStream body() {
        return exchange.getRequestBody();
    }

    Map<String, String> query() {
        Map<String, String> query = new LinkedHashMap<>();
        for (String pair :
                Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty() && query.put(decode(parts[0]), parts.length == 1 ? "true" : decode(parts[1])) != null) {
                throw new Rejection(
                        Rejection.Cause.MALFORMED, "the parameter '" + decode(parts[0]) + "' is given twice");
            }
        }
        return query;
    }

    /** A count in a header or the query. */
    static long count(String name, @Nullable String text, long otherwise) {
        if (text != null && !text.matches("\\d{1,18}")) {
            throw new Rejection(Rejection.Cause.MALFORMED, name + " takes a whole number, not '" + text + "'");
        }
        return text == null ? otherwise : Long.parseLong(text);
    }

    /**
     * Says who asks, and keeps web pages out. A browser names a page's origin whenever that changes something or reads
     * across sites, and it would send its user's certificate, so the rule holds under TLS too.
     */
    Caller authenticate(boolean loopbackOnly) throws IOException {
        String host = header("Host");
        if (loopbackOnly && host != null && !LOCAL_HOST.matcher(host).matches()) {
            throw new Rejection(Rejection.Cause.FORBIDDEN, "this server answers only as localhost");
        }
        if (!isRead() && (header("Origin") != null || header("Sec-Fetch-Site") != null)) {
            throw new Rejection(Rejection.Cause.FORBIDDEN, "a web page cannot submit, cancel or delete jobs");
        }
        if (!(exchange instanceof HttpsExchange secure)) {
            return Caller.ANYBODY;
        }
        Holder holder = Holder.of((X509Certificate) secure.getSSLSession().getPeerCertificates()[0]);
        String name = holder.role() == Holder.Role.NODE ? "node/" + holder.name() : holder.name();
        return new Caller(name, holder.role() == Holder.Role.ADMINISTRATOR);
    }

    boolean isRead() {
        return method().equals("GET") || method().equals("HEAD");
    }

    void requireMethod(String... allowed) {
        if (!List.of(allowed).contains(method())) {
            setHeader("Allow", String.join(", ", allowed));
            throw new Rejection(Rejection.Cause.WRONG_METHOD, path() + " takes " + String.join(" or ", allowed));
        }
    }

    void setHeader(String name, String value) {
        exchange.getResponseHeaders().set(name, value);
    }

    boolean isAnswered() {
        return exchange.getResponseCode() >= 0;
    }

    void answer(int code, Object json) throws IOException {
        answer(code, JSON, (Json.of(json) + "\n").getBytes(US_ASCII));
    }

    void answer(int code, String type, byte[] body) throws IOException {
        boolean empty = body.length == 0 || method().equals("HEAD");
        OutputStream out = begin(code, type, empty ? -1 : body.length);
        if (!empty) {
            out.write(body);
            out.flush();
        }
    }

    /** Sends the head of an answer. Its length is 0 if it is not known, and -1 if there is no body. */
    OutputStream begin(int code, String type, long length) throws IOException {
        setHeader("Content-Type", type);
        setHeader("Content-Security-Policy", POLICY);
        setHeader("X-Content-Type-Options", "nosniff");
        setHeader("Cache-Control", "no-store");
        exchange.sendResponseHeaders(code, length);
        return exchange.getResponseBody();
    }

    /** The JDK reads the bytes of a request line as Latin-1, and {@code curl} sends what is typed as it is. */
    private static String decode(String text) {
        return URLDecoder.decode(new String(text.getBytes(ISO_8859_1), UTF_8), UTF_8);
    }
}
