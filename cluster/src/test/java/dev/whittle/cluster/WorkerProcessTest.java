package dev.whittle.cluster;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.cluster.testkit.Background;
import dev.whittle.cluster.testkit.Loopback;
import dev.whittle.cluster.testkit.Recorder;
import dev.whittle.engine.constraint.trap.Gate;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.testkit.Puzzles;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class WorkerProcessTest {
    @Test
    void leavingDoesNotWaitForTheCompilationButDrainingDoes() throws InterruptedException {
        Address address = Loopback.freeAddress();
        Model queens = Puzzles.queens(4);
        Model model = new Model(queens.domains(), List.of(new Gate()), queens.outputs(), null, queens.search());
        Options options = Options.DEFAULT.withCluster(Listening.on(address, Security.LOOPBACK_ONLY), 1);
        WorkerProcess worker = new WorkerProcess(Joining.to(address, Security.LOOPBACK_ONLY), 1, event -> {});
        Thread drainer = new Thread(worker::drain);
        try (Solve solve = new Solve(model, Recorder.COUNT, options, new Recorder())) {
            Gate.KEY.acquire();
            try {
                CompletableFuture<SolveResult> solving = Background.call(solve::run);
                CompletableFuture<Void> serving = Background.run(worker::run);
                Background.await(() -> Gate.KEY.getQueueLength() == 2);
                drainer.start();
                serving.join();
                drainer.join(200);
                assertTrue(drainer.isAlive());
                solve.cancel();
                solving.join();
            } finally {
                Gate.KEY.release();
            }
            drainer.join();
        }
        Background.await(() -> Background.solverThreads().isEmpty());
    }
}
