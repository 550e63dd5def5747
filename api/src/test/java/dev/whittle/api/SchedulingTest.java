package dev.whittle.api;

import static dev.whittle.api.Scheduling.alternative;
import static dev.whittle.api.Scheduling.cumulative;
import static dev.whittle.api.Scheduling.inSequence;
import static dev.whittle.api.Scheduling.makespan;
import static dev.whittle.api.Scheduling.noOverlap;
import static dev.whittle.api.Scheduling.span;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each constraint, posted and negated, against its meaning on plain numbers. */
class SchedulingTest {
    private record Task(int index, long start, long end, boolean present) {
        boolean runs() {
            return present && end > start;
        }
    }

    @Test
    void precedences() {
        checkPair((a, b) -> Scheduling.endBeforeStart(a, b, 1), (a, b) -> a.end + 1 <= b.start);
        checkPair((a, b) -> Scheduling.endBeforeEnd(a, b, -1), (a, b) -> a.end - 1 <= b.end);
        checkPair((a, b) -> Scheduling.startBeforeStart(a, b, 2), (a, b) -> a.start + 2 <= b.start);
        checkPair((a, b) -> Scheduling.startBeforeEnd(a, b, 2), (a, b) -> a.start + 2 <= b.end);
        checkPair((a, b) -> Scheduling.endAtStart(a, b, 1), (a, b) -> a.end + 1 == b.start);
        checkPair((a, b) -> Scheduling.endAtEnd(a, b, 1), (a, b) -> a.end + 1 == b.end);
        checkPair((a, b) -> Scheduling.startAtStart(a, b, 1), (a, b) -> a.start + 1 == b.start);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void sequencesAlternativesAndSpans(long seed) {
        check(seed, x -> inSequence(x), tasks -> {
            List<Task> present = tasks.stream().filter(Task::present).toList();
            return IntStream.range(1, present.size()).allMatch(i -> present.get(i - 1).end <= present.get(i).start);
        });
        check(seed, x -> alternative(x.get(0), x.subList(1, 3)), tasks -> {
            List<Task> chosen = tasks.stream().skip(1).filter(Task::present).toList();
            return chosen.size() < 2 && isSpanned(tasks.get(0), chosen);
        });
        check(
                seed,
                x -> span(x.get(0), x.subList(1, 3)),
                tasks -> isSpanned(
                        tasks.get(0),
                        tasks.stream().skip(1).filter(Task::present).toList()));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void resources(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] types = random.ints(3, 0, 3).toArray();
        int[][] setups = Stream.generate(
                        () -> random.ints(3, 0, 3).map(time -> time * time).toArray())
                .limit(3)
                .toArray(int[][]::new);
        check(seed, x -> noOverlap(x), tasks -> takeTurns(tasks, types, new int[3][3]));
        check(seed, x -> noOverlap(x, types, setups), tasks -> takeTurns(tasks, types, setups));
        int[] demands = {1, 2, 2};
        check(
                seed,
                x -> cumulative(x, demands, 3),
                tasks -> LongStream.range(0, 6)
                        .allMatch(time -> tasks.stream()
                                        .filter(task -> task.present && task.start <= time && time < task.end)
                                        .mapToInt(task -> demands[task.index])
                                        .sum()
                                <= 3));
    }

    /** Going from the first type to the last is quicker by way of the second. */
    @Test
    void onlyNeighboursNeedTheirSetup() {
        Model model = new Model();
        Interval first = model.interval("first", 0, 50, 2);
        Interval rinse = model.optionalInterval("rinse", 0, 50, 3);
        Interval last = model.interval("last", 0, 50, 2);
        model.post(Scheduling.endBeforeStart(first, last));
        model.post(noOverlap(
                List.of(first, rinse, last), new int[] {0, 1, 2}, new int[][] {{0, 1, 20}, {9, 0, 1}, {9, 9, 0}}));
        model.minimize(makespan(first, rinse, last));
        assertEquals(
                "{first.start=0, rinse.start=3, rinse.present=true, last.start=7}",
                Models.best(model).toString());
        model.post(rinse.isPresent().not());
        assertEquals(24, Models.best(model).value(last.end()));
    }

    @Test
    void anAbsentIntervalIsOneSolution() {
        Model model = new Model();
        model.optionalInterval("some", 0, 3, 1, 2);
        model.optionalInterval("too long", 0, 3, 4);
        assertEquals(1 + 3 + 2, model.solver().threads(1).count().count());
    }

    @Test
    void alternativesChooseASize() {
        Model model = new Model();
        Interval task = model.interval("task", 0, 4, 1, 9);
        Interval[] options = model.alternatives(task, 2, 3, 5);
        assertEquals(3 + 2, model.solver().threads(1).count().count());
        model.maximize(task.size());
        assertTrue(Models.best(model).isTrue(options[1].isPresent()));
    }

    @Test
    void aRefusedCallAddsNothing() {
        Model model = new Model();
        Interval foreign = new Model().interval("foreign", 0, 9, 1, 2);
        assertThrows(IllegalArgumentException.class, () -> model.alternatives(foreign, 1, 2));
        assertThrows(IllegalArgumentException.class, () -> model.interval("long", 0, 3, 4));
        assertThrows(IllegalArgumentException.class, () -> noOverlap(List.of(foreign), new int[] {1}, new int[1][1]));
        assertThrows(IllegalArgumentException.class, () -> noOverlap(List.of(foreign), new int[1], new int[][] {{-1}}));
        assertEquals("{}", Models.best(model).toString());
    }

    private static boolean isSpanned(Task whole, List<Task> parts) {
        return parts.isEmpty()
                ? !whole.present
                : whole.present
                        && whole.start
                                == parts.stream().mapToLong(Task::start).min().orElseThrow()
                        && whole.end
                                == parts.stream().mapToLong(Task::end).max().orElseThrow();
    }

    private static boolean takeTurns(List<Task> tasks, int[] types, int[][] setups) {
        List<Task> order = tasks.stream()
                .filter(Task::runs)
                .sorted(Comparator.comparingLong(Task::start))
                .toList();
        return IntStream.range(1, order.size()).allMatch(i -> {
            Task before = order.get(i - 1);
            return before.end + setups[types[before.index]][types[order.get(i).index]] <= order.get(i).start;
        });
    }

    private static void checkPair(
            BiFunction<Interval, Interval, BoolExpr> constraint, BiPredicate<Task, Task> meaning) {
        check(
                1,
                x -> constraint.apply(x.get(0), x.get(1)),
                t -> !t.get(0).present || !t.get(1).present || meaning.test(t.get(0), t.get(1)));
    }

    private static void check(long seed, Function<List<Interval>, BoolExpr> constraint, Predicate<List<Task>> meaning) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = new Model();
        List<Interval> intervals = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            long least = random.nextInt(3);
            long most = least + random.nextInt(2);
            intervals.add(
                    random.nextBoolean()
                            ? model.interval("t" + i, 0, 4, least, most)
                            : model.optionalInterval("t" + i, 0, 4, least, most));
        }
        Models.assertMeans(
                "seed " + seed,
                model,
                constraint.apply(intervals),
                solution -> meaning.test(IntStream.range(0, 3)
                        .mapToObj(i -> new Task(
                                i,
                                solution.value(intervals.get(i).start()),
                                solution.value(intervals.get(i).end()),
                                solution.isTrue(intervals.get(i).isPresent())))
                        .toList()));
    }
}
