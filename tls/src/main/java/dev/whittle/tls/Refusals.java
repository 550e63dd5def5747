package dev.whittle.tls;

import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** Says in plain words why a TLS connection was refused, by this node or by the other. */
public final class Refusals {
    /** A cause that the platform gives away only by a phrase of its message. */
    private record Symptom(Pattern phrase, String reason) {
        Symptom(String phrase, String reason) {
            this(Pattern.compile(phrase), reason);
        }
    }

    private static final String SAME_AUTHORITY =
            "give both nodes directories that come from the same `whittle certs` directory";

    private static final List<Symptom> SYMPTOMS = List.of(
            new Symptom(
                    "Received fatal alert: certificate_expired",
                    "the other node takes this node's certificate for expired: check both clocks"),
            new Symptom(
                    "Received fatal alert: (certificate_|bad_certificate|unknown_ca|unsupported_certificate)",
                    "the other node does not accept this node's certificate: " + SAME_AUTHORITY),
            new Symptom(
                    "Empty (client|server) certificate chain",
                    "the other node has no certificate from this node's authority: " + SAME_AUTHORITY),
            new Symptom(
                    "(?i)plaintext connection|unrecognized (ssl message|record version)|not an SSL/TLS record",
                    "the other node does not speak TLS: start both with --tls, or both without"),
            new Symptom("protocol_version|protocol version", "the other side does not speak TLS 1.3"));

    private Refusals() {}

    /** The reason, or nothing if the failure has nothing to do with TLS. */
    public static Optional<String> explain(Throwable failure) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable cause = failure; cause != null && !causes.contains(cause); cause = cause.getCause()) {
            causes.add(cause);
        }
        if (causes.stream().anyMatch(Refusals::isAboutDates)) {
            return Optional.of("the other node's certificate has expired or is not yet valid: check both clocks");
        }
        if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
            return Optional.of("the other node's certificate comes from another authority: " + SAME_AUTHORITY);
        }
        return causes.stream()
                .filter(SSLException.class::isInstance)
                .findFirst()
                .map(cause -> describe(String.valueOf(cause.getMessage())));
    }

    private static boolean isAboutDates(Throwable cause) {
        return cause instanceof CertificateExpiredException || cause instanceof CertificateNotYetValidException;
    }

    private static String describe(String message) {
        return SYMPTOMS.stream()
                .filter(symptom -> symptom.phrase().matcher(message).find())
                .map(Symptom::reason)
                .findFirst()
                .orElse("the TLS connection failed: " + message);
    }
}
