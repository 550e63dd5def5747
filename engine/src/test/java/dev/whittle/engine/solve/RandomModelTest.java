package dev.whittle.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.engine.portfolio.Members;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.engine.testkit.LockstepExplorers;
import dev.whittle.engine.testkit.RandomModels;
import dev.whittle.engine.work.Counter;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every way of searching agrees with brute force. */
class RandomModelTest {
    private static final int MODELS = 150 * Integer.getInteger("whittle.effort", 1);
    private static final List<Elimination> MODES = Stream.of(
                    "off", "adaptive", "copy:1", "copy:2", "fixpoint:1", "fixpoint:3")
            .map(Elimination::parse)
            .toList();

    private static List<List<String>> portfolios() {
        List<List<String>> portfolios = new ArrayList<>(List.of(List.of(), List.of("lns", "bound", "free-tree")));
        Members.all().forEach(member -> portfolios.add(List.of(member.name())));
        return portfolios;
    }

    private static Settings settings(int seed, int variant) {
        return Settings.DEFAULT
                .withSeed(seed)
                .withPresolve(seed % 5 >= 3) // it leaves little of such small models to search
                .withFree((seed + variant) % 2 == 0)
                .withElimination(MODES.get((seed + variant) % MODES.size()))
                .withCopyDistance((seed / MODES.size() + variant) % 4);
    }

    @Test
    void enumerationFindsEachSolutionOnce() {
        for (int seed = 0; seed < MODELS; seed++) {
            Model model = RandomModels.satisfaction(seed);
            Set<List<Long>> expected = BruteForce.outputs(model);
            for (int variant = 0; variant < 8; variant++) {
                Settings settings = settings(seed, variant)
                        .withGoal(Goal.ALL)
                        .withPortfolio(variant < 6 ? List.of() : List.of("learn"));
                LockstepExplorers explorers = new LockstepExplorers(model, settings, 1 + variant % 3)
                        .losing(20)
                        .run();
                List<List<Long>> found = explorers.solutions().stream()
                        .map(solution -> BruteForce.project(solution.values(), model.outputs()))
                        .toList();
                assertEquals(expected, new HashSet<>(found), settings.toString());
                assertEquals(expected.size(), found.size(), settings.toString());
                long count = new LockstepExplorers(model, settings.withGoal(Goal.COUNT), 2)
                        .run()
                        .count();
                assertEquals(expected.size(), count, settings.toString());
            }
        }
    }

    @Test
    void everyPortfolioDecidesSatisfiability() {
        for (int seed = 0; seed < MODELS; seed++) {
            Model model = RandomModels.satisfaction(seed);
            boolean satisfiable = !BruteForce.solutions(model).isEmpty();
            for (List<String> portfolio : portfolios()) {
                Settings settings = settings(seed, 0).withPortfolio(portfolio);
                assertEquals(
                        satisfiable,
                        new LockstepExplorers(model, settings, 2).run().count() > 0,
                        settings.toString());
            }
        }
    }

    @Test
    void everyPortfolioFindsTheOptimumAndSharesOnlyWhatIsTrue() {
        for (int seed = 0; seed < MODELS; seed++) {
            Model model = RandomModels.optimization(seed);
            List<long[]> solutions = BruteForce.solutions(model);
            OptionalLong optimum = BruteForce.optimum(model);
            for (List<String> portfolio : portfolios()) {
                Settings settings = settings(seed, 1).withPortfolio(portfolio);
                LockstepExplorers explorers = new LockstepExplorers(model, settings, 1 + seed % 10)
                        .losing(10)
                        .run();
                assertEquals(optimum, explorers.best(), settings.toString());
                Model reduced = explorers.reductions().applyTo(model);
                List<long[]> left = solutions.stream()
                        .filter(values -> reduced.violation(values).isEmpty())
                        .toList();
                assertSound(model.objective(), left, explorers.exports(), settings);
            }
        }
    }

    @Test
    void eliminationLeavesTheSearchOverKeptVariablesAsItIs() {
        for (int seed = 0; seed < MODELS; seed++) {
            Model drawn = RandomModels.optimization(seed);
            // Only the last variables are hidden, and only if propagation alone decides them: no witness is sought.
            Model model = withDefinedSlack(drawn);
            Set<Long> failures = new HashSet<>();
            for (Elimination mode : MODES) {
                Settings settings = Settings.DEFAULT
                        .withPresolve(false)
                        .withElimination(mode)
                        .withCopyDistance(1 + seed % 3);
                failures.add(new LockstepExplorers(model, settings, 1).run().total(Counter.FAILURES));
            }
            assertEquals(1, failures.size(), "seed " + seed + ": " + failures);
        }
    }

    /** The model with all its variables searched in order, and a disjunction of hidden comparisons among them. */
    private static Model withDefinedSlack(Model model) {
        ModelBuilder builder = new ModelBuilder();
        model.domains().forEach(builder::variable);
        model.constraints().forEach(builder::add);
        int[] controls = new int[3];
        for (int i = 0; i < controls.length; i++) {
            controls[i] = builder.variable(IntSet.BOOLEAN);
            builder.add(
                    ReifiedLinear.compare(i, Relation.AT_MOST, (i + 1) % 3, -1, controls[i], Reification.EQUIVALENT));
        }
        builder.add(new Clause(controls, new int[0]));
        int[] searched = IntStream.range(0, model.variableCount())
                .filter(v -> v != model.objective().variable())
                .toArray();
        builder.objective(model.objective());
        builder.search(SearchPlan.of(List.of(new Phase(searched, VariableChoice.FIRST_FAIL, ValueChoice.MIN))));
        return builder.build();
    }

    /** No bound or no-good may cut off a solution that beats all that were reported up to it. */
    private static void assertSound(
            Objective objective, List<long[]> solutions, List<Exports> history, Settings settings) {
        List<long[]> wanted = new ArrayList<>(solutions);
        int goal = objective.variable();
        for (Exports found : history) {
            for (Solution solution : found.solutions()) {
                wanted.removeIf(values -> !objective.isBetter(values[goal], solution.values()[goal]));
            }
            for (Nogood nogood :
                    found.nogoods().stream().filter(Nogood::fitsAnyNetwork).toList()) {
                assertTrue(
                        wanted.stream()
                                .noneMatch(
                                        values -> nogood.atoms().stream().allMatch(atom -> atom.isSatisfiedBy(values))),
                        settings + ": " + nogood);
            }
            found.bound()
                    .ifPresent(bound -> assertTrue(
                            solutions.stream().noneMatch(values -> objective.isBetter(values[goal], bound)),
                            settings + ": " + bound));
            assertTrue(!found.proved() || wanted.isEmpty(), settings + ": a false proof");
        }
    }
}
