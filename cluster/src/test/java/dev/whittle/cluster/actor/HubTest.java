package dev.whittle.cluster.actor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.Worker;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;
import dev.whittle.cluster.testkit.Background;
import dev.whittle.cluster.testkit.EchoCluster;
import dev.whittle.cluster.testkit.Loopback;
import dev.whittle.cluster.tls.Certificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HubTest {
    @TempDir
    static Path directory;

    @Test
    void carriesMessagesFarLargerThanAFrameAndSeesAWorkerLeave() throws Exception {
        try (EchoCluster cluster = new EchoCluster()) {
            for (int size : new int[] {0, 1, 128 * 1024, 128 * 1024 + 1, 20_000_000}) {
                byte[] message = new byte[size];
                new SplittableRandom(size).nextBytes(message);
                assertArrayEquals(message, cluster.echo(message));
            }
            assertTrue(cluster.drain());
        }
    }

    @Test
    void admitsAWorkerWithAnotherCertificateFromTheSameAuthority() throws Exception {
        Security authority = certificates("shared");
        Certificates.issue(directory.resolve("shared"), directory.resolve("issued"), "second");
        try (EchoCluster cluster = new EchoCluster(authority, Security.tls(directory.resolve("issued")))) {
            byte[] message = new byte[500_000];
            assertArrayEquals(message, cluster.echo(message));
        }
    }

    @Test
    void tellsAWorkerThatItsCertificateIsFromAnotherAuthority() throws Exception {
        assertTurnedAway(certificates("ours"), certificates("theirs"), "another authority");
    }

    @Test
    void tellsAWorkerWithoutTlsThatItNeedsIt() throws Exception {
        assertTurnedAway(certificates("hub"), Security.LOOPBACK_ONLY, "demands TLS");
    }

    @Test
    void tellsAWorkerWithTlsThatTheCoordinatorHasNone() throws Exception {
        assertTurnedAway(Security.LOOPBACK_ONLY, certificates("worker"), "does not speak TLS");
    }

    @Test
    void doesNotTakeAProxyWithNobodyBehindItForACoordinatorWithoutTls() throws Exception {
        SSLContext tls = Site.loadTls(certificates("patient"));
        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Address address = new Address("127.0.0.1", proxy.getLocalPort());
            CompletableFuture<Boolean> hangingUp = Background.call(() -> hangUpOnce(proxy));
            Optional<String> objection = Probe.objection(address, tls);

            assertTrue(hangingUp.join());
            assertEquals(Optional.empty(), objection);
        }
    }

    @Test
    void tellsBothSidesOfAnotherVersionOrAMissingService() {
        List<Event> events = new CopyOnWriteArrayList<>();
        Listening listening = Listening.on(Loopback.ANY_PORT, Security.LOOPBACK_ONLY);
        try (Hub hub = Hub.open(listening, EchoCluster.Echo.MIRROR, events::add)) {
            Joining joining = Joining.to(new Address("localhost", hub.address().port()), Security.LOOPBACK_ONLY);
            Spoke newer = new Spoke(joining, 1, List.of(EchoCluster.Echo.MIRROR), event -> {}, "Whittle 99");
            assertRefused(newer::run, "the worker Whittle 99");
            assertRefused(new Spoke(joining, 1, List.of(), event -> {})::run, "cannot run jobs of the kind 'echo'");
        }
        assertEquals(
                2,
                events.stream()
                        .filter(event -> event.kind() == Event.Kind.REFUSED)
                        .count());
    }

    @Test
    void refusesAnUnprotectedAddressBeforeItTouchesTheNetwork() {
        Address everywhere = new Address("0.0.0.0", Loopback.freeAddress().port());
        Security none = Security.LOOPBACK_ONLY;
        assertRefused(() -> new Hub.Plan(Listening.on(everywhere, none)), "--insecure");
        assertRefused(() -> new Hub.Plan(new Listening(Loopback.ANY_PORT, everywhere, none)), "--insecure");
        assertRefused(new Spoke(Joining.to(everywhere, none), 1, List.of(), event -> {})::run, "--insecure");
    }

    @Test
    void refusesAPortThatIsTakenAndADirectoryWithoutCertificates() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Address address = new Address("127.0.0.1", taken.getLocalPort());
            assertRefused(
                    () -> new Hub.Plan(Listening.on(address, Security.LOOPBACK_ONLY)), "cannot listen on " + address);
        }
        Security missing = Security.tls(directory.resolve("missing"));
        assertRefused(() -> new Hub.Plan(Listening.on(Loopback.ANY_PORT, missing)), "missing");
    }

    @Test
    void advertisesAnotherAddressThanItBinds() {
        Address bound = Loopback.freeAddress();
        Address advertised = new Address("localhost", bound.port());
        CompletableFuture<Peer> joined = new CompletableFuture<>();
        Service service = new EchoCluster.Echo(joined::complete, (peer, message) -> {}, orderly -> {});
        Address workerPort = Loopback.freeAddress();
        Joining joining = new Joining(advertised, workerPort, new Address("localhost", 0), Security.LOOPBACK_ONLY);
        Worker worker = new Worker(joining, 3, event -> {}, EchoCluster.Echo.MIRROR);
        try (Hub hub = Hub.open(new Listening(bound, advertised, Security.LOOPBACK_ONLY), service, event -> {})) {
            CompletableFuture<Void> running = Background.run(worker::run);
            assertEquals(advertised, hub.address());
            assertEquals("localhost:" + workerPort.port(), joined.join().name());
            assertEquals(3, joined.join().threads());
            worker.drain();
            running.join();
        }
    }

    private static boolean hangUpOnce(ServerSocket server) {
        try (Socket socket = server.accept()) {
            return socket.isConnected();
        } catch (IOException failure) {
            return false;
        }
    }

    private static Security certificates(String name) throws IOException {
        Certificates.create(directory.resolve(name));
        return Security.tls(directory.resolve(name));
    }

    private static void assertTurnedAway(Security ofHub, Security ofWorker, String reason) {
        try (EchoCluster cluster = new EchoCluster(ofHub, ofWorker)) {
            Throwable refusal = assertThrows(CompletionException.class, () -> cluster.echo(new byte[1]))
                    .getCause();
            assertInstanceOf(RefusedException.class, refusal);
            assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
        }
    }

    private static void assertRefused(Executable attempt, String reason) {
        String message = assertThrows(RefusedException.class, attempt).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
