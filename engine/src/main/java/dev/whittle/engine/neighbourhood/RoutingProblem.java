package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.graph.PathCumul;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.subproblem.ConstraintGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model read as vehicle routing. Its nodes are numbered from 0: first those with a successor, then the ends of routes.
 *
 * @param values for each node, the value by which a successor variable names it
 * @param costs for each node with a successor, the cost of each arc; {@link Plan#LARGEST} for one that is not allowed
 */
record RoutingProblem(int[] successors, long[] values, long[][] costs, List<Quantity> quantities) {
    /** The costs take memory in the square of the nodes. */
    private static final int MOST_NODES = 3000;

    /**
     * A load or a time, with its limits at each node and what each arc adds to it.
     *
     * @param exact whether an arc adds just that, so that there is no waiting
     */
    record Quantity(long[] least, long[] most, long[][] transits, boolean exact) {}

    /** Nothing unless the objective is minimised and the successors look up costs. */
    static Optional<RoutingProblem> find(Routes routes, ConstraintGraph graph) {
        Objective objective = graph.model().objective();
        if (objective == null
                || objective.maximize()
                || routes.size() > MOST_NODES
                || Stream.of(routes.distances()).allMatch(row -> row.length == 0)) {
            return Optional.empty();
        }
        return declared(routes, graph.model()).or(() -> Optional.of(decomposed(routes, graph)));
    }

    /** The node that a successor names. A depot that is both a start and an end is entered as the end. */
    int nodeNamed(long value) {
        int node = values.length - 1;
        while (node >= successors.length && values[node] != value) {
            node--;
        }
        return node >= successors.length ? node : (int) (value - values[0]);
    }

    /** The quantities are {@link PathCumul} constraints, which say where routes end. */
    private static Optional<RoutingProblem> declared(Routes routes, Model model) {
        List<PathCumul> paths = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            if (constraint instanceof PathCumul path
                    && path.cumuls().length == routes.size()
                    && path.successors().length < routes.size()
                    && Arrays.mismatch(path.successors(), routes.successors()) == path.successors().length
                    && (paths.isEmpty() || paths.get(0).successors().length == path.successors().length)) {
                paths.add(path);
            }
        }
        int tails = paths.isEmpty() ? 0 : paths.get(0).successors().length;
        // An end must lead to the same start in every solution, and to no other end.
        boolean usable = tails > 0
                && routes.firstNode() == 0
                && IntStream.of(routes.successors())
                        .skip(tails)
                        .mapToObj(model::domain)
                        .allMatch(start -> start.isSingleton() && start.min() < tails);
        if (!usable) {
            return Optional.empty();
        }
        int[] origins = IntStream.range(0, routes.size()).toArray();
        List<Quantity> quantities =
                paths.stream().map(path -> quantityOf(path, model)).toList();
        return Optional.of(of(routes, tails, origins, quantities, model));
    }

    private static Quantity quantityOf(PathCumul path, Model model) {
        int nodes = path.cumuls().length;
        long[][] transits = new long[path.successors().length][];
        for (int tail = 0; tail < transits.length; tail++) {
            int from = tail;
            transits[tail] = tail > 0 && path.arcs().length == 0
                    ? transits[0]
                    : IntStream.range(0, nodes)
                            .mapToLong(head -> Plan.limited(path.transit(from, head)))
                            .toArray();
        }
        List<IntSet> domains =
                IntStream.of(path.cumuls()).mapToObj(model::domain).toList();
        return new Quantity(
                domains.stream().mapToLong(IntSet::min).toArray(),
                domains.stream().mapToLong(IntSet::max).toArray(),
                transits,
                path.exact());
    }

    /**
     * The quantities are spelt out with elements and sums, on one tour. A node at which one of them starts anew, or that
     * has a fixed arc, is taken for a depot, and gets a second number as the end of the route that leads to it.
     */
    private static RoutingProblem decomposed(Routes routes, ConstraintGraph graph) {
        List<DecomposedCumul> cumuls = DecomposedCumul.find(routes, graph);
        BitSet depots = new BitSet();
        cumuls.forEach(cumul -> depots.or(cumul.restarts()));
        for (int node = 0; node < routes.size(); node++) {
            IntSet heads = graph.model().domain(routes.successors()[node]);
            long head = heads.min() - routes.firstNode();
            if (heads.isSingleton() && head != node && head >= 0 && head < routes.size()) {
                depots.set(node);
                depots.set((int) head);
            }
        }
        if (depots.isEmpty()) {
            depots.set(0);
        }
        int[] origins = IntStream.concat(IntStream.range(0, routes.size()), depots.stream())
                .toArray();
        List<Quantity> quantities =
                cumuls.stream().map(cumul -> cumul.along(origins)).toList();
        return of(routes, routes.size(), origins, quantities, graph.model());
    }

    /** The origins give each node's place among the model's successors. */
    private static RoutingProblem of(Routes routes, int tails, int[] origins, List<Quantity> quantities, Model model) {
        long[] values = IntStream.of(origins)
                .mapToLong(origin -> routes.firstNode() + origin)
                .toArray();
        long[][] costs = new long[tails][origins.length];
        for (int tail = 0; tail < tails; tail++) {
            long[] row = routes.distances()[tail];
            IntSet heads = model.domain(routes.successors()[tail]);
            for (int head = 0; head < origins.length; head++) {
                long listed = row.length == 0 ? 0 : Plan.limited(row[origins[head]]);
                costs[tail][head] = heads.contains(values[head]) ? listed : Plan.LARGEST;
            }
        }
        return new RoutingProblem(Arrays.copyOf(routes.successors(), tails), values, costs, quantities);
    }
}
