package dev.whittle.tls;

import java.io.IOException;

/** Certificates that cannot be made or used, with the reason in words for the user. */
public final class TlsException extends IOException {
    private static final long serialVersionUID = 1;

    TlsException(String message) {
        super(message);
    }

    TlsException(String message, Throwable cause) {
        super(message, cause);
    }
}
