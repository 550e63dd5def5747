package dev.whittle.engine.testkit;

import static dev.whittle.engine.testkit.RandomGlobals.value;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Seeded models that are small enough for {@link BruteForce}, with hidden variables and a search of their own. */
public final class RandomModels {
    private static final long MOST_ASSIGNMENTS = 30_000;

    /** Each draws one constraint; hidden variables arise as those that are not chosen for output. */
    private static final List<Function<Draw, Constraint>> KINDS = List.of(
            draw -> linear(draw, draw.between(2, 4)),
            draw -> Linear.compare(value(draw), draw.oneOf(Relation.values()), value(draw), draw.between(-1, 1)),
            draw -> reified(draw, linear(draw, draw.between(1, 3))),
            draw -> reified(draw, Linear.compare(value(draw), draw.oneOf(Relation.values()), value(draw), 1)),
            draw -> new Clause(draw.bools(draw.between(1, 2)), draw.bools(draw.between(0, 2))),
            draw -> new Disjunction(draw.bools(2), draw.bools(1), draw.bool(), draw.oneOf(Reification.values())),
            draw -> new Conjunction(draw.bools(2), draw.bools(0), draw.bool(), draw.oneOf(Reification.values())),
            draw -> new Parity(draw.bools(3), draw.chance(50)),
            draw -> new Membership(value(draw), draw.set(-1, 3), draw.bool(), draw.oneOf(Reification.values())));

    private RandomModels() {}

    /** A model without an objective. */
    public static Model satisfaction(long seed) {
        return generate(seed, false);
    }

    public static Model optimization(long seed) {
        return generate(seed, true);
    }

    private static Model generate(long seed, boolean optimize) {
        for (long attempt = seed << 16; ; attempt++) {
            Model model = draw(new Draw(attempt, 60), optimize);
            if (BruteForce.assignments(model.domains()) <= MOST_ASSIGNMENTS) {
                return model;
            }
        }
    }

    private static Model draw(Draw draw, boolean optimize) {
        ModelBuilder builder = draw.builder();
        for (int i = 0; i < 3; i++) {
            draw.exactly(IntSet.range(-1, 3));
        }
        for (int left = draw.between(3, 8); left > 0; left--) {
            var kinds = draw.chance(65) ? KINDS : draw.chance(50) ? RandomGlobals.FUNCTIONS : RandomGlobals.GLOBALS;
            builder.add(kinds.get(draw.between(0, kinds.size() - 1)).apply(draw));
        }
        if (optimize) {
            int cost = builder.variable(IntSet.range(-4, 4));
            int[] terms = {value(draw), value(draw), draw.bool(), cost};
            long[] weights = {1, draw.between(-1, 1), draw.between(-2, 2), -1};
            builder.add(new Linear(weights, terms, Relation.EQUAL, 0, Consistency.DEFAULT));
            builder.objective(new Objective(cost, draw.chance(50)));
        }
        int[] outputs = some(draw, 50);
        builder.output(outputs);
        int[] searched = draw.chance(70) ? outputs : some(draw, 40);
        Phase phase = new Phase(searched, draw.oneOf(VariableChoice.values()), draw.oneOf(ValueChoice.values()));
        builder.search(SearchPlan.of(List.of(phase)));
        return builder.build();
    }

    private static int[] some(Draw draw, int percent) {
        return IntStream.range(0, draw.builder().variableCount())
                .filter(variable -> draw.chance(percent))
                .toArray();
    }

    private static Linear linear(Draw draw, int size) {
        return new Linear(
                draw.numbers(size, -2, 2),
                draw.integers(size, -1, 3),
                draw.oneOf(Relation.values()),
                draw.between(-1, 2),
                draw.oneOf(Consistency.values()));
    }

    private static Constraint reified(Draw draw, Linear linear) {
        return new ReifiedLinear(
                linear.coefficients(),
                linear.variables(),
                linear.relation(),
                linear.constant(),
                draw.bool(),
                draw.oneOf(Reification.values()));
    }
}
