package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.minizinc.MiniZincCompiler.Compilation;
import dev.whittle.cli.selectors.SourceConstraint;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.explain.IncrementalSolver;
import dev.whittle.engine.explain.MusExtractor;
import dev.whittle.engine.explain.SelectorModel;
import dev.whittle.engine.explain.SmallCores;
import dev.whittle.engine.explain.UnsatisfiableSet;
import dev.whittle.engine.explain.Verdict;
import dev.whittle.engine.testkit.BruteForce;
import dev.whittle.flatzinc.FlatZinc;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Explanations of random MiniZinc models, against every assignment. Their constraints are those that MiniZinc turns into
 * domains, unifies, shares or finds false. The models stand in one file, each on an array of its own.
 */
class ExplainedModelsTest {
    private static final int MODELS = 12 * Trial.EFFORT;
    private static final int ITEMS = 5;
    private static final int HEADER_LINES = 1;
    private static final List<IntSet> DOMAINS = Collections.nCopies(4, IntSet.range(0, 3));

    /** A constraint item, and what it requires for each value of its loop variable. */
    private record Item(String text, Function<Integer, Predicate<long[]>> meaning) {
        static Item of(String text, Predicate<long[]> meaning) {
            return new Item(text, unused -> meaning);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.whittle.cli.minizinc.MiniZincCompiler#both")
    void eachSetIsUnsatisfiableAndNeedsAllItsMembers(MiniZincCompiler compiler)
            throws IOException, InterruptedException {
        compiler.assumeInstalled();
        List<Item> items = new ArrayList<>();
        StringBuilder text = new StringBuilder("include \"all_different.mzn\"; include \"increasing.mzn\";\n");
        for (int seed = 0; seed < MODELS; seed++) {
            Random random = new Random(seed);
            text.append("array [0..3] of var 0..3: x%d; ".formatted(seed));
            for (int i = 0; i < ITEMS; i++) {
                items.add(draw(random));
                text.append("constraint %s;\n"
                        .formatted(items.get(items.size() - 1).text.replace("@", "x" + seed)));
            }
        }
        Selected all = Selected.of(compiler, text.toString(), false);

        int unsatisfiable = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            int own = seed;
            int[] positions = all.where(constraint -> (constraint.line() - 1 - HEADER_LINES) / ITEMS == own);
            UnsatisfiableSet set = MusExtractor.extract(
                    new SelectorModel(all.problem().model(), all.selectors(positions)),
                    Selected.RESOURCES,
                    soFar -> {});
            int[] members = set.candidates() == null
                    ? positions
                    : IntStream.of(set.candidates()).map(at -> positions[at]).toArray();
            List<SourceConstraint> named =
                    IntStream.of(members).mapToObj(all.constraints()::get).toList();
            assertEquals(set.candidates() == null, canHold(named, items), "seed " + seed + ": " + named);
            for (int i = 0; set.candidates() != null && i < named.size(); i++) {
                List<SourceConstraint> others = new ArrayList<>(named);
                others.remove(i);
                assertTrue(canHold(others, items), "seed " + seed + ": " + named);
            }
            unsatisfiable += set.isMinimal() ? 1 : 0;
        }
        assertTrue(unsatisfiable > MODELS / 2, unsatisfiable + " had no solution");
    }

