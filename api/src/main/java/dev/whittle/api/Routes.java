package dev.whittle.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The routes of a {@link Routing} problem in a model: expressions for its objective and for further constraints. It is
 * immutable. {@link Solution#routes} reads the plan. Each method that takes a place refuses a depot.
 */
public final class Routes {
    /** A quantity that accumulates along each route, such as a load or a time. */
    public static final class Dimension {
        private final RouteGraph graph;
        private final IntExpr[] cumuls;

        private Dimension(RouteGraph graph, IntExpr[] cumuls) {
            this.graph = graph;
            this.cumuls = cumuls;
        }

        /** Returns the load after a visit, or the time at which its service begins. For one left out it means nothing. */
        public IntExpr at(int place) {
            return cumuls[graph.visit("at", place)];
        }

        /** Returns the quantity at the depot where a vehicle starts. */
        public IntExpr atStart(int vehicle) {
            return cumuls[graph.start("atStart", vehicle)];
        }

        /** Returns the quantity at the depot where a vehicle ends. */
        public IntExpr atEnd(int vehicle) {
            return cumuls[graph.end("atEnd", vehicle)];
        }
    }

    private final String name;
    private final RouteGraph graph;
    private final IntExpr[] successors;
    private final IntExpr[] vehicles;
    private final List<Dimension> loads = new ArrayList<>();
    private final @Nullable Dimension time;

    Routes(ModelDefinition model, String name, Routing routing) {
        this.name = Objects.requireNonNull(name, "name");
        graph = new RouteGraph(routing);
        RouteVariables variables = new RouteVariables(model, name, graph);
        successors = variables.successors;
        vehicles = variables.vehicles;
        for (Routing.Capacity capacity : routing.capacities) {
            String kind = loads.isEmpty() ? "load" : "load" + loads.size();
            loads.add(new Dimension(graph, variables.addLoads(kind, capacity)));
        }
        time = routing.timing == null ? null : new Dimension(graph, variables.addTimes(routing.timing));
    }

    /**
     * Returns the sum of {@code costs[from][to]} over all that is driven, such as the total distance. An unused vehicle
     * costs nothing, even if its depots differ.
     */
    public IntExpr cost(long[][] costs) {
        long[][] matrix = Checks.square("cost", graph.routing.places, costs);
        return Expressions.sum(graph.tails, tail -> Expressions.element(graph.row(tail, matrix, 0), successors[tail]));
    }

    /** As {@link #cost(long[][])}. */
    public IntExpr cost(int[][] costs) {
        return cost(Expressions.longs(costs));
    }

    /** Returns the place that follows a visit: another visit, a depot, or the place itself if it is left out. */
    public IntExpr next(int place) {
        return placeAfter(graph.visit("next", place));
    }

    /** Returns the first place that a vehicle visits, or the depot where it ends if it is unused. */
    public IntExpr first(int vehicle) {
        return placeAfter(graph.start("first", vehicle));
    }

    /** Returns the vehicle that visits a place, or -1 if it is left out. */
    public IntExpr vehicle(int place) {
        return vehicles[graph.visit("vehicle", place)];
    }

    /** Returns the condition that a place is visited, which can fail only for an {@linkplain Routing#optional optional} one. */
    public BoolExpr isVisited(int place) {
        int node = graph.visit("isVisited", place);
        return successors[node].ne(node);
    }

    /** Returns the condition that a vehicle visits some place. */
    public BoolExpr isUsed(int vehicle) {
        return successors[graph.start("isUsed", vehicle)].ne(graph.end("isUsed", vehicle));
    }

    /** Returns how many vehicles are used. */
    public IntExpr vehiclesUsed() {
        return Expressions.sum(graph.vehicles, this::isUsed);
    }

    /** Returns a kind of load. They are numbered from 0, in the order of the calls of {@link Routing#capacity}. */
    public Dimension load(int kind) {
        return loads.get(Checks.indices("load", "kind of load", loads.size(), kind)[0]);
    }

    /**
     * Returns the times.
     *
     * @throws IllegalStateException if the problem has no {@linkplain Routing#timeWindows time windows}
     */
    public Dimension time() {
        if (time == null) {
            throw new IllegalStateException(name + " has no times: call Routing.timeWindows");
        }
        return time;
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }

    List<List<Integer>> in(Solution solution) {
        int[] next = solution.intValues(successors);
        return IntStream.range(graph.visits, graph.tails)
                .mapToObj(start -> IntStream.iterate(next[start], node -> node < graph.visits, node -> next[node])
                        .mapToObj(graph::place)
                        .toList())
                .toList();
    }

    private IntExpr placeAfter(int tail) {
        return Expressions.element(
                IntStream.range(0, graph.size).map(graph::place).toArray(), successors[tail]);
    }
}
