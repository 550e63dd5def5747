package dev.whittle.microbench;

import dev.whittle.engine.eliminate.Eliminator;
import dev.whittle.engine.eliminate.HiddenOccurrences;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.work.Region;
import dev.whittle.serialization.PackedRegion;
import dev.whittle.serialization.RegionCodec;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The operations on one {@link OpenNode}. Each leaves things as it needs to find them, and so can be repeated. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC") // as the launcher
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls prepare
public class NodeBenchmark {
    @Param({"bibd-7-3-40", "circle-8-24", "s-p-8-10", "p-s-p-21-112"})
    public String instance;

    OpenNode node;
    private Snapshot whole;
    private Eliminator eliminator;
    private RegionCodec codec;
    private Region trimmed;
    private PackedRegion packed;

    @Setup
    public void prepare() {
        node = new OpenNode(instance);
        whole = Snapshot.of(node.state);
        Network network = node.compiled.network();
        eliminator = new Eliminator(network, new HiddenOccurrences(network));
        eliminator.analyse(node.state);
        codec = new RegionCodec(node.compiled);
        trimmed = new Region(List.of(), Snapshot.of(node.state));
        packed = codec.pack(trimmed);
        whole.restore(node.state);
    }

    @Benchmark
    public void copy() {
        whole.save(node.state, whole.extent());
        whole.restore(node.state);
    }

    @Benchmark
    public boolean propagate() {
        return node.descend();
    }

    @Benchmark
    public void analyse() {
        whole.restore(node.state);
        eliminator.analyse(node.state);
    }

    @Benchmark
    public PackedRegion encode() {
        return codec.pack(trimmed);
    }

    @Benchmark
    public Region decode() {
        return codec.unpack(packed);
    }
}
