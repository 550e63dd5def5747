package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.counting.NValue;
import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.element.MatrixElement;
import dev.whittle.engine.constraint.flow.NetworkFlow;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.constraint.packing.BinPacking;
import dev.whittle.engine.constraint.reach.Reachable;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.constraint.scheduling.OptionalDisjunctive;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.testkit.Draw;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Seeded models around a planted solution, on so few variables that constraints repeat them. Domains have holes, and
 * numbers lie near each limit of presolve's arithmetic. Half of the models are symmetric, or nearly so.
 */
final class PlantedModels {
    // Integers come first, then Booleans, then the objective. An even variable and the next have one domain.
    private static final int INTEGERS = 4;
    private static final int BOOLEANS = 4;
    private static final int COST = INTEGERS + BOOLEANS;
    private static final long[] LIMITS = {1L << 19, 1L << 40, 1L << 57, 1L << 59, Values.MAX - 4};

    private final Draw draw;
    private final boolean extreme;
    private final List<IntSet> domains = new ArrayList<>();
    private final long[] planted = new long[COST + 1];

    private PlantedModels(long seed) {
        draw = new Draw(seed, 0);
        extreme = draw.chance(40);
    }

    static Model of(long seed) {
        return new PlantedModels(seed).model();
    }

    private Model model() {
        boolean mirrored = draw.chance(50);
        for (int variable = 0; variable < COST; variable++) {
            domains.add(
                    variable % 2 == 1 ? domains.get(variable - 1) : variable < INTEGERS ? domain() : IntSet.BOOLEAN);
            long[] values = domains.get(variable).toArray();
            planted[variable] = values[draw.between(0, values.length - 1)];
        }
        List<Constraint> constraints = new ArrayList<>();
        for (int wanted = draw.between(2, 8); constraints.size() < wanted; ) {
            Constraint drawn = constraint();
            Constraint image = ConstraintShape.of(drawn).orElseThrow().renumber(drawn, variable -> variable ^ 1);
            List<Constraint> added = mirrored && draw.chance(95) ? List.of(drawn, image) : List.of(drawn);
            if (added.stream().allMatch(constraint -> constraint.isSatisfiedBy(planted))) {
                constraints.addAll(added);
            }
        }
        int lowest = extreme ? INTEGERS : 0;
        long[] weights = draw.numbers(COST - lowest, -1, 1);
        for (int term = 1; term < weights.length && mirrored; term += 2) {
            weights[term] = weights[term - 1];
        }
        long reach = 0;
        for (int term = 0; term < weights.length; term++) {
            reach += Math.abs(weights[term]) * IntSets.extent(domains.get(lowest + term));
        }
        domains.add(IntSet.range(-reach, reach));
        constraints.add(Linear.total(weights, IntStream.range(lowest, COST).toArray(), COST));
        int goal = draw.chance(70) ? COST : any();
        Objective objective = draw.chance(80) ? new Objective(goal, draw.chance(50)) : null;
        int shown = draw.between(0, (1 << COST) - 1);
        int[] outputs = IntStream.range(0, COST)
                .filter(variable -> (shown >> (mirrored ? variable / 2 : variable) & 1) == 1)
                .toArray();
        Phase phase = new Phase(
                draw.chance(70) ? new int[0] : anys(2), VariableChoice.INPUT_ORDER, draw.oneOf(ValueChoice.values()));
        return new Model(domains, constraints, outputs, objective, SearchPlan.of(List.of(phase)));
    }

    private IntSet domain() {
        long first = extreme && draw.chance(60) ? limit() : draw.between(-2, 1);
        return switch (draw.between(0, 4)) {
            case 0 -> IntSet.of(first, first + 1, first + 3);
            case 1 -> IntSet.of(first, 0, 1, extreme ? limit() : 3);
            default -> IntSet.range(first, first + draw.between(1, 3));
        };
    }

