package dev.whittle.serialization.checkpoint;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Solution;
import dev.whittle.engine.work.Statistics;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Checkpoints for tests. */
final class Samples {
    static final Standing COMPLETE = new Standing(List.of(), null, OptionalLong.empty(), 0, Statistics.NONE);

    private Samples() {}

    /** What the kept file {@code version-1.ckpt} holds, so it must not change. */
    static Checkpoint everyField() {
        List<String> digests = List.of(Digests.ofText("the model"), Digests.ofText("n = 3;"));
        Subject subject = new Subject(model(), Goal.BEST, digests, Map.of("output", new byte[] {1, 2, -3}));
        List<Atom> path = List.of(
                new Atom(0, Relation.AT_LEAST, 2), new Atom(1, Relation.NOT_EQUAL, 5), new Atom(0, Relation.EQUAL, 3));
        List<Frontier> frontiers = List.of(
                new Frontier(path, BitSet.valueOf(new long[] {0b100})),
                new Frontier(List.of(new Atom(0, Relation.AT_MOST, 1)), new BitSet()));
        Solution incumbent = new Solution(new long[] {2, 5, 9, 1}, "fixed");
        Statistics statistics = new Statistics(Map.of("fixed", Map.of(Counter.NODES, 300L, Counter.FAILURES, 7L)));
        return new Checkpoint(subject, new Standing(frontiers, incumbent, OptionalLong.of(24), 1, statistics));
    }

    /** Maximises 2x + y, where x + y is at most 10. */
    private static Model model() {
        ModelBuilder builder = new ModelBuilder();
        int x = builder.variable(IntSet.range(1, 9));
        int y = builder.variable(IntSet.of(-2, 3, 4, 5));
        int gain = builder.variable(IntSet.ALL);
        int fits = builder.variable(IntSet.BOOLEAN);
        builder.add(new Linear(new long[] {2, 1, -1}, new int[] {x, y, gain}, Relation.EQUAL, 0, Consistency.BOUNDS));
        builder.add(new ReifiedLinear(
                new long[] {1, 1}, new int[] {x, y}, Relation.AT_MOST, 10, fits, Reification.IMPLIES));
        builder.add(new Clause(new int[] {fits}, new int[0]));
        builder.output(x, y);
        builder.objective(new Objective(gain, true));
        Phase phase = new Phase(new int[] {x, y}, VariableChoice.FIRST_FAIL, ValueChoice.SPLIT);
        List<Atom> warmStart = List.of(new Atom(y, Relation.EQUAL, 3));
        builder.search(new SearchPlan(List.of(phase), Restarts.geometric(1.5, 100), warmStart, new int[] {x}, 70));
        return builder.build();
    }
}
