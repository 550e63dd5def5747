package dev.whittle.engine.constraint.parity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.arithmetic.Remainder;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.Harness;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParitySystemTest {
    /** The ways in which a model says that a number of Booleans is odd or even. */
    private enum Form {
        XOR,
        REMAINDER,
        TWICE_AN_INTEGER
    }

    private record Together(List<Parity> equations) implements Constraint {
        @Override
        public boolean isSatisfiedBy(long[] values) {
            return new ParitySystem(equations, true).isSatisfiedBy(values);
        }

        @Override
        public void post(Poster poster) {
            new ParitySystem(equations, true).post(poster);
        }
    }

    @Test
    void isDomainConsistent() {
        Harness.of(draw -> {
                    int[] variables = draw.bools(draw.between(3, 9));
                    return new Together(Stream.generate(() -> new Parity(some(draw, variables), draw.chance(50)))
                            .limit(draw.between(1, 5))
                            .toList());
                })
                .claims(Harness.Strength.DOMAIN)
                .trials(100)
                .check();
    }

    @ParameterizedTest
    @EnumSource
    void aContradictionAmongManyRowsIsFoundAtTheStart(Form form) {
        Draw draw = new Draw(1, 0);
        int[] variables = booleans(draw, 150);
        BitSet sum = new BitSet();
        for (int row = 0; row < 100; row++) {
            int[] terms = some(draw, variables);
            IntStream.of(terms).forEach(sum::flip);
            require(draw.builder(), form, terms, false);
        }
        require(draw.builder(), form, sum.stream().toArray(), true);
        Model model = draw.builder().build();
        assertFalse(new State(ModelCompiler.compile(model, new BitSet(), false).network()).propagate());
    }

    @Test
    void aDenseSystemIsSolvedWithoutAFailure() {
        Draw draw = new Draw(2, 0);
        int[] variables = booleans(draw, 150);
        for (int row = 0; row < 100; row++) {
            require(draw.builder(), Form.XOR, some(draw, variables), draw.chance(50));
        }
        for (String member : List.of("tree", "learn")) {
            Settings settings = Settings.DEFAULT.withPortfolio(List.of(member));
            LockstepExplorers run = new LockstepExplorers(draw.builder().build(), settings, 1).run();
            assertEquals(1, run.solutions().size());
            assertEquals(0, run.total(Counter.FAILURES));
        }
    }

    @Test
    void mixedFormsKeepTheirSolutions() {
        int solvable = 0;
        for (int seed = 0; seed < 60; seed++) {
            Draw draw = new Draw(seed, 0);
            int[] variables = booleans(draw, 6);
            ModelBuilder plain = new ModelBuilder();
            IntStream.of(variables).forEach(variable -> plain.variable(IntSet.BOOLEAN));
            for (int row = draw.between(2, 6); row > 0; row--) {
                Parity equation = new Parity(some(draw, variables), draw.chance(50));
                plain.add(equation);
                require(draw.builder(), draw.oneOf(Form.values()), equation.variables(), equation.odd());
            }
            Settings settings = Settings.DEFAULT.withGoal(Goal.ALL).withPortfolio(List.of(draw.oneOf("tree", "learn")));
            long found = new LockstepExplorers(draw.builder().build(), settings, 1)
                    .run()
                    .count();
            assertEquals(BruteForce.solutions(plain.build()).size(), found, "seed " + seed);
            solvable += found > 0 ? 1 : 0;
        }
        assertTrue(solvable > 20);
    }

    private static void require(ModelBuilder model, Form form, int[] terms, boolean odd) {
        if (form == Form.XOR) {
            model.add(new Parity(terms, odd));
            return;
        }
        int[] variables = Arrays.copyOf(terms, terms.length + 1);
        int extra = model.variable(IntSet.range(0, terms.length));
        variables[terms.length] = extra;
        long[] coefficients = new long[variables.length];
        Arrays.fill(coefficients, 1);
        coefficients[terms.length] = form == Form.REMAINDER ? -1 : -2;
        long constant = odd && form != Form.REMAINDER ? 1 : 0;
        model.add(new Linear(coefficients, variables, Relation.EQUAL, constant, Consistency.DEFAULT));
        if (form == Form.REMAINDER) {
            model.add(new Remainder(extra, model.constant(2), model.constant(odd ? 1 : 0)));
        }
    }

    private static int[] booleans(Draw draw, int count) {
        int[] variables = IntStream.generate(() -> draw.exactly(IntSet.BOOLEAN))
                .limit(count)
                .toArray();
        draw.builder().output(variables);
        return variables;
    }

    private static int[] some(Draw draw, int[] variables) {
        return IntStream.of(variables).filter(variable -> draw.chance(50)).toArray();
    }
}
