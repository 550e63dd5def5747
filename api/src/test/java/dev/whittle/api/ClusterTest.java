package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.BackgroundTask;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Registration belongs to a process, so each worker here is one. */
@Timeout(150)
class ClusterTest {
    @TempDir
    Path directory;

    /** A worker that ends when its standard input does, so that it cannot outlive the test. */
    static final class WorkerProcess {
        private WorkerProcess() {}

        public static void main(String[] arguments) throws IOException {
            try (Worker worker = new Worker(Cluster.at(arguments[0]), 1)) {
                BackgroundTask.start("worker", worker::run);
                System.in.readAllBytes();
            }
        }
    }

    @Test
    void aWorkerRunsAPropagatorThatItsClassPathLists() throws Exception {
        Path services = Files.createDirectories(directory.resolve("META-INF/services"));
        Files.writeString(services.resolve(Propagator.class.getName()), Gaps.Explained.class.getName());
        Result result = countWithWorker();
        assertEquals(List.of(), result.warnings());
        assertEquals(65_780, result.count(), "26 choose 5");
        assertEquals(1, result.statistics().workers());
    }

    @Test
    void aWorkerWithoutItSaysSoAndIsNotCounted() throws Exception {
        Result result = countWithWorker();
        assertEquals(Status.UNKNOWN, result.status());
        String warnings = result.warnings().toString();
        assertTrue(warnings.contains("'" + Gaps.Explained.class.getName() + "' is not registered"), warnings);
    }

    @Test
    void aWorkerBindsTheAddressThatItIsGiven() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Worker worker = new Worker(Cluster.at(freeAddress()), 1, "127.0.0.1:" + taken.getLocalPort())) {
            String message = assertThrows(SolveException.class, worker::run).getMessage();
            assertTrue(message.contains(":" + taken.getLocalPort()), message);
        }
    }

    private Result countWithWorker() throws IOException, InterruptedException {
        Model model = new Model();
        model.post(Constraints.custom(Gaps.Explained.class, model.intVars("x", 5, 0, 29), 2));
        String address = freeAddress();
        Process worker = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path") + File.pathSeparator + directory,
                        WorkerProcess.class.getName(),
                        address)
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("worker.log").toFile())
                .start();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try {
            Cancellation cancellation = new Cancellation();
            Result result = model.solver()
                    .threads(1)
                    .cluster(Cluster.at(address), 1)
                    .cancelledBy(cancellation)
                    .onWarning(warning -> cancellation.cancel())
                    .count();
            assertEquals(List.of(), survivors(before));
            return result;
        } finally {
            worker.destroyForcibly().waitFor();
        }
    }

    /** A pool that has been shut down may take a moment more to lose its threads. */
    private static List<Thread> survivors(Set<Thread> before) throws InterruptedException {
        List<Thread> alive = new ArrayList<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!before.contains(thread)) {
                thread.join(20_000);
                if (thread.isAlive()) {
                    alive.add(thread);
                }
            }
        }
        return alive;
    }

    private static String freeAddress() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return "127.0.0.1:" + socket.getLocalPort();
        }
    }
}
