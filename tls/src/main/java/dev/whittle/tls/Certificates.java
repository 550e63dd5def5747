package dev.whittle.tls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.List;

/**
 * Makes certificate directories. A node needs {@code ca.crt}, {@code tls.crt} and {@code tls.key}. The authority's
 * {@code ca.key} is needed only to issue further certificates. No file is ever overwritten.
 */
public final class Certificates {
    private static final int LONGEST_NAME = 64;
    private static final List<String> ALL_FILES = List.of(
            PemFiles.AUTHORITY_CERTIFICATE, PemFiles.AUTHORITY_KEY, PemFiles.NODE_CERTIFICATE, PemFiles.NODE_KEY);

    private interface Filling {
        void run() throws IOException, GeneralSecurityException;
    }

    private Certificates() {}

    /** Makes a new authority, and a first node's certificate beside it. */
    public static void create(Path directory) throws TlsException {
        create(directory, List.of());
    }

    /** The same, with the node's host names and addresses in its certificate, as browsers and {@code curl} want them. */
    public static void create(Path directory, List<String> hosts) throws TlsException {
        create(directory, hosts, Instant.now());
    }

    /** Makes a directory for one more node, without the authority's key. */
    public static void issue(Path authorityDirectory, Path nodeDirectory, String name) throws TlsException {
        issue(authorityDirectory, nodeDirectory, new Holder(name, Holder.Role.NODE), List.of());
    }

    /** Makes a directory for a node or a client. Only a node has hosts. */
    public static void issue(Path authorityDirectory, Path nodeDirectory, Holder holder, List<String> hosts)
            throws TlsException {
        String name = holder.name();
        requireHosts(hosts);
        if (holder.role() != Holder.Role.NODE
                && name.chars().anyMatch(letter -> letter == '/' || Character.isISOControl(letter))) {
            throw new TlsException("a client's name cannot have a slash or a control character");
        }
        if (name.isBlank() || name.length() > LONGEST_NAME) {
            throw new TlsException("a certificate's name must have 1 to " + LONGEST_NAME + " characters");
        }
        Path key = authorityDirectory.resolve(PemFiles.AUTHORITY_KEY);
        if (Files.notExists(key)) {
            throw new TlsException(key + " is missing: only the directory that `whittle certs` made first can issue"
                    + " further certificates");
        }
        Authority authority =
                new Authority(Identity.read(key, authorityDirectory.resolve(PemFiles.AUTHORITY_CERTIFICATE)));
        fill(nodeDirectory, () -> writeNode(nodeDirectory, authority, holder, hosts, Instant.now()));
    }

    static void create(Path directory, List<String> hosts, Instant now) throws TlsException {
        requireHosts(hosts);
        fill(directory, () -> {
            Authority authority = Authority.create(now);
            PemFiles.write(
                    directory.resolve(PemFiles.AUTHORITY_KEY),
                    authority.identity().key());
            writeNode(directory, authority, new Holder("node", Holder.Role.NODE), hosts, now);
        });
    }

    private static void requireHosts(List<String> hosts) throws TlsException {
        for (String host : hosts) {
            if (!host.matches("(\\*\\.)?[\\w-]+(\\.[\\w-]+)*|[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,}")) {
                throw new TlsException("'" + host + "' is not a host's name or address");
            }
        }
    }

    private static void writeNode(Path directory, Authority authority, Holder holder, List<String> hosts, Instant now)
            throws IOException, GeneralSecurityException {
        Identity node = authority.issue(holder, hosts, now);
        PemFiles.write(
                directory.resolve(PemFiles.AUTHORITY_CERTIFICATE),
                authority.identity().chain());
        PemFiles.write(directory.resolve(PemFiles.NODE_KEY), node.key());
        PemFiles.write(directory.resolve(PemFiles.NODE_CERTIFICATE), node.chain());
    }

    private static void fill(Path directory, Filling filling) throws TlsException {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new TlsException(directory + " is not a directory");
        }
        for (String name : ALL_FILES) {
            if (Files.exists(directory.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new TlsException(
                        directory + " already holds " + name + ", which is left as it is: choose another directory");
            }
        }
        try {
            Files.createDirectories(directory);
            filling.run();
        } catch (IOException failure) {
            throw new TlsException("cannot write to " + directory + ": " + PemFiles.reason(failure), failure);
        } catch (GeneralSecurityException failure) {
            throw new TlsException("cannot make a certificate: " + failure.getMessage(), failure);
        }
    }
}
