package dev.whittle.server.executor;

import dev.whittle.client.format.OutputLines;
import dev.whittle.client.format.PackedModel;
import dev.whittle.client.json.Json;
import dev.whittle.cluster.Solve;
import dev.whittle.cluster.executor.ExecutorActor;
import dev.whittle.cluster.executor.ExecutorSetup;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.protocol.MessageCodec;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Settings;
import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.serialization.checkpoint.Digests;
import java.time.Duration;
import java.util.Objects;

/** The program of an executor. Only a server or a worker starts it. */
public final class ExecutorMain {
    private static final String WARM_UP_MODEL = """
            var 1..9: x :: output_var;
            var 1..9: y :: output_var;
            var 1..9: z :: output_var;
            constraint int_ne(x, y);
            constraint int_lin_eq([2, 3, -2], [x, y, z], 5);
            solve maximize z;
            """;

    private ExecutorMain() {}

    /** How to start executors with heaps of this size. */
    public static ExecutorSetup setup(long heapMegabytes) {
        return new ExecutorSetup(ExecutorMain.class.getName(), heapMegabytes);
    }

    public static void main(String[] unused) throws InterruptedException {
        ExecutorActor.serve(FolderSolve::new, ExecutorMain::warmUp);
    }

    /** Takes a small model through most of what a job goes through, so that the first job finds those classes loaded. */
    private static void warmUp() {
        SubmittedModel model = SubmittedModel.of(FlatZinc.parse(WARM_UP_MODEL));
        MessageCodec codec = new MessageCodec();
        Model shipped = codec.readModel(
                codec.write(PackedModel.decode(model.packed().encode()).model()));
        Digests.ofModel(shipped);
        try (Solve solve = new Solve(shipped, Settings.DEFAULT, Options.DEFAULT, new Listener() {})) {
            Progress progress = solve.run().progress();
            model.line(Objects.requireNonNull(progress.incumbent()), 1);
            Json.of(OutputLines.of(progress, Duration.ZERO, model::scale));
        }
    }
}
