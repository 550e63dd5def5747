package dev.whittle.cli.minizinc;

import static dev.whittle.cli.minizinc.Sample.call;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random calls of the globals on a fixed graph. The graphs have loops and parallel edges. */
final class GraphCalls {
    private GraphCalls() {}

    /** Each letter of a signature is an argument: weights, root or end, nodes, edges, and total weight. */
    static Stream<Global> all() {
        return Stream.of(
                        subgraph("reachable", "reachable", "rne"),
                        subgraph("tree", "tree", "rne"),
                        subgraph("path", "path", "rrne"),
                        subgraph("bounded_path", "bounded_path", "wrrnek"),
                        Stream.of(
                                rootOnly("connected", "connected", "ne", false),
                                rootOnly("dconnected", "connected", "ne", false),
                                rootOnly("steiner", "steiner", "wnek", true),
                                rootOnly("dsteiner", "steiner", "wrnek", true),
                                rootOnly("weighted_spanning_tree", "weighted_spanning_tree", "wek", true),
                                new Global("network_flow", "network_flow", s -> flow(s, false)),
                                new Global("network_flow_cost", "network_flow", s -> flow(s, true))))
                .flatMap(globals -> globals);
    }

    /** Undirected and directed, each with its sizes given and with any index sets. */
    private static Stream<Global> subgraph(String name, String include, String signature) {
        return Stream.of(name, name.replaceFirst("[a-z]+$", "d$0"))
                .flatMap(predicate -> Stream.of(true, false)
                        .map(sized -> new Global(
                                        predicate + (sized ? "_int" : "_enum"),
                                        include,
                                        s -> subgraphCall(s, predicate, signature, sized))
                                .atRootOnly()));
    }

    private static Global rootOnly(String name, String include, String signature, boolean sized) {
        return new Global(name, include, s -> subgraphCall(s, name, signature, sized)).atRootOnly();
    }

    private static String subgraphCall(Sample s, String predicate, String signature, boolean sized) {
        int nodes = s.positiveLength(4);
        int edges = s.length(4);
        int firstNode = sized ? 1 : s.offset();
        int lastNode = firstNode + nodes - 1;
        int firstEdge = sized ? 1 : s.offset();
        List<Object> arguments = new ArrayList<>(sized ? List.of(nodes, edges) : List.of());
        arguments.add(s.numbers(firstEdge, edges, firstNode, lastNode));
        arguments.add(s.numbers(firstEdge, edges, firstNode, lastNode));
        for (int i = 0; i < signature.length(); i++) {
            arguments.add(
                    switch (signature.charAt(i)) {
                        case 'w' -> s.numbers(firstEdge, edges, s.draw().oneOf(0, 0, -1), 2);
                        case 'r' -> s.variable(firstNode, lastNode + s.draw().oneOf(0, 0, 1));
                        case 'n' -> s.array(firstNode, nodes, s::bool);
                        case 'e' -> s.array(firstEdge, edges, s::bool);
                        default -> s.variable(0, 2);
                    });
        }
        return call(predicate, arguments.toArray());
    }

    /** The balances are those of some flow, or few calls would have a solution. */
    private static String flow(Sample s, boolean priced) {
        int[] balances = new int[s.positiveLength(3)];
        int firstNode = s.offset();
        int arcs = s.positiveLength(4);
        int firstArc = s.offset();
        List<Integer> ends = new ArrayList<>();
        for (int arc = 0; arc < arcs; arc++) {
            int amount = s.draw().between(0, 1);
            for (int sign : new int[] {1, -1}) {
                int node = s.draw().between(0, balances.length - 1);
                balances[node] += sign * amount;
                ends.add(firstNode + node);
            }
        }
        String graph = "array2d(%d..%d, 1..2, %s), %s"
                .formatted(
                        firstArc,
                        firstArc + arcs - 1,
                        ends,
                        s.array(
                                firstNode,
                                balances.length,
                                IntStream.of(balances).iterator()::next));
        String flows = s.variables(firstArc, arcs, s.draw().oneOf(0, 0, -1), 2);
        return priced
                ? call("network_flow_cost", graph, s.numbers(firstArc, arcs, -1, 2), flows, s.variable(-1, 4))
                : call("network_flow", graph, flows);
    }
}
