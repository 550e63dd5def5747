package dev.whittle.tls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest {
    private static final int BUFFER_BYTES = 1 << 16;

    @TempDir
    Path root;

    private final ByteBuffer toServer = ByteBuffer.allocate(BUFFER_BYTES);
    private final ByteBuffer toClient = ByteBuffer.allocate(BUFFER_BYTES);
    private Path first;
    private Path second;

    @BeforeEach
    void makeAuthority() throws TlsException {
        first = root.resolve("first");
        second = root.resolve("a b/second");
        Certificates.create(first);
    }

    @Test
    void aClientIsKnownToAServerButCannotJoinOrServe() throws Exception {
        Holder boss = new Holder("boss, OU=x", Holder.Role.ADMINISTRATOR);
        Certificates.issue(first, second, boss, List.of());
        SSLEngine server = Tls.engine(Tls.loadForHttp(first), false);
        shakeHands(Tls.engine(Tls.loadForHttp(second), true), server);
        assertEquals(boss, Holder.of((X509Certificate) server.getSession().getPeerCertificates()[0]));

        assertRefused("is a client's certificate", () -> Tls.load(second));
        for (boolean joins : new boolean[] {true, false}) {
            toServer.clear();
            toClient.clear();
            SSLEngine node = Tls.engine(Tls.load(first), !joins);
            SSLEngine client = Tls.engine(Tls.loadForHttp(second), joins);
            SSLException refusal =
                    assertThrows(SSLException.class, () -> shakeHands(joins ? client : node, joins ? node : client));
            assertInstanceOf(CertificateException.class, refusal.getCause());
        }
    }

    @Test
    void nodesOfOneAuthorityKnowEachOther() throws Exception {
        Certificates.issue(first, second, "#worker, rack=7");
        SSLEngine client = Tls.engine(Tls.load(second), true);
        SSLEngine server = Tls.engine(Tls.load(first), false);
        shakeHands(client, server);
        assertEquals(
                "CN=\\#worker\\, rack\\=7",
                server.getSession().getPeerPrincipal().getName());
        assertEquals("CN=node", client.getSession().getPeerPrincipal().getName());
        assertEquals("TLSv1.3", client.getSession().getProtocol());
        assertFalse(Files.exists(second.resolve("ca.key")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsFilesAsWindowsSavesThem(String encoding) throws Exception {
        Certificates.issue(first, second, "worker");
        for (String name : List.of("ca.crt", "tls.crt", "tls.key")) {
            String text = Files.readString(second.resolve(name));
            Files.writeString(second.resolve(name), "\uFEFF" + text.replace("\n", "\r\n"), Charset.forName(encoding));
        }
        SSLEngine server = Tls.engine(Tls.load(first), false);
        shakeHands(Tls.engine(Tls.load(second), true), server);
        assertEquals("CN=worker", server.getSession().getPeerPrincipal().getName());
    }

    @Test
    void keysArePrivateToTheirOwner() throws IOException {
        assumeTrue(root.getFileSystem().supportedFileAttributeViews().contains("posix"));
        for (String key : List.of("ca.key", "tls.key")) {
            assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(first.resolve(key))));
        }
    }

    @Test
    void anotherAuthorityIsExplainedToBothSides() throws Exception {
        Certificates.create(second);
        SSLEngine client = Tls.engine(Tls.load(second), true);
        SSLEngine server = Tls.engine(Tls.load(first), false);
        assertExplained("comes from another authority", () -> shakeHands(client, server));
        assertExplained("does not accept this node's certificate", () -> shakeHands(client, server));
    }

    @Test
    void serverRefusesAStrangerThatTrustsIt() throws Exception {
        Certificates.create(second);
        Files.write(second.resolve("ca.crt"), Files.readAllBytes(first.resolve("ca.crt")), StandardOpenOption.APPEND);
        SSLEngine client = Tls.engine(Tls.load(second), true);
        SSLEngine server = Tls.engine(Tls.load(first), false);
        assertExplained("no certificate from this node's authority", () -> shakeHands(client, server));
    }

    @Test
    void plainTextIsExplained() throws Exception {
        SSLEngine server = Tls.engine(Tls.load(first), false);
        ByteBuffer greeting = StandardCharsets.US_ASCII.encode("AKKA and no handshake at all");
        assertExplained("does not speak TLS:", () -> server.unwrap(greeting, ByteBuffer.allocate(BUFFER_BYTES)));
        assertEquals(Optional.empty(), Refusals.explain(new IOException("Connection refused")));
    }

    @Test
    void nothingIsOverwritten() throws IOException {
        String key = Files.readString(first.resolve("tls.key"));
        assertRefused("already holds", () -> Certificates.create(first));
        assertRefused("already holds", () -> Certificates.issue(first, first, "again"));
        assertRefused("not a directory", () -> Certificates.create(first.resolve("tls.key")));
        assertEquals(key, Files.readString(first.resolve("tls.key")));
    }

    @Test
    void onlyTheAuthorityIssues() throws IOException {
        assertRefused("1 to 64 characters", () -> Certificates.issue(first, second, " "));
        Certificates.issue(first, second, "worker");
        assertRefused("ca.key is missing", () -> Certificates.issue(second, root.resolve("third"), "worker"));
    }

    @Test
    void certificatesOutsideTheirDatesAreRefused() throws IOException {
        Certificates.create(second, List.of(), Instant.now().minus(Duration.ofDays(4000)));
        assertRefused("tls.crt expired at", () -> Tls.load(second));
        Certificates.create(root.resolve("early"), List.of(), Instant.now().plus(Duration.ofDays(3)));
        assertRefused("check this machine's clock", () -> Tls.load(root.resolve("early")));
    }

    @Test
    void mixedAndDamagedFilesAreNamed() throws IOException {
        assertRefused("ca.crt is missing", () -> Tls.load(second));
        Certificates.create(second);
        Files.copy(first.resolve("ca.crt"), second.resolve("ca.crt"), StandardCopyOption.REPLACE_EXISTING);
        assertRefused("no node's certificate from the authority", () -> Tls.load(second));
        Path key = second.resolve("tls.key");
        Files.copy(first.resolve("tls.key"), key, StandardCopyOption.REPLACE_EXISTING);
        assertRefused("tls.key is not the key of", () -> Tls.load(second));
        Files.writeString(key, Files.readString(key).substring(0, 60));
        assertRefused("tls.key is damaged", () -> Tls.load(second));
        Files.writeString(key, "");
        assertRefused("no unencrypted private key", () -> Tls.load(second));
        Files.writeString(second.resolve("tls.crt"), "nonsense");
        assertRefused("tls.crt holds no certificate", () -> Tls.load(second));
    }

    private static void assertRefused(String phrase, Executable action) {
        String message = assertThrows(TlsException.class, action).getMessage();
        assertTrue(message.contains(phrase), message);
    }

    private static void assertExplained(String phrase, Executable action) {
        String reason =
                Refusals.explain(assertThrows(SSLException.class, action)).orElseThrow();
        assertTrue(reason.contains(phrase), reason);
    }

    /** Runs a handshake in memory. After one side has failed, a second call delivers its alert to the other. */
    private void shakeHands(SSLEngine client, SSLEngine server) throws SSLException {
        boolean moved;
        do {
            moved = pass(client, toServer, server);
            moved |= pass(server, toClient, client);
        } while (moved);
    }

    /** Moves one record each onto and off the wire, if there is one. */
    private static boolean pass(SSLEngine from, ByteBuffer wire, SSLEngine to) throws SSLException {
        int moved = from.wrap(ByteBuffer.allocate(0), wire).bytesProduced();
        moved += to.unwrap(wire.flip(), ByteBuffer.allocate(BUFFER_BYTES)).bytesConsumed();
        wire.compact();
        while (to.getHandshakeStatus() == HandshakeStatus.NEED_TASK) {
            to.getDelegatedTask().run();
        }
        return moved > 0;
    }
}
