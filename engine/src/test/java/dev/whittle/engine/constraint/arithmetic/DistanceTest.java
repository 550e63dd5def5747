package dev.whittle.engine.constraint.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Rewriter;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.testkit.Harness;
import dev.whittle.engine.work.Settings;
import org.junit.jupiter.api.Test;

/** The absolute value of a variable that is another plus a constant, which is read through a view. */
class DistanceTest {
    private record Flattened(int x, long sign, long constant, int shifted, int distance) implements Constraint {
        private Linear shift() {
            return new Linear(
                    new long[] {sign, -sign}, new int[] {x, shifted}, Relation.EQUAL, constant, Consistency.DEFAULT);
        }

        @Override
        public boolean isSatisfiedBy(long[] values) {
            return shift().isSatisfiedBy(values) && Math.abs(values[shifted]) == values[distance];
        }

        @Override
        public boolean rewrite(Rewriter rewriter) {
            rewriter.add(shift());
            rewriter.add(new Absolute(shifted, distance, Consistency.DEFAULT));
            return true;
        }

        @Override
        public void post(Poster poster) {
            throw new IllegalStateException("always rewritten");
        }
    }

    @Test
    void eitherVariableMayComeFirst() {
        Harness.of(draw -> {
                    int[] pair = draw.integers(2, -4, 4);
                    int first = draw.between(0, 1);
                    return new Flattened(
                            pair[first], draw.oneOf(-1, 1), draw.between(-3, 3), pair[1 - first], draw.integer(-1, 4));
                })
                .check();
    }

    @Test
    void theShiftedVariableIsEliminated() {
        ModelBuilder model = new ModelBuilder();
        int x = model.variable(IntSet.range(0, 20));
        int shifted = model.variable(IntSet.range(-7, 13));
        int distance = model.variable(IntSet.range(0, 13));
        model.add(Linear.compare(x, Relation.EQUAL, shifted, 7));
        model.add(new Absolute(shifted, distance, Consistency.DEFAULT));
        model.output(x, distance);
        assertEquals(
                1,
                Problem.compile(model.build(), Settings.DEFAULT.withPresolve(false))
                        .inspect()
                        .livePropagators());
    }
}
