package dev.whittle.cluster.node;

import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.solve.DeferredPresolveExplorer;
import dev.whittle.engine.solve.JobPresolver;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Explorer;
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
    private final JobPresolver presolver;
    private final Settings settings;
    private final FutureTask<Problem> task;
    private volatile boolean begun;
    private volatile @Nullable Problem problem;

    /** The model as written, while presolve is deferred. */
    private volatile @Nullable Problem plain;

    private @Nullable RegionCodec codec;

    public Compilation(JobPresolver presolver) {
        this.presolver = presolver;
        settings = presolver.settings();
        task = new FutureTask<>(() -> Problem.compile(presolver.presolved(), settings));
    }

    /** A new worker with this number in the job. It compiles, or waits for the thread that does, which nothing can stop. */
    public Worker newWorker(int index) {
        return new Worker(compile().explorer(index), settings.goal());
    }

    /** The first worker of a job that has neither a checkpoint nor other nodes. It may search before presolve runs. */
    public Worker newEagerWorker() {
        if (!presolver.mayBeDeferred()) {
            return newWorker(0);
        }
        Problem asWritten = Problem.compile(presolver.model(), settings.withPresolve(false));
        plain = asWritten;
        return new Worker(new DeferredPresolveExplorer(asWritten, new FirstExplorer()), settings.goal());
    }

    /** The problem, once it is compiled. While presolve is deferred, that of the model as written. */
    public @Nullable Problem problem() {
        Problem asWritten = plain;
        return problem != null ? problem : asWritten;
    }

    /** Whether presolve has been put off, and has not ended since. */
    public boolean isDeferred() {
        return plain != null && problem == null;
    }

    /** Whether compiling has ended, well or not. */
    public boolean isDone() {
        return task.isDone() || (plain != null && !begun);
    }

    private Problem compile() {
        begun = true;
        task.run();
        try {
            Problem compiled = task.get();
            problem = compiled;
            plain = null;
            return compiled;
        } catch (InterruptedException interrupt) {
            throw new SolveFailure("a search thread was interrupted", interrupt);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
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

    private final class FirstExplorer implements DeferredPresolveExplorer.Successor {
        @Override
        public boolean isReady() {
            return task.isDone();
        }

        @Override
        public boolean isUnderWay() {
            return begun && !task.isDone();
        }

        @Override
        public Explorer get() {
            return compile().explorer(0);
        }
    }
}
