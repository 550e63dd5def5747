package dev.whittle.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.arithmetic.Absolute;
import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.arithmetic.Minimum;
import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.arithmetic.Quotient;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.ordering.Lex;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.testkit.Draw;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Positive cycles among inequalities, over domains that no propagation could crawl through. */
class CycleTest {
    private static final long LITTLE_WORK = 100_000;
    // The variables of the models below: four integers, three Booleans, and the constant 2.
    private static final int W = 0;
    private static final int X = 1;
    private static final int Y = 2;
    private static final int Z = 3;
    private static final int FIRST_BOOLEAN = 4;
    private static final int TWO = 7;

    static Stream<List<Constraint>> contradictions() {
        int[] xy = {X, Y};
        return Stream.of(
                List.of(before(W, 1, X), before(X, 0, Y), before(Y, 2, Z), before(Z, -2, W)),
                List.of(new Maximum(xy, Z), before(Z, 1, X)),
                List.of(new Maximum(xy, Z), before(X, 1, Z), before(Y, 1, Z)),
                List.of(new Minimum(xy, Z), before(Z, 1, X), before(Z, 3, Y)),
                List.of(new Element(xy, 0, FIRST_BOOLEAN, Z, Consistency.DEFAULT), before(X, 1, Z), before(Y, 1, Z)),
                List.of(new Absolute(X, Z, Consistency.DEFAULT), before(Z, 1, X)),
                List.of(new Lex(new int[] {X}, new int[] {Y}, true), before(Y, 0, X)),
                List.of(sum(Relation.AT_MOST, -1, new int[] {X, FIRST_BOOLEAN, Y}, 1, 5, -1), before(Y, 0, X)),
                List.of(sum(Relation.AT_MOST, -1, xy, 1, -2), sum(Relation.AT_MOST, -1, xy, -1, 2)),
                List.of(sum(Relation.EQUAL, 1, xy, 4, -6)),
                List.of(sum(Relation.EQUAL, 0, xy, 1, -2), sum(Relation.EQUAL, 1, new int[] {X, Z}, 1, -2)),
                List.of(sum(Relation.AT_MOST, -1, new int[] {X, Y, Z}, 1, 1, -2), before(Z, 0, X), before(Z, 0, Y)),
                List.of(new Quotient(X, TWO, Y), sum(Relation.AT_MOST, -2, xy, -1, 2)));
    }

    @ParameterizedTest
    @MethodSource("contradictions")
    void refutesInLittleWork(List<Constraint> constraints) {
        for (IntSet domain : List.of(IntSet.range(0, 1L << 40), IntSet.range(-(1L << 40), 1L << 40), IntSet.ALL)) {
            State state = new State(compile(domain, constraints).network());
            assertEquals(Propagation.FAILED, state.propagate(LITTLE_WORK), "over " + domain);
        }
    }

    @Test
    void aMaximumFallsToTheArgumentOutsideTheCycle() {
        Compiled compiled = compile(
                IntSet.range(0, 1L << 40),
                List.of(new Maximum(new int[] {X, Y}, Z), before(X, 1, Z), before(Y, -9, TWO)));
        State state = new State(compiled.network());
        assertEquals(Propagation.FIXPOINT, state.propagate(LITTLE_WORK));
        assertEquals(IntSet.range(1, 11), state.domain(compiled.networkVariable(Z)));
    }

