package dev.whittle.api;

import dev.whittle.engine.domain.IntSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The nodes of a routing problem: its visits, then a start for each vehicle, then an end for each. Every end leads to
 * the next vehicle's start, so that all routes make one giant tour.
 */
final class RouteGraph {
    final Routing routing;
    final int visits;
    final int vehicles;

    /** How many nodes choose a successor: all but the ends. */
    final int tails;

    final int size;
    private final int[] placeOfNode;

    RouteGraph(Routing routing) {
        this.routing = routing;
        vehicles = routing.starts.length;
        placeOfNode = Stream.of(
                        IntStream.range(0, routing.places).filter(place -> !routing.isDepot(place)),
                        IntStream.of(routing.starts),
                        IntStream.of(routing.ends))
                .flatMapToInt(places -> places)
                .toArray();
        size = placeOfNode.length;
        tails = size - vehicles;
        visits = tails - vehicles;
    }

    int place(int node) {
        return placeOfNode[node];
    }

    int visit(String call, int place) {
        return Arrays.binarySearch(placeOfNode, 0, visits, routing.requireVisit(call, place));
    }

    int start(String call, int vehicle) {
        return visits + Checks.indices(call, "vehicle", vehicles, vehicle)[0];
    }

    int end(String call, int vehicle) {
        return start(call, vehicle) + vehicles;
    }

    /** The vehicle of a start or an end. */
    int vehicleAt(int depot) {
        return (depot - visits) % vehicles;
    }

    boolean isOptional(int node) {
        return node < visits && routing.optional.contains(place(node));
    }

    /** A visit that is left out is its own successor. */
    IntSet successors(int tail) {
        IntSet ends = tail < visits ? IntSet.range(tails, size - 1L) : IntSet.of(tail + (long) vehicles);
        IntSet all = IntSet.range(0, visits - 1L).union(ends);
        return isOptional(tail) ? all : all.minus(IntSet.of(tail));
    }

    /** What each arc from a node costs. Nothing is driven for a visit that is left out, or by an unused vehicle. */
    long[] row(int tail, long[][] matrix, long extra) {
        long[] row = new long[size];
        Arrays.setAll(row, head -> {
            boolean driven = head != tail && (tail < visits || head < visits);
            return driven ? matrix[place(tail)][place(head)] + extra : 0;
        });
        return row;
    }

    /** How variables name a node: by its place, which stays the same when further places are added. */
    String label(int node) {
        return node < visits ? "[" + place(node) + "]" : (node < tails ? ".start[" : ".end[") + vehicleAt(node) + "]";
    }
}
