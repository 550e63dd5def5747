package dev.whittle.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.cluster.testkit.Loopback;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.testkit.Puzzles;
import dev.whittle.engine.work.Counter;
import dev.whittle.tls.Certificates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A parent and its child as real actors, over TLS. */
@Timeout(120)
class NodeTreeTest {
    private static final String DIRECT_NODES = "whittle.directNodes";

    private final Address address = Loopback.freeAddress();
    private final Map<WorkerProcess, Recorder> workers = new ConcurrentHashMap<>();

    @TempDir
    Path directory;

    @AfterEach
    void stopWorkers() {
        System.clearProperty(DIRECT_NODES);
        workers.keySet().forEach(WorkerProcess::drain);
    }

    @Test
    void aChildWorksForItsParentAndForTheCoordinatorOnceThatHasLeft() throws IOException {
        Certificates.create(directory.resolve("tls"));
        Security security = Security.tls(directory.resolve("tls"));
        System.setProperty(DIRECT_NODES, "1");
        for (int started = 0; started < 2; started++) {
            Recorder events = new Recorder();
            WorkerProcess worker = new WorkerProcess(Joining.to(address, security), 1, events::event);
            workers.put(worker, events);
            new Thread(worker::run, "test-worker").start();
        }
        Recorder recorder = new Recorder() {
            private boolean drained;

            /** Only the parent can give the coordinator's own node work. The search waits while it leaves. */
            @Override
            public void event(SolveEvent event) {
                super.event(event);

                if (event.kind() == SolveEvent.Kind.HANDED_OVER
                        && event.node().equals(SolveEvent.COORDINATOR)
                        && !drained) {
                    drained = true;
                    workers.forEach((worker, events) -> {
                        if (events.messages(SolveEvent.Kind.LINKED).isEmpty()) {
                            worker.drain();
                        }
                    });
                }
            }
        };
        SolveResult result = recorder.solve(
                Puzzles.queens(11), Recorder.ALL, Options.DEFAULT.withCluster(Listening.on(address, security), 2));

        recorder.assertEachOnce(2_680);
        assertEquals(SolveStatus.ALL_SOLUTIONS, result.status());
        assertEquals(
                1,
                workers.values().stream()
                        .filter(events ->
                                !events.messages(SolveEvent.Kind.LINKED).isEmpty())
                        .count());
        result.progress().nodes().forEach(node -> assertTrue(node.statistics().total(Counter.NODES) > 0, node.name()));
        assertEquals(List.of(), recorder.messages(SolveEvent.Kind.LOST));
    }
}
