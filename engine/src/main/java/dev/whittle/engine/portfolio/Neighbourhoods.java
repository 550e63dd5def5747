package dev.whittle.engine.portfolio;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.search.SearchSpace;
import dev.whittle.engine.work.Solution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Chooses which decision variables a neighbourhood sets free. Each method fills {@link #free} with that many. */
final class Neighbourhoods {
    /** The ways to choose. */
    enum Shape {
        RANDOM,
        /** A run of the variables in the model's order, which often is a row, a route or a job. */
        SEGMENT,
        /** Variables with similar values in the solution, such as the tasks of a time window or the items of a bin. */
        VALUES,
        /** Variables that are near each other in the constraint graph. */
        GRAPH,
        /** Variables whose domains shrink when others are fixed (Perron, Shaw and Furnon, 2004). */
        PROPAGATION
    }

    private static final int NONE = -1;
    /** From each variable or propagator, the walk through the graph follows at most this many edges. */
    private static final int FAN_OUT = 6;

    private static final long PROBE_WORK = 200_000;
    private static final int MOST_PROBES = 20;

    /** The decision variables, in the network's terms. */
    final int[] variables;

    /** The positions among them that are set free. */
    final BitSet free = new BitSet();

    private final Compiled compiled;
    private final Network network;
    private final SplittableRandom random;
    private final int[] positions;
    private final State probe;
    private @Nullable Snapshot root;
    private int missing;

    Neighbourhoods(SearchSpace space, boolean fromAnnotation, SplittableRandom random) {
        this.random = random;
        compiled = space.compiled();
        network = space.network();
        probe = new State(network);
        positions = new int[network.variableCount()];
        Arrays.fill(positions, NONE);
        IntList chosen = new IntList();
        Model model = compiled.model();
        if (fromAnnotation) {
            adopt(model.search().relaxed(), space, chosen);
        }
        for (Phase phase : chosen.isEmpty() ? model.search().phases() : List.<Phase>of()) {
            adopt(phase.variables(), space, chosen);
        }
        if (chosen.isEmpty()) {
            adopt(model.outputs(), space, chosen);
        }
        variables = chosen.toArray();
    }

    long valueAt(int position, Solution solution) {
        return solution.values()[compiled.modelVariable(variables[position])];
    }

    /** Returns the work that the choice took. */
    long choose(Shape shape, int count, Solution solution) {
        free.clear();
        missing = Math.min(count, variables.length);
        long workBefore = probe.work();
        if (missing > 0) {
            switch (shape) {
                case RANDOM -> {}
                case SEGMENT -> chooseSegments();
                case VALUES -> chooseByValues(solution);
                case GRAPH -> chooseByGraph();
                case PROPAGATION -> chooseByPropagation(solution);
            }
        }
        while (missing > 0) {
            release(anyFixed());
        }
        return 4L * variables.length + probe.work() - workBefore;
    }

    private void chooseSegments() {
        for (int segments = 1 + random.nextInt(3); segments > 0; segments--) {
            int start = random.nextInt(variables.length);
            for (int i = 0, length = missing / segments; i < length; i++) {
                release((start + i) % variables.length);
            }
        }
    }

    private void chooseByValues(Solution solution) {
        long first = valueAt(random.nextInt(variables.length), solution);
        long second = random.nextBoolean() ? first : valueAt(random.nextInt(variables.length), solution);
        double[] distances = new double[variables.length];
        for (int position = 0; position < variables.length; position++) {
            long value = valueAt(position, solution);
            distances[position] =
                    (double) Math.min(Math.abs(value - first), Math.abs(value - second)) + random.nextDouble();
        }
        double[] sorted = distances.clone();
        Arrays.sort(sorted);
        double reach = sorted[missing - 1];
        for (int position = 0; position < variables.length; position++) {
            if (distances[position] <= reach) {
                release(position);
            }
        }
    }

    private void chooseByGraph() {
        Grouping propagators = network.propagatorsOfVariable();
        BitSet seen = new BitSet();
        IntList queue = new IntList();
        queue.add(variables[anyFixed()]);
        for (int head = 0; head < queue.size() && missing > 0; head++) {
            int variable = queue.get(head);
            if (positions[variable] != NONE) {
                release(positions[variable]);
            }
            for (int edge = Math.min(FAN_OUT, propagators.size(variable)); edge > 0; edge--) {
                int propagator =
                        propagators.item(random.nextInt(propagators.start(variable), propagators.end(variable)));
                int start = network.scopeStart(propagator);
                int size = network.scopeEnd(propagator) - start;
                for (int i = 0; i < Math.min(FAN_OUT, size); i++) {
                    int next = network.variableAt(start + (size <= FAN_OUT ? i : random.nextInt(size)));
                    if (!seen.get(next) && !network.domain(next).isSingleton()) {
                        seen.set(next);
                        queue.add(next);
                    }
                }
            }
        }
        probe.addWork(8L * queue.size());
    }

    /** Fixes one variable after another, each time the one that the last narrowed most, and frees those it narrows. */
    private void chooseByPropagation(Solution solution) {
        if (root == null) {
            probe.propagate(probe.work() + PROBE_WORK);
            root = Snapshot.of(probe);
        }
        root.restore(probe);
        long[] sizes = new long[variables.length];
        long limit = probe.work() + PROBE_WORK;
        int position = anyFixed();
        for (int probes = 0; probes < MOST_PROBES && missing > 0 && probe.work() < limit; probes++) {
            for (int i = 0; i < sizes.length; i++) {
                sizes[i] = probe.size(variables[i]);
            }
            probe.addWork(sizes.length);
            release(position);
            if (!probe.assign(variables[position], valueAt(position, solution))
                    || probe.propagate(limit) != Propagation.FIXPOINT) {
                return;
            }
            int share = Math.max(1, missing / (MOST_PROBES - probes));
            for (int taken = 0; taken < share && missing > 0; taken++) {
                position = mostNarrowed(sizes);
                release(position);
            }
        }
    }

    /** The best of a sample, so that choices vary and take constant time. */
    private int mostNarrowed(long[] sizes) {
        int best = anyFixed();
        double least = 1;
        for (int sample = 0; sample < 64; sample++) {
            int position = anyFixed();
            double left = (double) probe.size(variables[position]) / (double) sizes[position];
            if (left < least) {
                best = position;
                least = left;
            }
        }
        return best;
    }

    private int anyFixed() {
        int position = free.nextClearBit(random.nextInt(variables.length));
        return position < variables.length ? position : free.nextClearBit(0);
    }

    private void release(int position) {
        if (missing > 0 && !free.get(position)) {
            free.set(position);
            missing--;
        }
    }

    private void adopt(int[] modelVariables, SearchSpace space, IntList chosen) {
        for (int modelVariable : modelVariables) {
            int variable = compiled.networkVariable(modelVariable);
            boolean decides = variable != space.objectiveVariable()
                    && !network.domain(variable).isSingleton();
            if (decides && positions[variable] == NONE) {
                positions[variable] = chosen.size();
                chosen.add(variable);
            }
        }
    }
}
