package dev.whittle.microbench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.kernel.State;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jmh.annotations.Param;

class NodeBenchmarkTest {
    static String[] instances() throws NoSuchFieldException {
        return NodeBenchmark.class
                .getField("instance")
                .getAnnotation(Param.class)
                .value();
    }

    @ParameterizedTest
    @MethodSource("instances")
    void eachOperationDoesTheSameWorkWhenRepeated(String instance) {
        NodeBenchmark benchmark = new NodeBenchmark();
        benchmark.instance = instance;
        benchmark.prepare();
        State state = benchmark.node.state;
        int live = state.liveCount();
        benchmark.analyse();
        int needed = state.liveCount();
        assertTrue(needed > 0, "the node is no leaf");
        benchmark.analyse();
        assertEquals(needed, state.liveCount());
        assertTrue(benchmark.propagate());
        benchmark.copy();
        assertEquals(live, state.liveCount());
        assertArrayEquals(benchmark.encode().state(), benchmark.encode().state());
        assertNotNull(benchmark.decode().state());
    }
}