    @Test
    void aConditionalCycleIsExplainedByItsConditionsAlone() {
        List<Constraint> cycle = IntStream.range(0, 3)
                .<Constraint>mapToObj(i -> ReifiedLinear.compare(
                        i, Relation.AT_MOST, (i + 1) % 3, -1, FIRST_BOOLEAN + i, Reification.IMPLIES))
                .toList();
        Compiled compiled = compile(IntSet.range(0, 1L << 40), cycle);
        State state = new State(compiled.network());
        Trail trail = new Trail(state);
        assertTrue(state.propagate());
        List<Atom> kept = IntStream.range(0, 3)
                .mapToObj(i -> compiled.toNetwork(new Atom(FIRST_BOOLEAN + i, Relation.EQUAL, 1)))
                .toList();
        decide(trail, List.of(compiled.toNetwork(new Atom(X, Relation.AT_LEAST, 77))));
        decide(trail, kept);
        assertEquals(Propagation.FAILED, state.propagate(LITTLE_WORK));
        AtomList reasons = new AtomList();
        new Explainer(trail).explainFailure(reasons);
        assertEquals(
                Set.copyOf(kept),
                atoms(reasons).stream()
                        .filter(atom -> trail.entryOf(atom.variable(), atom.relation(), atom.value()) != Trail.ROOT)
                        .collect(Collectors.toSet()));
    }

    /** The domains are narrow enough to crawl through, so plain propagation is the oracle. */
    @Test
    void jumpsReachOnlyWhatPropagationWouldAndFollowFromTheirReasons() {
        int[] outcomes = new int[Acceleration.values().length];
        for (int seed = 0; seed < 1500 * Integer.getInteger("whittle.effort", 1); seed++) {
            Draw draw = new Draw(seed, 0);
            List<Constraint> cycle = List.of(new Maximum(new int[] {X, Y}, Z), before(X, draw.between(1, 3), Z));
            List<Constraint> constraints = Stream.concat(
                            cycle.stream().limit(draw.between(0, 2)),
                            Stream.generate(() -> randomConstraint(draw)).limit(draw.between(1, 4)))
                    .toList();
            Network network = compile(IntSet.range(-90, 90), constraints).network();
            List<Atom> decisions = IntStream.range(0, network.variableCount())
                    .filter(variable -> !network.domain(variable).isSingleton() && draw.chance(60))
                    .mapToObj(variable -> randomAtom(draw, network, variable))
                    .toList();
            State state = new State(network);
            Trail trail = new Trail(state);
            decide(trail, decisions);
            if (state.propagate(draw.between(0, 30)) == Propagation.PAUSED) {
                int first = trail.size();
                Acceleration outcome = state.accelerate(draw.between(50, 400), 0);
                outcomes[outcome.ordinal()]++;
                assertExplained(trail, first, outcome == Acceleration.FAILED, "seed " + seed);
            }
        }
        assertTrue(IntStream.of(outcomes).allMatch(count -> count > 20), Arrays.toString(outcomes));
    }

    @Test
    void aCondensedLevelKeepsItsDomainsAndItsCrawl() {
        Network network = compile(IntSet.range(0, 400), List.of(before(X, 1, Y), before(Y, 1, X), before(W, 0, Z)))
                .network();
        State state = new State(network);
        Trail trail = new Trail(state);
        decide(trail, List.of(new Atom(W, Relation.AT_LEAST, 7), new Atom(X, Relation.NOT_EQUAL, 200)));
        assertEquals(Propagation.PAUSED, state.propagate(100));
        List<IntSet> before = domains(state);
        CrawlGuard.condense(trail);
        assertEquals(before, domains(state));
        assertTrue(trail.size() < 10);
        assertExplained(trail, 0, false, "condensed");
        assertFalse(state.propagate());
    }

    private static void assertExplained(Trail trail, int firstEntry, boolean failed, String where) {
        Explainer explainer = new Explainer(trail);
        for (int entry = firstEntry; entry < trail.size() + (failed ? 1 : 0); entry++) {
            AtomList reasons = new AtomList();
            if (entry == trail.size()) {
                explainer.explainFailure(reasons);
            } else if (trail.cause(entry) == Trail.STORED) {
                explainer.explain(entry, trail.value(entry), reasons);
                reasons.add(new Atom(trail.variable(entry), trail.relation(entry), trail.value(entry)).negate());
            } else {
                continue;
            }
            State fresh = new State(trail.state.network);
            boolean alive = true;
            for (int i = 0; i < reasons.size(); i++) {
                boolean isConclusion = entry < trail.size() && i == reasons.size() - 1;
                assertTrue(
                        isConclusion || trail.state.entails(reasons.variable(i), reasons.relation(i), reasons.value(i)),
                        where);
                alive = alive && fresh.apply(reasons.variable(i), reasons.relation(i), reasons.value(i));
            }
            assertFalse(alive && hasSolution(fresh), where + ": " + atoms(reasons));
        }
    }

