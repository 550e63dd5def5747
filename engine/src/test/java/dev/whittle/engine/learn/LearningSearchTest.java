package dev.whittle.engine.learn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.compile.ModelCompiler;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.scheduling.Disjunctive;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.eliminate.HiddenOccurrences;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.search.Counters;
import dev.whittle.engine.search.Outcome;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Imports;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The clause database under searches that are long enough to reduce, vivify and collect it. */
class LearningSearchTest {
    private static final int MODELS = 6 * Integer.getInteger("whittle.effort", 1);
    private static final SearchStrategy PLAIN = new SearchStrategy(null, Restarts.luby(100), 1, true, 0.95);

    @Test
    void noStoredClauseCutsOffAPlantedSolution() {
        long vivified = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            Draw draw = new Draw(seed, 0);
            long[] planted = draw.numbers(24, 0, 3);
            LearningSearch search = searchOf(equationsMetBy(planted, draw), SearchStrategy.drawn(seed), seed);
            for (int round = 0; round < 8; round++) {
                AtomList assumed = new AtomList();
                assumed.add(search.compiled().networkVariable(round), Relation.NOT_EQUAL, planted[round]);
                search.solve(assumed, 150_000);
                assertFalse(search.isImpossible(), "seed " + seed);
                for (int clause = 0; clause < search.store.memorySize; clause = search.store.next(clause)) {
                    assertTrue(isMet(search, clause, planted), "seed " + seed);
                    vivified += search.store.has(clause, ClauseStore.VIVIFIED) ? 1 : 0;
                }
            }
        }
        assertTrue(vivified > 0);
    }

    @Test
    void aTieDeletesHalfAndImportsEvictNothing() {
        LearningSearch search = searchOf(equationsMetBy(new long[24], new Draw(0, 0)), PLAIN, 0);
        ClauseStore store = search.store;
        IntList literals = new IntList();
        literals.add(search.atoms.literal(0, Relation.AT_LEAST, 1));
        literals.add(search.atoms.literal(1, Relation.AT_LEAST, 1));
        IntStream.range(0, 8000).forEach(i -> store.add(literals, 10, 0));
        int firstImport = store.memorySize;
        IntStream.range(0, 20_000).forEach(i -> store.add(literals, 3, 5000));
        store.markImported(firstImport);
        new ClauseReducer(store, search.atoms, search.activity).reduceIfDue(5000);
        assertEquals(4000, alive(store, 0, firstImport));
        assertEquals(5000, alive(store, firstImport, store.memorySize));
    }

    @Test
    void anotherMembersSolutionSetsTheOrderOfTasks() {
        ModelBuilder builder = new ModelBuilder();
        int[] starts = IntStream.range(0, 3)
                .map(task -> builder.variable(IntSet.range(0, 9)))
                .toArray();
        int two = builder.constant(2);
        builder.add(new Disjunctive(starts, new int[] {two, two, two}, true, Consistency.DEFAULT));
        builder.objective(new Objective(starts[0], false));
        LearningSearch search = searchOf(builder.build(), PLAIN, 0);
        Set<List<Long>> orders = new HashSet<>();
        for (long[] values : List.of(new long[] {8, 4, 0, 2}, new long[] {5, 0, 2, 2}, new long[] {2, 4, 6, 2})) {
            search.shared.receive(new Imports(new Solution(values, "other"), OptionalLong.empty(), List.of()));
            search.assume(new AtomList(), 0);
            search.limitBranching(0, 0);
            search.run(Long.MAX_VALUE);
            orders.add(IntStream.range(0, search.state.network().variableCount())
                    .filter(variable -> search.compiled().modelVariable(variable) < 0 && search.guide.knows(variable))
                    .mapToObj(search.guide::target)
                    .toList());
        }
        assertEquals(3, orders.size(), orders.toString());
    }

    /** The model's own search takes the least values, which are the worst. */
    @Test
    void anOptimisticSearchGivesTheTermsTheirBestValuesFirst() {
        ModelBuilder builder = new ModelBuilder();
        int[] terms = IntStream.range(0, 300)
                .map(term -> builder.variable(IntSet.BOOLEAN))
                .toArray();
        builder.add(new Linear(
                LongStream.generate(() -> 1).limit(300).toArray(), terms, Relation.AT_MOST, 1, Consistency.DEFAULT));
        int total = builder.variable(IntSet.range(0, 1000));
        builder.add(Linear.total(
                LongStream.range(0, 300).map(term -> term == 250 ? 900 : 1).toArray(), terms, total));
        builder.objective(new Objective(total, true));

        for (SearchStrategy strategy : List.of(PLAIN, PLAIN.withOptimism())) {
            LearningSearch search = searchOf(builder.build(), strategy, 0);
            assertEquals(Outcome.SOLUTION, search.solve(new AtomList(), 1_000_000));
            assertEquals(
                    strategy.optimistic(), search.state.min(search.compiled().networkVariable(total)) == 900);
        }
    }

    @Test
    void seedsGiveDifferentSearches() {
        Model model = equationsMetBy(new Draw(1, 0).numbers(24, 0, 3), new Draw(2, 0));
        Set<List<Long>> courses = new HashSet<>();
        for (int seed = 0; seed < 20; seed++) {
            LearningSearch search = searchOf(model, SearchStrategy.drawn(seed), seed);
            search.solve(new AtomList(), 40_000);
            courses.add(List.of(search.counters.get(Counter.NODES), search.state.propagations()));
        }
        assertEquals(20, courses.size());
    }

    /** Few short equations with large coefficients, which take many conflicts. */
    private static Model equationsMetBy(long[] planted, Draw draw) {
        ModelBuilder builder = draw.builder();
        IntStream.range(0, planted.length).forEach(variable -> builder.variable(IntSet.range(0, 3)));
        for (int equation = 0; equation < 8; equation++) {
            int[] scope =
                    draw.random().ints(0, planted.length).distinct().limit(9).toArray();
            long[] weights = draw.numbers(scope.length, 5, 40);
            long total = IntStream.range(0, scope.length)
                    .mapToLong(i -> weights[i] * planted[scope[i]])
                    .sum();
            builder.add(new Linear(weights, scope, Relation.EQUAL, total, Consistency.DEFAULT));
        }
        return builder.build();
    }

    private static boolean isMet(LearningSearch search, int clause, long[] values) {
        AtomTable atoms = search.atoms;
        return IntStream.range(clause + ClauseStore.LITERALS, search.store.next(clause))
                .map(at -> search.store.memory[at])
                .anyMatch(literal -> atoms.relation(literal)
                        .holds(values[search.compiled().modelVariable(atoms.variable(literal))], atoms.value(literal)));
    }

    private static long alive(ClauseStore store, int from, int to) {
        return IntStream.iterate(from, clause -> clause < to, store::next)
                .filter(clause -> !store.has(clause, ClauseStore.DELETED))
                .count();
    }

    static LearningSearch searchOf(Model model, SearchStrategy strategy, long seed) {
        BitSet kept = new BitSet();
        kept.set(0, model.variableCount());
        Compiled compiled = ModelCompiler.compile(model, kept, true);
        SearchSpace space = new SearchSpace(
                compiled, new HiddenOccurrences(compiled.network()), model.objective(), Settings.DEFAULT);
        return new LearningSearch(space, new SharedContext(space), strategy, seed, new Counters());
    }
}
