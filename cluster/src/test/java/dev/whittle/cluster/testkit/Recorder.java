package dev.whittle.cluster.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.cluster.Solve;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveResult;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;

/** A listener that keeps what it hears, and runs solves. */
public class Recorder implements Listener {
    public static final Settings COUNT = Settings.DEFAULT.withGoal(Goal.COUNT);
    public static final Settings ALL = Settings.DEFAULT.withGoal(Goal.ALL);

    public final List<List<Long>> solutions = new ArrayList<>();
    public final List<SolveEvent> events = new CopyOnWriteArrayList<>();

    public SolveResult solve(Model model, Settings settings, Options options) {
        try (Solve solve = new Solve(model, settings, options, this)) {
            return solve.run();
        }
    }

    @Override
    public void solutions(List<Solution> found) {
        found.forEach(solution ->
                solutions.add(LongStream.of(solution.values()).boxed().toList()));
    }

    @Override
    public void event(SolveEvent event) {
        events.add(event);
    }

    public List<String> messages(SolveEvent.Kind kind) {
        return events.stream()
                .filter(event -> event.kind() == kind)
                .map(SolveEvent::message)
                .toList();
    }

    public void assertEachOnce(int expected) {
        assertEquals(expected, solutions.size());
        assertEquals(expected, new HashSet<>(solutions).size());
    }
}