    /** Bisection, in steps so short that the guard never looks for a cycle. */
    private static boolean hasSolution(State state) {
        Propagation result;
        do {
            state.scheduleAll();
            result = state.propagate(state.work() + 500);
        } while (result == Propagation.PAUSED);
        for (int variable = state.network.variableCount() - 1; result == Propagation.FIXPOINT; variable--) {
            if (variable < 0) {
                return true;
            }
            if (!state.isFixed(variable)) {
                Snapshot node = Snapshot.of(state);
                long middle = Math.floorDiv(state.min(variable) + state.max(variable), 2);
                if (state.setMax(variable, middle) && hasSolution(state)) {
                    return true;
                }
                node.restore(state);
                return state.setMin(variable, middle + 1) && hasSolution(state);
            }
        }
        return false;
    }

    private static Constraint randomConstraint(Draw draw) {
        int x = draw.between(W, Z);
        int y = (x + draw.between(1, 3)) % 4;
        int z = draw.between(W, Z);
        int control = FIRST_BOOLEAN + draw.between(0, 2);
        long gap = draw.between(-2, 1);
        long scale = draw.between(1, 3);
        return switch (draw.between(0, 10)) {
            case 0 -> new Maximum(new int[] {x, y}, z);
            case 1 -> new Minimum(new int[] {x, y}, z);
            case 2 -> ReifiedLinear.compare(x, Relation.AT_MOST, y, gap, control, Reification.EQUIVALENT);
            case 3 ->
                sum(draw.oneOf(Relation.AT_MOST, Relation.EQUAL), gap, new int[] {x, y}, scale, -draw.between(1, 3));
            case 4 -> sum(Relation.AT_MOST, gap, new int[] {x, draw.oneOf(z, control), y}, 1, 1, -draw.between(1, 2));
            case 5 -> new Element(new int[] {x, y}, 0, control, z, Consistency.BOUNDS);
            case 6 -> new Product(control, x, y);
            default -> before(x, -gap, y);
        };
    }

    private static Atom randomAtom(Draw draw, Network network, int variable) {
        IntSet domain = network.domain(variable);
        long value = domain.floor(draw.between((int) domain.min(), (int) domain.max()));
        return new Atom(variable, draw.oneOf(Relation.AT_LEAST, Relation.AT_MOST), value);
    }

    private static void decide(Trail trail, List<Atom> atoms) {
        trail.pushLevel();
        trail.blame(Trail.DECISION);
        for (Atom atom : atoms) {
            assertTrue(trail.state.apply(atom.variable(), atom.relation(), atom.value()));
        }
    }

    private static List<Atom> atoms(AtomList list) {
        return IntStream.range(0, list.size()).mapToObj(list::get).toList();
    }

    private static List<IntSet> domains(State state) {
        return IntStream.range(0, state.network.variableCount())
                .mapToObj(state::domain)
                .toList();
    }

    private static Linear before(int first, long gap, int second) {
        return Linear.compare(first, Relation.AT_MOST, second, -gap);
    }

    private static Linear sum(Relation relation, long constant, int[] variables, long... coefficients) {
        return new Linear(coefficients, variables, relation, constant, Consistency.DEFAULT);
    }

    private static Compiled compile(IntSet domain, List<Constraint> constraints) {
        ModelBuilder model = new ModelBuilder();
        for (int variable = 0; variable < TWO; variable++) {
            model.variable(variable < FIRST_BOOLEAN ? domain : IntSet.BOOLEAN);
        }
        model.constant(2);
        constraints.forEach(model::add);
        return ModelCompiler.compileUnpropagated(model.build(), new BitSet(), false);
    }
}
