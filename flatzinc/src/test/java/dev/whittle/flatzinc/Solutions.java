package dev.whittle.flatzinc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Region;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Solves a file that has been read. */
final class Solutions {
    private Solutions() {}

    /** All solutions, or with an objective the improving ones. */
    static List<Solution> of(FlatZinc flat) {
        Goal goal = flat.model().objective() == null ? Goal.ALL : Goal.BEST;
        Explorer explorer =
                Problem.compile(flat.model(), Settings.DEFAULT.withGoal(goal)).explorer(0);
        explorer.open(Region.ROOT);
        List<Solution> solutions = new ArrayList<>();
        Exports exports;
        do {
            explorer.step();
            exports = explorer.drain();
            solutions.addAll(exports.solutions());
        } while (!exports.proved() && !explorer.wantsRegion());
        return solutions;
    }

    static String printed(FlatZinc flat, Solution solution) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            new SolutionPrinter(flat.outputs(), text).print(solution.values());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString(US_ASCII);
    }
}
