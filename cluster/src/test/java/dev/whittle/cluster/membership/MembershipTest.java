package dev.whittle.cluster.membership;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.WorkerProcess;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.testkit.Background;
import dev.whittle.cluster.testkit.EchoCluster;
import dev.whittle.cluster.testkit.Loopback;
import dev.whittle.tls.Certificates;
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
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MembershipTest {
    @TempDir
    static Path directory;

    @Test
    void carriesMessagesFarLargerThanAFrameAndSeesAWorkerLeave() throws Exception {
        try (EchoCluster cluster = EchoCluster.withWorker()) {
            for (int size : new int[] {0, 1, 128 * 1024, 128 * 1024 + 1, 20_000_000}) {
                byte[] message = new byte[size];
                new SplittableRandom(size).nextBytes(message);
                assertArrayEquals(message, cluster.echo(message));
            }
            assertTrue(cluster.drain());
        }
    }

    @Test
    void aWorkerWithAFixedPortComesBackToTheSameCoordinator() throws InterruptedException {
        try (EchoCluster cluster = new EchoCluster(Listening.on(Loopback.ANY_PORT, Security.LOOPBACK_ONLY))) {
            Joining joining = new Joining(cluster.address(), Loopback.freeAddress(), null, Security.LOOPBACK_ONLY);
            for (int visit = 0; visit < 2; visit++) {
                WorkerProcess worker = new WorkerProcess(joining, 1, event -> {}, EchoCluster.MIRROR);
                CompletableFuture<Void> serving = Background.run(worker::run);
                Background.await(worker::isReady);
                worker.drain();
                serving.join();
            }
        }
    }

    @Test
    void admitsAWorkerWithAnotherCertificateFromTheSameAuthority() throws Exception {
        Security authority = certificates("shared");
        Certificates.issue(directory.resolve("shared"), directory.resolve("issued"), "second");
        try (EchoCluster cluster = EchoCluster.withWorker(authority, Security.tls(directory.resolve("issued")))) {
            byte[] message = new byte[500_000];
            assertArrayEquals(message, cluster.echo(message));
        }
    }

    @Test
    void tellsBothSidesThatAWorkersCertificateIsFromAnotherAuthority() throws Exception {
        assertTurnedAway(certificates("ours"), certificates("theirs"), "another authority");
    }

    @Test
    void tellsBothSidesThatAWorkerLacksTls() throws Exception {
        assertTurnedAway(certificates("hub"), Security.LOOPBACK_ONLY, "demands TLS");
    }

    @Test
    void tellsAWorkerWithTlsThatTheCoordinatorHasNone() throws Exception {
        assertTurnedAway(Security.LOOPBACK_ONLY, certificates("worker"), "does not speak TLS");
    }

    @Test
    void doesNotTakeAProxyWithNobodyBehindItForACoordinatorWithoutTls() throws Exception {
        SSLContext tls = Endpoint.loadTls(certificates("patient"));
        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Address address = new Address("127.0.0.1", proxy.getLocalPort());
            CompletableFuture<Boolean> hangingUp = Background.call(() -> hangUpOnce(proxy));
            Optional<String> objection = PortProbe.objection(address, tls);

            assertTrue(hangingUp.join());
            assertEquals(Optional.empty(), objection);
        }
    }

    @Test
    void tellsBothSidesOfAnotherVersionOrAMissingService() throws InterruptedException {
        try (EchoCluster cluster = new EchoCluster(Listening.on(Loopback.ANY_PORT, Security.LOOPBACK_ONLY))) {
            Joining joining =
                    Joining.to(new Address("localhost", cluster.address().port()), Security.LOOPBACK_ONLY);
            JoinActor.Offer newer = new JoinActor.Offer("Whittle 99", 1, List.of(EchoCluster.MIRROR));
            assertRefused(new ClusterClient(joining, newer, event -> {})::run, "the worker Whittle 99");
            assertRefused(
                    new ClusterClient(joining, 1, List.of(), event -> {})::run, "cannot run jobs of the kind 'echo'");
            Background.await(() -> cluster.refusals().size() == 2);
        }
    }

    @Test
    void refusesAnUnprotectedAddressBeforeItTouchesTheNetwork() {
        Address everywhere = new Address("0.0.0.0", Loopback.freeAddress().port());
        Security none = Security.LOOPBACK_ONLY;
        assertRefused(() -> Endpoint.of(Listening.on(everywhere, none)), "--insecure");
        assertRefused(() -> Endpoint.of(new Listening(Loopback.ANY_PORT, everywhere, none)), "--insecure");
        assertRefused(new ClusterClient(Joining.to(everywhere, none), 1, List.of(), event -> {})::run, "--insecure");
    }

    @Test
    void refusesAPortThatIsTakenAndADirectoryWithoutCertificates() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Address address = new Address("127.0.0.1", taken.getLocalPort());
            assertRefused(
                    () -> Endpoint.of(Listening.on(address, Security.LOOPBACK_ONLY)), "cannot listen on " + address);
        }
        Security missing = Security.tls(directory.resolve("missing"));
        assertRefused(() -> Endpoint.of(Listening.on(Loopback.ANY_PORT, missing)), "missing");
    }

    @Test
    void advertisesAnotherAddressThanItBinds() {
        Address bound = Loopback.freeAddress();
        Address advertised = new Address("localhost", bound.port());
        Address workerPort = Loopback.freeAddress();
        try (EchoCluster cluster = new EchoCluster(new Listening(bound, advertised, Security.LOOPBACK_ONLY))) {
            cluster.startWorker(
                    new Joining(advertised, workerPort, new Address("localhost", 0), Security.LOOPBACK_ONLY), 3);
            assertEquals(advertised, cluster.address());
            assertEquals("localhost:" + workerPort.port(), cluster.joined.join().name());
            assertEquals(3, cluster.joined.join().threads());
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

    private static void assertTurnedAway(Security ofCoordinator, Security ofWorker, String reason)
            throws InterruptedException {
        try (EchoCluster cluster = EchoCluster.withWorker(ofCoordinator, ofWorker)) {
            Throwable refusal = assertThrows(CompletionException.class, () -> cluster.echo(new byte[1]))
                    .getCause();
            assertInstanceOf(RefusedException.class, refusal);
            assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
            if (ofCoordinator.certificates() != null) {
                Background.await(() -> !cluster.refusals().isEmpty());
                String logged = ofWorker.certificates() == null ? "without --tls" : "another authority";
                assertTrue(
                        cluster.refusals().get(0).contains(logged),
                        cluster.refusals().get(0));
            }
        }
    }

    private static void assertRefused(Executable attempt, String reason) {
        String message = assertThrows(RefusedException.class, attempt).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
