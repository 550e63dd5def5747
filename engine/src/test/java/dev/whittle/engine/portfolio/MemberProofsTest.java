package dev.whittle.engine.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.scheduling.Cumulative;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.search.SharedContext;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.Draw;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.testkit.RandomPrograms;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * No bound or clause of a member excludes a solution. On a small model a member finds the optimum so early that a false
 * proof would change no answer, so here its solutions are only counted, and it has to go on without an incumbent.
 */
class MemberProofsTest {
    private static final int EFFORT = Integer.getInteger("whittle.effort", 1);
    private static final List<MemberSpec> PROVERS =
            List.of(Members.CORE, Members.LP_BOUND, Members.LP, Members.SHAVE, Members.BOUND);
    private static final int STEPS = 300;
    private static final long WORK_PER_STEP = 40;

    @Test
    void holdForEverySolution() {
        int clauses = 0;
        for (RandomPrograms.Shape shape : RandomPrograms.Shape.values()) {
            for (int seed = 0; seed < 12 * EFFORT; seed++) {
                RandomPrograms.Sample sample = RandomPrograms.sample(shape, seed);
                if (!sample.solutions().isEmpty()) {
                    RandomPrograms.Sample asked = seed % 2 == 0 ? sample : nearOptimum(sample, seed % 7);
                    for (MemberSpec member : PROVERS) {
                        clauses += check(asked, member, seed, STEPS);
                    }
                }
            }
        }
        assertTrue(clauses > 100, "only " + clauses + " clauses were checked");
    }

    @Test
    void everyMemberRefutesAnEmptyDomainThatPresolveHasNotSeen() {
        ModelBuilder model = new ModelBuilder();
        int[] starts = IntStream.range(0, 4)
                .map(task -> model.variable(IntSet.range(0, 5)))
                .toArray();
        int[] demands = IntStream.range(0, 4)
                .map(task -> model.variable(task == 0 ? IntSet.EMPTY : IntSet.BOOLEAN))
                .toArray();
        int total = model.variable(IntSet.range(0, 9));
        model.add(new Cumulative(starts, starts, demands, model.constant(1), Consistency.DEFAULT));
        model.add(Linear.total(new long[] {1, 1, 1, 1}, demands, total));
        model.objective(new Objective(total, false));
        for (MemberSpec member : Members.all()) {
            Settings settings = Settings.DEFAULT.withPresolve(false).withPortfolio(List.of(member.name()));
            assertEquals(
                    0, new LockstepExplorers(model.build(), settings, 1).run().count(), member.name());
        }
    }

    /** These take so many splits that the best-first search begins its tree again. */
    @Test
    void holdWhenTheBestFirstTreeIsBegunAgain() {
        for (int seed = 0; seed < 3 * EFFORT; seed++) {
            check(nearOptimum(hardKnapsack(seed), 0), Members.LP_BOUND, seed, 40 * STEPS);
        }
    }

    /** The profits are nearly the weights. Of its solutions, the sample lists only one that is optimal. */
    private static RandomPrograms.Sample hardKnapsack(int seed) {
        Draw draw = new Draw(seed, 0);
        int[] items =
                IntStream.range(0, 16).map(i -> draw.exactly(IntSet.BOOLEAN)).toArray();
        long[] weights = draw.numbers(items.length, 1000, 9000);
        long[] profits = LongStream.of(weights)
                .map(weight -> weight + draw.between(0, 9))
                .toArray();
        long capacity = LongStream.of(weights).sum() / 2;
        Linear fits = new Linear(weights, items, Relation.AT_MOST, capacity, Consistency.DEFAULT);
        long[] best = new long[items.length + 1];
        BruteForce.forEach(draw.builder().build().domains(), values -> {
            long profit =
                    IntStream.of(items).mapToLong(i -> profits[i] * values[i]).sum();
            if (profit > best[items.length] && fits.isSatisfiedBy(values)) {
                System.arraycopy(values, 0, best, 0, items.length);
                best[items.length] = profit;
            }
        });
        int total = draw.exactly(IntSet.range(0, 2 * capacity));
        draw.builder().add(fits);
        draw.builder().add(Linear.total(profits, items, total));
        draw.builder().objective(new Objective(total, true));
        return new RandomPrograms.Sample(
                "a knapsack, seed " + seed, draw.builder().build(), List.of(best));
    }

    /** Narrows the objective as an incumbent would, which hardening and reduced-cost fixing need. */
    private static RandomPrograms.Sample nearOptimum(RandomPrograms.Sample sample, long gap) {
        Model model = sample.model();
        int variable = model.objective().variable();
        long optimum = sample.optimum().orElseThrow();
        IntSet wanted = model.objective().maximize()
                ? IntSet.range(optimum - gap, Values.MAX)
                : IntSet.range(Values.MIN, optimum + gap);
        List<IntSet> domains = new ArrayList<>(model.domains());
        domains.set(variable, domains.get(variable).intersect(wanted));
        return new RandomPrograms.Sample(
                sample.name(),
                new Model(domains, model.constraints(), model.outputs(), model.objective(), model.search()),
                sample.solutions().stream()
                        .filter(values -> wanted.contains(values[variable]))
                        .toList());
    }

    /** Returns how many clauses it has checked. */
    private static int check(RandomPrograms.Sample sample, MemberSpec member, int seed, int steps) {
        SearchSpaces spaces = new SearchSpaces(sample.model(), Settings.DEFAULT);
        SearchSpace space = spaces.copying();
        SharedContext counting = new SharedContext(new SearchSpace(
                space.compiled(), space.hidden(), space.objective(), Settings.DEFAULT.withGoal(Goal.COUNT)));
        counting.shareClauses();
        MemberSlot slot = new MemberSlot(new Mixes.Share(member, 1), spaces, counting, seed);
        String name = member.name() + " on " + sample.name();
        for (int step = 0; step < steps; step++) {
            slot.run(WORK_PER_STEP);
            assertFalse(counting.isSettled(), name);
        }
        Objective objective = sample.model().objective();
        assertFalse(
                objective.isBetter(
                        sample.optimum().orElseThrow(), counting.bounds().bound()),
                name);
        List<Nogood> nogoods = counting.drain().nogoods().stream()
                .filter(Nogood::fitsAnyNetwork)
                .toList();
        for (Nogood nogood : nogoods) {
            for (long[] values : sample.solutions()) {
                assertFalse(nogood.atoms().stream().allMatch(atom -> atom.isSatisfiedBy(values)), name);
            }
        }
        return nogoods.size();
    }
}
