package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.testkit.Draw;
import java.util.stream.IntStream;

/** Seeded models that weigh four items into bins by reified equations. Some bins are missing, or weigh otherwise. */
final class DecomposedBins {
    private static final int ITEMS = 4;

    private DecomposedBins() {}

    static Model of(long seed) {
        Draw draw = new Draw(seed, 0);
        ModelBuilder model = new ModelBuilder();
        int[] items = IntStream.generate(() -> model.variable(IntSet.range(0, draw.oneOf(1, 2, 2, 2))))
                .limit(ITEMS)
                .toArray();
        model.output(items);
        long[] weights = draw.numbers(ITEMS, 1, 2);
        for (int bin = draw.oneOf(0, 0, 1); bin < 3; bin++) {
            long sign = draw.oneOf(-1, 1);
            long[] coefficients = new long[ITEMS + 1];
            int[] terms = new int[ITEMS + 1];
            for (int item = 0; item < ITEMS; item++) {
                coefficients[item] = sign * (draw.chance(95) ? weights[item] : draw.between(-1, 3));
                terms[item] = model.variable(IntSet.BOOLEAN);
                Reification reification = draw.chance(97) ? Reification.EQUIVALENT : draw.oneOf(Reification.values());
                model.add(new Membership(items[item], IntSet.of(bin), terms[item], reification));
            }
            coefficients[ITEMS] = -sign * draw.oneOf(1, 1, 1, 2);
            terms[ITEMS] = model.variable(IntSet.range(draw.between(0, 1), 3));
            model.output(terms[ITEMS]);
            Relation relation = draw.chance(75) ? Relation.EQUAL : draw.oneOf(Relation.values());
            model.add(new Linear(coefficients, terms, relation, draw.oneOf(0, 0, 1), Consistency.DEFAULT));
        }
        return model.build();
    }
}
