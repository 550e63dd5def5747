package dev.whittle.api;

import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.domain.IntSet;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Adds the variables and constraints of a routing problem to a model. */
final class RouteVariables {
    private final ModelDefinition model;
    private final String name;
    private final RouteGraph graph;

    final IntExpr[] vehicles;
    final IntExpr[] successors;

    /** Vehicles come first, since a hint is followed in that order, and they outlast a change in the places best. */
    RouteVariables(ModelDefinition model, String name, RouteGraph graph) {
        this.model = model;
        this.name = name;
        this.graph = graph;
        vehicles = variables(
                "vehicle",
                graph.size,
                node -> node < graph.visits
                        ? IntSet.range(graph.isOptional(node) ? -1 : 0, graph.vehicles - 1L)
                        : IntSet.of(graph.vehicleAt(node)));
        successors = variables("next", graph.tails, graph::successors);
        IntExpr[] tour = Expressions.array(
                graph.size,
                node -> node < graph.tails
                        ? successors[node]
                        : Expressions.constant((long) graph.visits + (graph.vehicleAt(node) + 1) % graph.vehicles));
        model.post(graph.routing.optional.isEmpty() ? Constraints.circuit(tour) : Constraints.subcircuit(tour));
        accumulate(vehicles, new long[graph.size], new long[0], true);
    }

    IntExpr[] addLoads(String kind, Routing.Capacity capacity) {
        long[] limits = capacity.limits();
        long most = LongStream.of(limits).max().orElseThrow();
        long[] amounts = new long[graph.size];
        Arrays.setAll(amounts, node -> node < graph.visits ? capacity.demands()[graph.place(node)] : 0);
        IntExpr[] loads = variables(
                kind,
                graph.size,
                node -> node < graph.visits
                        ? IntSet.range(Math.max(0, Math.min(most, amounts[node])), most)
                        : IntSet.range(0, node < graph.tails ? 0 : limits[graph.vehicleAt(node)]));
        accumulate(loads, amounts, new long[0], true);
        // Otherwise the load at the end is the greatest, or all vehicles are alike.
        if (LongStream.of(amounts).anyMatch(amount -> amount < 0)
                && LongStream.of(limits).anyMatch(limit -> limit < most)) {
            long[] fromNone = LongStream.concat(LongStream.of(most), LongStream.of(limits))
                    .toArray();
            model.post(Expressions.allOf(
                    graph.visits, node -> loads[node].le(Expressions.element(fromNone, vehicles[node].plus(1)))));
        }
        return loads;
    }

    IntExpr[] addTimes(Routing.Timing timing) {
        IntExpr[] times = variables(
                "time",
                graph.size,
                node -> IntSet.range(timing.earliest()[graph.place(node)], timing.latest()[graph.place(node)]));
        long[] arcs = IntStream.range(0, graph.tails)
                .mapToObj(tail -> graph.row(tail, timing.travel(), timing.service()[graph.place(tail)]))
                .flatMapToLong(LongStream::of)
                .toArray();
        accumulate(times, new long[graph.size], arcs, false);
        return times;
    }

    private IntExpr[] variables(String kind, int count, IntFunction<IntSet> domain) {
        return Expressions.array(
                count, node -> model.intVar(name + "." + kind + graph.label(node), domain.apply(node)));
    }

    /** At a visit that is left out the quantity has its least value, so that a plan is one solution. */
    private void accumulate(IntExpr[] cumuls, long[] amounts, long[] arcs, boolean exact) {
        int tails = graph.tails;
        model.post(Logic.global(
                "routes",
                OperandLayout.join(successors, cumuls),
                v -> new PathCumul(OperandLayout.part(v, tails, 0), OperandLayout.rest(v, tails), amounts, arcs, exact),
                () -> {
                    throw new IllegalStateException("the constraints of routes are always posted");
                }));
        for (int node = 0; node < graph.visits; node++) {
            if (graph.isOptional(node)) {
                model.post(successors[node].ne(node).or(cumuls[node].le(cumuls[node].lowerBound())));
            }
        }
    }
}
