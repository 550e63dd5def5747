package dev.whittle.cli.bench;

import dev.whittle.bench.campaign.ExternalSolver;
import dev.whittle.bench.process.SolverRunner;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Installation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Creates the service by which {@code whittle worker} executes a campaign's runs. */
public final class BenchWorker {
    private static final Duration GRACE = Duration.ofSeconds(5);

    private BenchWorker() {}

    /**
     * The runner for a worker.
     *
     * @param allowed the other solvers that its operator has named, each a {@code .msc} file or a name in MiniZinc
     */
    public static SolverRunner allowing(List<String> allowed) {
        try {
            return runner(allowed.stream()
                    .map(name -> ExternalSolver.find(name, Path.of("")))
                    .toList());
        } catch (IllegalArgumentException e) {
            throw new UsageException("--allow-solver: " + e.getMessage(), e);
        }
    }

    public static SolverRunner runner(List<ExternalSolver> solvers) {
        return new SolverRunner(Installation.launcher(), Installation.version(), solvers, GRACE);
    }
}
