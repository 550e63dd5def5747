package dev.whittle.engine.lp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.Trail;
import dev.whittle.engine.relax.Columns;
import dev.whittle.engine.relax.Row;
import dev.whittle.engine.testkit.RandomInequalities;
import dev.whittle.engine.testkit.ReasonerCheck;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ImpliedInequalitiesTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);

    @Test
    void explanationsGiveAwayNoMoreThanTheSlack() {
        int writes = 0;
        for (int seed = 0; seed < 30 * EFFORT; seed++) {
            RandomInequalities sample = RandomInequalities.of(seed);
            ReasonerCheck check = new ReasonerCheck("seed " + seed, sample.domains());
            FixedRows rows = new FixedRows(check, sample.sums());
            check.wander(rows::propagate, sample.solutions(), new Random(seed));
            writes += check.writes();
        }
        assertTrue(writes > 200, writes + " writes");
    }

    /** Stands in for a simplex whose certificates are the given sums. A column is the model's variable of its number. */
    private static final class FixedRows implements Trail.Attachment {
        private final Trail trail;
        private final ImpliedInequalities implied;
        private final List<Row> rows;

        FixedRows(ReasonerCheck check, List<Linear> sums) {
            Columns columns = new Columns();
            for (int column = 0; column < check.compiled.model().variableCount(); column++) {
                int variable = check.compiled.networkVariable(column);
                columns.add(variable, check.state.min(variable), check.state.max(variable));
            }
            trail = check.trail;
            implied = new ImpliedInequalities(columns, check.state, trail);
            rows = sums.stream()
                    .map(sum -> new Row(sum.variables(), sum.coefficients(), sum.constant(), false, 1000))
                    .toList();
            trail.attach(this);
        }

        Propagation propagate() {
            int entries = trail.size();
            if (!rows.stream().allMatch(implied::propagate)) {
                return Propagation.FAILED;
            }
            return trail.size() == entries ? Propagation.FIXPOINT : Propagation.PAUSED;
        }

        @Override
        public void explain(Explanation why) {
            implied.explain(why);
        }

        @Override
        public void release(int firstEntry, boolean undone) {}
    }
}
