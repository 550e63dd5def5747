package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes against all ways to deal the visits out to the vehicles. */
class RoutesTest {
    private static final int PLACES = 6;
    private static final int[] STARTS = {0, 0};
    private static final int[] ENDS = {0, 3};
    private static final int[] VISITS = {1, 2, 4, 5};
    private static final int OPTIONAL = 4;

    private record Instance(int[][] travel, int[] demands, int[] limits, int[] service, int[] earliest, int[] latest) {
        static Instance draw(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int[][] travel = Stream.generate(() -> random.ints(PLACES, 0, 6).toArray())
                    .limit(PLACES)
                    .toArray(int[][]::new);
            int[] earliest = random.ints(PLACES, 0, 6).toArray();
            int[] latest = IntStream.range(0, PLACES)
                    .map(place -> earliest[place] + (place % 3 == 0 ? 16 : random.nextInt(3, 12)))
                    .toArray();
            return new Instance(
                    travel,
                    random.ints(PLACES, -1, 5).toArray(),
                    random.ints(2, 4, 9).toArray(),
                    random.ints(PLACES, 0, 2).toArray(),
                    earliest,
                    latest);
        }

        Routing routing() {
            return Routing.of(PLACES, STARTS, ENDS)
                    .optional(OPTIONAL)
                    .capacity(demands, limits)
                    .timeWindows(travel, service, earliest, latest);
        }

        /** The distance of a route, or -1 if it breaks a rule. */
        long drive(int vehicle, List<Integer> route) {
            long distance = 0;
            int load = 0;
            int at = STARTS[vehicle];
            long time = earliest[at];
            for (int stop = 0; stop <= route.size() && !route.isEmpty(); stop++) {
                int place = stop < route.size() ? route.get(stop) : ENDS[vehicle];
                load += stop < route.size() ? demands[place] : 0;
                time = Math.max(earliest[place], time + service[at] + travel[at][place]);
                if (load < 0 || load > limits[vehicle] || time > latest[place]) {
                    return -1;
                }
                distance += travel[at][place];
                at = place;
            }
            return distance;
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyPlanIsFoundOnceWithItsCost(long seed) {
        Instance instance = Instance.draw(seed);
        Map<List<List<Integer>>, Long> expected = new HashMap<>();
        deal(instance, 0, List.of(new ArrayList<>(), new ArrayList<>()), expected);

        Model model = new Model();
        Routes routes = model.routes("van", instance.routing());
        IntExpr cost = routes.cost(instance.travel);
        model.distinguishBy(
                Stream.concat(IntStream.of(VISITS).mapToObj(routes::next), Stream.of(routes.first(0), routes.first(1)))
                        .toList());
        Map<List<List<Integer>>, Long> found = new HashMap<>();
        model.solver().threads(1).forEachSolution(solution -> {
            assertNull(found.put(solution.routes(routes), solution.value(cost)));
            assertExpressionsAgree(instance, routes, solution);
        });
        assertEquals(expected, found, "seed " + seed);

        model.minimize(cost);
        assertEquals(
                expected.values().stream().min(Long::compare),
                model.solver().threads(1).solve().solution().map(best -> best.value(cost)),
                "seed " + seed);
    }

    @Test
    void withoutTimesAPlanIsOneSolution() {
        Model model = new Model();
        model.routes("van", Routing.of(3, 2).optional(2).capacity(new int[] {0, 1, 1}, 5));
        assertEquals(2 + 2 * 3, model.solver().threads(1).count().count());
    }

    @Test
    void aDemandThatNoVehicleHoldsHasNoSolution() {
        Model model = new Model();
        model.routes("van", Routing.of(2, 1).capacity(new int[] {0, 6}, 5));
        assertEquals(Status.UNSATISFIABLE, model.solver().threads(1).solve().status());
    }

    @Test
    void misuseIsRefused() {
        Routes routes = new Model().routes("van", Routing.of(1, 1));
        assertEquals(
                "next: place 0 is a depot",
                assertThrows(IllegalArgumentException.class, () -> routes.next(0))
                        .getMessage());
        assertThrows(IllegalArgumentException.class, () -> routes.isUsed(1));
        assertThrows(IllegalArgumentException.class, () -> routes.load(0));
        assertThrows(IllegalArgumentException.class, () -> routes.cost(new int[2][2]));
        assertThrows(IllegalStateException.class, routes::time);
        assertThrows(IllegalArgumentException.class, () -> Routing.of(3, 0));
    }

    private static void assertExpressionsAgree(Instance instance, Routes routes, Solution solution) {
        List<List<Integer>> plan = solution.routes(routes);
        for (int vehicle = 0; vehicle < plan.size(); vehicle++) {
            long load = 0;
            for (int place : plan.get(vehicle)) {
                load += instance.demands[place];
                assertEquals(load, solution.value(routes.load(0).at(place)));
                assertEquals(vehicle, solution.value(routes.vehicle(place)));
                assertTrue(solution.value(routes.time().at(place))
                        <= solution.value(routes.time().atEnd(vehicle)));
            }
            assertEquals(load, solution.value(routes.load(0).atEnd(vehicle)));
            assertEquals(!plan.get(vehicle).isEmpty(), solution.isTrue(routes.isUsed(vehicle)));
        }
        boolean visited = plan.stream().anyMatch(route -> route.contains(OPTIONAL));
        assertEquals(visited, solution.isTrue(routes.isVisited(OPTIONAL)));
        assertEquals(visited, solution.value(routes.vehicle(OPTIONAL)) >= 0);
    }

    private static void deal(
            Instance instance, int dealt, List<List<Integer>> plan, Map<List<List<Integer>>, Long> plans) {
        if (dealt == VISITS.length) {
            long one = instance.drive(0, plan.get(0));
            long other = instance.drive(1, plan.get(1));
            if (one >= 0 && other >= 0) {
                plans.put(plan.stream().map(List::copyOf).toList(), one + other);
            }
            return;
        }
        if (VISITS[dealt] == OPTIONAL) {
            deal(instance, dealt + 1, plan, plans);
        }
        for (List<Integer> route : plan) {
            for (int position = 0; position <= route.size(); position++) {
                route.add(position, VISITS[dealt]);
                deal(instance, dealt + 1, plan, plans);
                route.remove(position);
            }
        }
    }
}
