package dev.whittle.cluster.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.OperatingSystemMXBean;
import dev.whittle.cluster.coordinator.NodeTree;
import dev.whittle.cluster.testkit.EchoCluster;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Measures what messages cost on this machine, and then simulates large clusters with those costs. It is no part of the
 * test suite, and runs when it is named: {@code -Dtest=EfficiencyStudy}, and {@code -DstateBytes=N} for a model's own.
 * With {@code -Dcosts=FRAME,REPORT,ONE_WAY}, in microseconds, it takes those costs instead.
 */
class EfficiencyStudy {
    private static final int STATE_BYTES = Integer.getInteger("stateBytes", 2_000);
    private static final int ROUND_TRIPS = 20_000;
    private static final long LEAF = 10_000;
    private static final long NETWORK_LATENCY = 100_000;
    private static final long MINUTE = 60 * Timeline.SECOND;
    private static final int[][] CLUSTERS = {{64, 1}, {512, 1}, {1024, 1}, {256, 16}, {4096, 1}};

    @Test
    void printEfficiencies() throws Exception {
        String given = System.getProperty("costs");
        Costs costs = given == null ? measureCosts() : parseCosts(given);
        System.out.printf(
                "Costs: %d us a frame, %d us a report, %d us one way; states of %d bytes%n",
                costs.frame() / 1000, costs.report() / 1000, (costs.latency() - NETWORK_LATENCY) / 1000, STATE_BYTES);
        System.out.println(
                "| workers | nodes | simulated efficiency | coordinator's load | handovers | bytes a report |");
        List<Double> shares = new ArrayList<>();
        for (int[] cluster : CLUSTERS) {
            int workers = cluster[0] * cluster[1];
            Efficiency efficiency =
                    Efficiency.simulate(cluster[0], cluster[1], MINUTE, costs, 1, NodeTree.DIRECT_NODES);
            System.out.printf(
                    "| %d | %d | %.1f%% | %.1f%% | %d | %d |%n",
                    workers,
                    cluster[0],
                    100 * efficiency.share(),
                    100 * efficiency.coordinatorLoad(),
                    efficiency.handovers(),
                    efficiency.reportBytes());
            shares.add(efficiency.share());
        }
        assertTrue(Collections.min(shares) >= 0.9, "a cluster falls short of 90%: " + shares);
    }

    private static Costs parseCosts(String micros) {
        long[] nanos = Stream.of(micros.split(",", -1))
                .mapToLong(cost -> 1000 * Long.parseLong(cost))
                .toArray();
        assertEquals(3, nanos.length, "-Dcosts takes FRAME,REPORT,ONE_WAY");
        return new Costs(LEAF, Timeline.MILLI, nanos[2] + NETWORK_LATENCY, nanos[0], nanos[1], STATE_BYTES);
    }

    private static Costs measureCosts() throws Exception {
        Costs free = new Costs(LEAF, Timeline.MILLI, NETWORK_LATENCY, 0, 0, STATE_BYTES);
        Efficiency.simulate(512, 1, MINUTE, free, 2, 512);
        Efficiency warm = Efficiency.simulate(512, 1, MINUTE, free, 3, 512);
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        try (EchoCluster cluster = EchoCluster.withWorker()) {
            byte[] message = new byte[(int) warm.reportBytes()];
            bounce(cluster, message);
            long cpuBefore = system.getProcessCpuTime();
            long start = System.nanoTime();
            bounce(cluster, message);
            long oneWay = (System.nanoTime() - start) / (2 * ROUND_TRIPS);
            // Both ends are in this process, and each sends and receives once in a round trip.
            long frame = (system.getProcessCpuTime() - cpuBefore) / (4 * ROUND_TRIPS);
            return new Costs(
                    LEAF, Timeline.MILLI, oneWay + NETWORK_LATENCY, frame, warm.realReportNanos(), STATE_BYTES);
        }
    }

    private static void bounce(EchoCluster cluster, byte[] message) throws InterruptedException {
        for (int trip = 0; trip < ROUND_TRIPS; trip++) {
            cluster.echo(message);
        }
    }
}