    @Test
    void aCoreOfAssumptionsHasTheNamesThatMiniZincKnows() throws IOException, InterruptedException {
        WasmMiniZinc.INSTANCE.assumeInstalled();
        String model = """
                include "experimental/assume.mzn";
                var 1..10: x; var 1..10: y;
                constraint assume([x + y < 5, y != 2, x > 8]);
                """;
        Compilation compiled = WasmMiniZinc.INSTANCE.flatten(model);
        assertEquals("", compiled.log());
        FlatZinc flat = FlatZinc.parse(compiled.flatZinc());
        Verdict.Refuted refuted = (Verdict.Refuted) SmallCores.solve(
                IncrementalSolver.exact(flat.assumed().liftedFrom(flat.model()), 0),
                flat.assumed().atoms(),
                Selected.RESOURCES);
        String output = compiled.files().get("model.ozn");
        assertEquals(
                List.of("x+y < 5", "x > 8"),
                IntStream.of(refuted.core())
                        .mapToObj(flat.assumed().identifiers()::get)
                        .map(identifier -> output.replaceAll("(?s).*\\(\"" + identifier + "\",\"(.*?)\"\\).*", "$1"))
                        .toList());

        Selected explained = Selected.of(WasmMiniZinc.INSTANCE, model, false);
        assertEquals(
                List.of("x + y < 5", "x > 8"),
                IntStream.of(MusExtractor.extract(explained.problem(), Selected.RESOURCES, soFar -> {})
                                .candidates())
                        .mapToObj(at -> explained.constraints().get(at).text())
                        .toList());
    }

    private static boolean canHold(List<SourceConstraint> constraints, List<Item> items) {
        Predicate<long[]> all = values -> true;
        for (SourceConstraint constraint : constraints) {
            Item item = items.get((int) constraint.line() - 1 - HEADER_LINES);
            all = all.and(
                    item.meaning.apply(Integer.valueOf(constraint.indices().getOrDefault("i", "0"))));
        }
        Predicate<long[]> wanted = all;
        boolean[] found = {false};
        BruteForce.forEach(DOMAINS, values -> found[0] |= wanted.test(values));
        return found[0];
    }

    private static Item draw(Random random) {
        int a = random.nextInt(4);
        int b = (a + 1 + random.nextInt(3)) % 4;
        int k = random.nextInt(4);
        List<Item> kinds = List.of(
                Item.of("@[%d] = @[%d]".formatted(a, b), x -> x[a] == x[b]),
                Item.of("@[%d] = %d".formatted(a, k), x -> x[a] == k),
                Item.of("@[%d] > %d".formatted(a, k), x -> x[a] > k),
                Item.of("@[%d] in {0, %d}".formatted(a, k), x -> x[a] == 0 || x[a] == k),
                Item.of("@[0] < @[1]", x -> x[0] < x[1]),
                Item.of("@[0] < @[1] -> @[%d] = %d".formatted(a, k), x -> x[0] >= x[1] || x[a] == k),
                Item.of("abs(@[0] - @[1]) = @[%d] + 1".formatted(a), x -> Math.abs(x[0] - x[1]) == x[a] + 1),
                Item.of("@[@[%d] + 2] = %d".formatted(a, k), x -> x[a] < 2 && x[(int) x[a] + 2] == k),
                Item.of("3 div @[%d] >= %d".formatted(a, k), x -> x[a] != 0 && 3 / x[a] >= k),
                Item.of("all_different(@)", x -> LongStream.of(x).distinct().count() == 4),
                Item.of("not all_different(@)", x -> LongStream.of(x).distinct().count() < 4),
                Item.of("increasing(@)", x -> x[0] <= x[1] && x[1] <= x[2] && x[2] <= x[3]),
                Item.of(
                        "let { var 1..2: d = @[%d] - @[%d] } in d != %d".formatted(a, b, k),
                        x -> x[a] - x[b] >= 1 && x[a] - x[b] <= 2 && x[a] - x[b] != k),
                new Item("forall(i in 0..2)(@[i] = @[i + 1])", i -> x -> x[i] == x[i + 1]),
                new Item(
                        "forall([@[i] != %d | i in 0..3 where @[%d] > 0])".formatted(k, a),
                        i -> x -> x[a] == 0 || x[i] != k),
                new Item(
                        "if @[%d] < 3 then forall(i in 0..3)(@[i] >= i) else true endif".formatted(a),
                        i -> x -> x[a] == 3 || x[i] >= i));
        return kinds.get(random.nextInt(kinds.size()));
    }
}