    private long limit() {
        return draw.oneOf(-1, 1) * (LIMITS[draw.between(0, LIMITS.length - 1)] + draw.between(-2, 4));
    }

    private Constraint constraint() {
        Reification reification = draw.oneOf(Reification.values());
        Consistency consistency = draw.oneOf(Consistency.values());
        int index = any();
        long first = planted[index] - (planted[index] == Values.MIN ? 0 : draw.between(0, 1));
        long[] nodes = {0, 1};
        return switch (draw.between(0, 25)) {
            case 0 -> new Clause(bools(draw.between(0, 2)), bools(draw.between(0, 2)));
            case 1 -> new Disjunction(bools(draw.between(0, 2)), bools(draw.between(0, 1)), bool(), reification);
            case 2 -> new Conjunction(bools(draw.between(0, 2)), bools(draw.between(0, 1)), bool(), reification);
            case 3 -> new Parity(bools(draw.between(0, 4)), draw.chance(50));
            case 4, 5 -> new Membership(index, IntSet.of(first, planted[any()]), bool(), reification);
            case 6 -> new Maximum(anys(draw.between(1, 3)), any());
            case 7 -> draw.chance(50) ? new Minimum(anys(2), any()) : new Product(any(), any(), any());
            case 8 -> new Element(anys(3), first, index, any(), consistency);
            case 9 ->
                new ConstantElement(
                        IntStream.of(anys(4)).mapToLong(v -> planted[v]).toArray(), first, index, any());
            case 10 ->
                draw.chance(50) ? new AllDifferent(anys(draw.between(0, 3)), consistency) : new NValue(anys(3), any());
            case 11 ->
                draw.oneOf(
                        new Disjunctive(anys(2), bools(2), draw.chance(50), consistency),
                        new OptionalDisjunctive(anys(2), bools(2), bools(2), draw.chance(50), consistency));
            case 12, 13 ->
                draw.oneOf(
                        new BinPacking(anys(2), anys(2), draw.numbers(2, 0, 1), 0),
                        new MatrixElement(anys(4), 2, 0, 0, any(), any(), any(), consistency),
                        new Reachable(nodes, new long[] {1, 0}, true, 0, bools(2), bools(2), any()),
                        new NetworkFlow(nodes, new long[] {1, 0}, 0, new long[2], anys(2), nodes, any()));
            case 14, 15, 16, 17, 18 -> {
                Linear sum = linear(consistency);
                yield new ReifiedLinear(
                        sum.coefficients(), sum.variables(), sum.relation(), sum.constant(), bool(), reification);
            }
            default -> linear(consistency);
        };
    }

    /** Its constant is near the planted sum, or the nearest that a {@code long} has. */
    private Linear linear(Consistency consistency) {
        int[] variables = draw.chance(25) ? bools(draw.between(2, 4)) : anys(draw.oneOf(0, 1, 2, 2, 2, 3, 3, 4));
        long[] coefficients = LongStream.generate(() -> draw.chance(65)
                        ? draw.oneOf(-1, 1)
                        : extreme && draw.chance(50) ? limit() : draw.between(-4, 4))
                .limit(variables.length)
                .toArray();
        BigInteger sum = BigInteger.valueOf(draw.between(-1, 1));
        for (int i = 0; i < variables.length; i++) {
            sum = sum.add(BigInteger.valueOf(coefficients[i]).multiply(BigInteger.valueOf(planted[variables[i]])));
        }
        long constant = sum.max(BigInteger.valueOf(Long.MIN_VALUE))
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
        return new Linear(coefficients, variables, draw.oneOf(Relation.values()), constant, consistency);
    }

    private int any() {
        return draw.chance(70) ? draw.between(0, INTEGERS - 1) : bool();
    }

    private int bool() {
        return draw.between(INTEGERS, COST - 1);
    }

    private int[] anys(int count) {
        return IntStream.generate(this::any).limit(count).toArray();
    }

    private int[] bools(int count) {
        return IntStream.generate(this::bool).limit(count).toArray();
    }
}
