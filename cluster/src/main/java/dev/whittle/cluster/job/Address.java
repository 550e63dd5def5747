package dev.whittle.cluster.job;

/** A host, by name or number, and a TCP port. Port 0 asks for any free one. */
public record Address(String host, int port) {
    private static final int LAST_PORT = 65_535;

    public Address {
        if (!host.matches("[\\w.:%-]+")) {
            throw new IllegalArgumentException("'" + host + "' is not a host's name or address");
        }
        if (port < 0 || port > LAST_PORT) {
            throw new IllegalArgumentException(
                    "a port lies between 0 and " + LAST_PORT + ", but " + port + " does not");
        }
    }

    /** Reads {@code HOST:PORT}, with an IPv6 address in square brackets. */
    public static Address parse(String text) {
        if (!text.matches("(\\[[^\\]]+]|[^:\\[\\]]+):\\d{1,5}")) {
            throw new IllegalArgumentException("'" + text + "' is not of the form HOST:PORT");
        }
        int colon = text.lastIndexOf(':');
        String host = text.startsWith("[") ? text.substring(1, colon - 1) : text.substring(0, colon);
        return new Address(host, Integer.parseInt(text.substring(colon + 1)));
    }

    /** The host as it stands in a URL. */
    public String bracketedHost() {
        return host.contains(":") ? "[" + host + "]" : host;
    }

    @Override
    public String toString() {
        return bracketedHost() + ":" + port;
    }
}
