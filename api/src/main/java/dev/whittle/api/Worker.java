package dev.whittle.api;

import dev.whittle.cluster.WorkerProcess;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.RefusedException;

/** Lends this process's threads to a cluster, for one solve after another, as {@code whittle worker} does. */
public final class Worker implements AutoCloseable {
    private final WorkerProcess worker;

    /** Makes a worker, which does nothing until it is {@link #run}. */
    public Worker(Cluster cluster, int threads) {
        worker = new WorkerProcess(cluster.joining(null), threads, SolverCall::log);
    }

    /** Makes a worker that listens at {@code HOST:PORT} and not on a free port, as a firewall or a container needs. */
    public Worker(Cluster cluster, int threads, String address) {
        worker = new WorkerProcess(cluster.joining(Address.parse(address)), threads, SolverCall::log);
    }

    /**
     * Lets this process run a propagator that coordinators' models use.
     *
     * @throws IllegalArgumentException if the class cannot be instantiated, or another has its {@link Propagator#name}
     */
    public static void register(Class<? extends Propagator> propagator) {
        UserFilter.register(propagator);
    }

    /**
     * Waits for coordinators and serves them, until it is closed or this thread is interrupted.
     *
     * @throws SolveException if its address or certificates cannot be used, or a coordinator turns it away
     */
    public void run() {
        try {
            worker.run();
        } catch (RefusedException refusal) {
            throw new SolveException(refusal, null);
        }
    }

    /** Hands its work back, leaves the cluster, and waits until {@link #run} has ended. */
    @Override
    public void close() {
        worker.drain();
    }
}
