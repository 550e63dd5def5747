package dev.whittle.cluster.coordinator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.cluster.ledger.LoadBalancer;
import dev.whittle.cluster.ledger.Participant;
import dev.whittle.cluster.protocol.JobGoal;
import dev.whittle.engine.work.Goal;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WorkerIndicesTest {
    @Test
    void theLowIndicesAreKeptAndGapsAreClosed() {
        LoadBalancer nodes = new LoadBalancer(new JobGoal(Goal.COUNT, null), (donor, taker, subproblem) -> {});
        Participant first = nodes.add("first", command -> {});
        Participant second = nodes.add("second", command -> {});
        WorkerIndices indices = new WorkerIndices();
        indices.assign(first, indices.lowestFree(3));
        indices.assign(second, indices.lowestFree(3));

        assertArrayEquals(new int[] {0}, indices.resize(first, 1));
        assertArrayEquals(new int[] {1, 3, 4, 5}, indices.resize(second, 4));
        indices.release(first);

        assertEquals(Set.of(second), indices.compact());
        assertArrayEquals(new int[] {0, 1, 2, 3}, indices.of(second));
        assertEquals(Set.of(), indices.compact());
    }
}
