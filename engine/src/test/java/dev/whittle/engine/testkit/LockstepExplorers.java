package dev.whittle.engine.testkit;

import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Reductions;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Drives several explorers on one thread, in a seeded order, as a coordinator would. */
public final class LockstepExplorers {
    private final Problem problem;
    private final List<Explorer> explorers;
    private final Random random;
    private final Deque<Region> queue = new ArrayDeque<>(List.of(Region.ROOT));
    private final List<Solution> solutions = new ArrayList<>();
    private final List<Exports> exports = new ArrayList<>();
    private @Nullable Solution incumbent;
    private long count;
    private boolean proved;
    private int lossPercent;

    public LockstepExplorers(Model model, Settings settings, int size) {
        problem = Problem.compile(model, settings);
        explorers = IntStream.range(0, size).mapToObj(problem::explorer).toList();
        random = new Random(settings.seed());
    }

    /** Now and then takes an explorer's region away, and queues its frontier without states. */
    public LockstepExplorers losing(int percent) {
        lossPercent = percent;
        return this;
    }

    /** Searches until the answer is certain. */
    public LockstepExplorers run() {
        while (!isDone()) {
            Explorer explorer = explorers.get(random.nextInt(explorers.size()));
            if (explorer.wantsRegion()) {
                Region region = queue.isEmpty()
                        ? explorers.get(random.nextInt(explorers.size())).split()
                        : queue.poll();
                if (region != null) {
                    explorer.open(region);
                }
            }
            explorer.step();
            take(explorer, explorer.drain());
            Frontier frontier = explorer.frontier();
            if (frontier != null && random.nextInt(100) < lossPercent) {
                queue.addAll(frontier.regions());
                explorer.abandon();
            }
        }
        return this;
    }

    /** What the search required beyond the model. */
    public Reductions reductions() {
        return problem.presolved().reductions();
    }

    public List<Solution> solutions() {
        return solutions;
    }

    public List<Exports> exports() {
        return exports;
    }

    public long count() {
        return count;
    }

    public OptionalLong best() {
        return incumbent == null
                ? OptionalLong.empty()
                : OptionalLong.of(incumbent.values()[objective().variable()]);
    }

    public long total(Counter counter) {
        return statistics().total(counter);
    }

    public Statistics statistics() {
        return explorers.stream().map(Explorer::statistics).reduce(Statistics.NONE, Statistics::plus);
    }

    private boolean isDone() {
        return proved
                || (incumbent != null && problem.objective() == null)
                || (queue.isEmpty() && explorers.stream().allMatch(explorer -> explorer.frontier() == null));
    }

    private void take(Explorer finder, Exports found) {
        exports.add(found);
        solutions.addAll(found.solutions());
        count += found.count();
        proved |= found.proved();
        for (Solution solution : problem.settings().goal() == Goal.BEST ? found.solutions() : List.<Solution>of()) {
            if (incumbent == null
                    || objective().isBetter(solution.values()[objective().variable()], best().getAsLong())) {
                incumbent = solution;
            }
        }
        Imports imports = new Imports(incumbent, found.bound(), found.nogoods());
        explorers.stream().filter(other -> !other.equals(finder)).forEach(other -> other.receive(imports));
    }

    private Objective objective() {
        return Objects.requireNonNull(problem.objective());
    }
}
