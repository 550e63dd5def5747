package dev.whittle.cluster.node;

import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.serialization.PackedRegion;
import dev.whittle.serialization.RegionCodec;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** The problem of one node, which the first worker that needs it compiles, and all share. */
public final class Compilation implements StatePacker {
    private final Settings settings;
    private final FutureTask<Problem> task;
    private volatile @Nullable Problem problem;
    private @Nullable RegionCodec codec;

    public Compilation(JobPresolver presolver) {
        settings = presolver.settings();
        task = new FutureTask<>(() -> Problem.compile(presolver.presolved(), settings));
    }

    /** A new worker with this number in the job. It compiles, or waits for the thread that does, which nothing can stop. */
    public Worker newWorker(int index) {
        task.run();
        try {
            problem = task.get();
            return new Worker(problem.explorer(index), settings.goal());
        } catch (InterruptedException interrupt) {
            throw new SolveFailure("a search thread was interrupted", interrupt);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }

    /** The problem, once it is compiled. */
    public @Nullable Problem problem() {
        return problem;
    }

    /** Whether compiling has ended, well or not. */
    public boolean isDone() {
        return task.isDone();
    }

    @Override
    public Subproblem.Packed pack(Region region) {
        return new Subproblem.Packed(
                codec().pack(region).state(), compiled().network().stateBytes());
    }

    @Override
    public Region unpack(List<Atom> decisions, Subproblem.Packed state) {
        if (state.wholeBytes() != compiled().network().stateBytes()) {
            throw new SolveFailure("another node has compiled the model differently: all need the same classes", null);
        }
        return codec().unpack(new PackedRegion(decisions, state.bytes()));
    }

    /** States come and go only after a worker has reported, and so has compiled. */
    private Compiled compiled() {
        return Objects.requireNonNull(problem).compiled();
    }

    /** Made on first use, so that a solve on one machine never loads Kryo. */
    private RegionCodec codec() {
        if (codec == null) {
            codec = new RegionCodec(compiled());
        }
        return codec;
    }
}
