package dev.whittle.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable description of a vehicle routing problem, for {@link Model#routes}. Places are numbered from 0. Each place
 * that is no depot is visited once, by one vehicle, and a vehicle may stay unused.
 *
 * <pre>{@code
 * Routes routes = model.routes("van", Routing.of(places, vehicles)
 *         .capacity(demand, 200)
 *         .timeWindows(travel, service, earliest, latest));
 * model.minimize(routes.cost(distance));
 * }</pre>
 */
public final class Routing {
    /** What each place adds to a load, and what each vehicle holds. */
    record Capacity(long[] demands, long[] limits) {}

    record Timing(long[][] travel, long[] service, long[] earliest, long[] latest) {}

    final int places;
    final int[] starts;
    final int[] ends;
    final Set<Integer> optional;
    final List<Capacity> capacities;
    final @Nullable Timing timing;

    private Routing(
            int places,
            int[] starts,
            int[] ends,
            Set<Integer> optional,
            List<Capacity> capacities,
            @Nullable Timing timing) {
        this.places = places;
        this.starts = starts;
        this.ends = ends;
        this.optional = Set.copyOf(optional);
        this.capacities = List.copyOf(capacities);
        this.timing = timing;
    }

    /** Returns a problem in which all vehicles start and end at place 0. */
    public static Routing of(int places, int vehicles) {
        Checks.positive("vehicles", vehicles);
        return of(places, new int[vehicles], new int[vehicles]);
    }

    /** Returns a problem in which vehicle {@code v} goes from the depot {@code starts[v]} to the depot {@code ends[v]}. */
    public static Routing of(int places, int[] starts, int[] ends) {
        Checks.positive("places", places);
        Checks.positive("vehicles", starts.length);
        Checks.sameLength("routing", "starts", starts.length, "ends", ends.length);
        return new Routing(
                places,
                Checks.indices("routing", "place", places, starts),
                Checks.indices("routing", "place", places, ends),
                Set.of(),
                List.of(),
                null);
    }

    /** Returns this problem with further places that may be left out. Put a price on that with {@link Routes#isVisited}. */
    public Routing optional(int... skippable) {
        Set<Integer> all = new HashSet<>(optional);
        for (int place : skippable) {
            all.add(requireVisit("optional", place));
        }
        return new Routing(places, starts, ends, all, capacities, timing);
    }

    /**
     * Returns this problem with a further kind of load, such as weight or volume. A vehicle starts empty, each visit adds
     * its demand, and the load stays between 0 and the vehicle's capacity. A demand is negative where something that was
     * picked up is dropped. Depots' demands are ignored.
     *
     * @param demands one for each place
     * @param limits the capacity of each vehicle
     */
    public Routing capacity(long[] demands, long[] limits) {
        Checks.sameLength("capacity", "places", places, "demands", demands.length);
        Checks.sameLength("capacity", "vehicles", starts.length, "limits", limits.length);
        List<Capacity> all = new ArrayList<>(capacities);
        all.add(new Capacity(Checks.values("capacity", demands), Checks.notNegative("capacity", limits)));
        return new Routing(places, starts, ends, optional, all, timing);
    }

    /** As {@link #capacity(long[], long[])}. */
    public Routing capacity(int[] demands, int[] limits) {
        return capacity(Expressions.longs(demands), Expressions.longs(limits));
    }

    /** As {@link #capacity(long[], long[])}, with one capacity for all vehicles. */
    public Routing capacity(long[] demands, long limit) {
        long[] limits = new long[starts.length];
        Arrays.fill(limits, limit);
        return capacity(demands, limits);
    }

    /** As {@link #capacity(long[], long)}. */
    public Routing capacity(int[] demands, long limit) {
        return capacity(Expressions.longs(demands), limit);
    }

    /**
     * Returns this problem with times, in place of any earlier ones. Service at a place begins within its window, and a
     * vehicle that is early waits. A depot's window holds both for leaving it, after its service time, and for coming back.
     *
     * @param travel {@code travel[from][to]} is the time between two places
     * @param service for each place, the time spent there
     */
    public Routing timeWindows(long[][] travel, long[] service, long[] earliest, long[] latest) {
        String call = "timeWindows";
        Checks.sameLength(call, "places", places, "service", service.length);
        Checks.sameLength(call, "places", places, "earliest", earliest.length);
        Checks.sameLength(call, "places", places, "latest", latest.length);
        long[][] times = Checks.square(call, places, travel);
        for (int place = 0; place < places; place++) {
            Checks.notNegative(call, times[place]);
            Checks.range(call + ": place " + place, earliest[place], latest[place]);
        }
        Timing all = new Timing(times, Checks.notNegative(call, service), earliest.clone(), latest.clone());
        return new Routing(places, starts, ends, optional, capacities, all);
    }

    /** As {@link #timeWindows(long[][], long[], long[], long[])}. */
    public Routing timeWindows(int[][] travel, int[] service, int[] earliest, int[] latest) {
        return timeWindows(
                Expressions.longs(travel),
                Expressions.longs(service),
                Expressions.longs(earliest),
                Expressions.longs(latest));
    }

    boolean isDepot(int place) {
        return IntStream.concat(IntStream.of(starts), IntStream.of(ends)).anyMatch(depot -> depot == place);
    }

    int requireVisit(String call, int place) {
        if (isDepot(Checks.indices(call, "place", places, place)[0])) {
            throw new IllegalArgumentException(call + ": place " + place + " is a depot");
        }
        return place;
    }
}
