package dev.whittle.engine.eliminate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.testkit.RandomModels;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PeelingTest {
    private static final int[] NONE = {};

    /** The product looks only at what changed since its last analysis, while Figure 3 starts afresh each time. */
    @Test
    void figure3NeverRemovesMore() {
        int removedByFigure3 = 0;
        for (long seed = 0; seed < 3000; seed++) {
            Node node = new Node(RandomModels.satisfaction(seed));
            SplittableRandom random = new SplittableRandom(seed);
            while (node.state.propagate()) {
                if (random.nextInt(4) > 0) {
                    BitSet deleted = Figure3.analyse(node.state);
                    node.analyse();
                    assertEquals(
                            List.of(),
                            deleted.stream().filter(node.state::isLive).boxed().toList(),
                            "seed " + seed);
                    removedByFigure3 += deleted.cardinality();
                }
                if (!decide(node.state, random)) {
                    break;
                }
            }
        }
        assertTrue(removedByFigure3 > 500, "only " + removedByFigure3 + " removals were compared");
    }

    /** Figure 3 tries the sum's first candidate, which is kept, and stops there. */
    @Test
    void everyCandidateOfAPropagatorIsTried() {
        ModelBuilder builder = new ModelBuilder();
        int[] terms = IntStream.generate(() -> builder.variable(IntSet.range(0, 10)))
                .limit(3)
                .toArray();
        builder.add(new Linear(new long[] {1, 1, 1}, terms, Relation.AT_LEAST, 3, Consistency.DEFAULT));
        builder.output(terms[0], terms[1]);
        Node node = new Node(builder.build());
        assertTrue(node.state.propagate());
        assertEquals(0, Figure3.analyse(node.state).cardinality());
        assertEquals(1, node.analyse());
    }

    @Test
    void aChainOfAMillionVariablesGoesInOnePass() {
        int length = 1_000_000;
        ModelBuilder builder = new ModelBuilder();
        int input = builder.variable(IntSet.BOOLEAN);
        int escape = builder.variable(IntSet.BOOLEAN);
        int link = builder.variable(IntSet.BOOLEAN);
        builder.output(input, escape, link);
        for (int i = 0; i < length; i++) {
            int next = builder.variable(IntSet.BOOLEAN);
            builder.add(new Disjunction(new int[] {link, input}, NONE, next, Reification.EQUIVALENT));
            link = next;
        }
        builder.add(new Clause(new int[] {link, escape}, NONE));
        builder.add(new Clause(new int[] {escape}, new int[] {link, input}));
        Node node = new Node(builder.build());
        assertEquals(0, node.analyse());
        long stepsBefore = node.eliminator.steps();
        assertEquals(0, node.analyse());
        assertTrue(node.eliminator.steps() - stepsBefore < length / 100, "nothing has changed, so little is looked at");
        node.narrow(escape, 1, 1);
        assertEquals(length, node.analyse());
        assertTrue(node.eliminator.steps() - stepsBefore < 10L * length);
    }

    /** Takes a random decision on a kept variable, if one is unfixed. */
    private static boolean decide(State state, SplittableRandom random) {
        int[] open = IntStream.range(0, state.network().variableCount())
                .filter(variable -> !state.network().isHidden(variable) && !state.isFixed(variable))
                .toArray();
        if (open.length == 0) {
            return false;
        }
        int variable = open[random.nextInt(open.length)];
        long[] values = state.domain(variable).toArray();
        return state.apply(variable, Relation.values()[random.nextInt(4)], values[random.nextInt(values.length)]);
    }
}
