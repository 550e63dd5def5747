package dev.whittle.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.Installed.Running;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClusterIT extends EndToEnd {
    @Test
    void aCoordinatorAndTwoWorkersCountTwelveQueens() throws Exception {
        String model = installed.write("queens.fzn", Models.queens(12));
        Running coordinator = installed.whittle(
                "solve", model, "--count", "-s", "-v", "-p", "1", "--listen", "127.0.0.1:0", "--wait-for", "2");
        String address = coordinator
                .await(coordinator.err(), "127\\.0\\.0\\.1:[1-9]\\d*(?=\\D)")
                .group();
        List<Running> workers = List.of(
                installed.whittle("worker", "--join", address, "-p", "1"),
                installed.whittle("worker", "--join", address, "-p", "1"));

        Outcome outcome = coordinator.outcome();
        assertEquals(14_200, outcome.statistic("nSolutions"));
        assertTrue(outcome.out().startsWith("==========\n"), outcome.out());
        assertTrue(outcome.statistic("statesSent") > 0);
        for (int process = 0; process < 3; process++) {
            assertTrue(outcome.statistic("process" + process + "_nodes") > 0, outcome.out());
        }
        for (Running worker : workers) {
            assertTrue(worker.process().isAlive(), "a worker waits for the next job");
            worker.process().toHandle().destroy();
        }
        for (Running worker : workers) {
            assertEquals("", worker.outcome().results());
        }
    }
}
