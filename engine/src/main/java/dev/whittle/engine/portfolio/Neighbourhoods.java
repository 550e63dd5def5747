package dev.whittle.engine.portfolio;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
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
    private static final long WIDE = 100;
    /** Near is at most this part of the span of all values. */
    private static final int NEAR_PART = 20;

    /** The decision variables, in the network's terms. */
    final int[] variables;

    /** The positions among them that are set free. */
    private final BitSet free = new BitSet();
    /** Their values in the solution whose neighbours are sought. */
    private final long[] centre;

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
        centre = new long[variables.length];
    }

    void centreOn(Solution solution) {
        for (int position = 0; position < variables.length; position++) {
            centre[position] = solution.values()[compiled.modelVariable(variables[position])];
        }
    }

    void centreOn(State leaf) {
        for (int position = 0; position < variables.length; position++) {
            centre[position] = leaf.min(variables[position]);
        }
    }

    /** Adds what holds the variables that are not free. */
    void holdRest(Arm.Hold hold, AtomList assumptions) {
        if (hold == Arm.Hold.NEAR) {
            keepRestNear(assumptions);
            return;
        }
        int start = hold == Arm.Hold.LENIENT && variables.length > 0 ? random.nextInt(variables.length) : 0;
        for (int i = 0; i < variables.length; i++) {
            int position = (start + i) % variables.length;
            if (!free.get(position)) {
                assumptions.add(variables[position], Relation.EQUAL, centre[position]);
            }
        }
    }

    /** Adds that the variables which are not free stay near their values, so that a schedule can close up. */
    private void keepRestNear(AtomList assumptions) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (long value : centre) {
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        long distance = (long) Math.pow(2 + (double) (greatest - least) / NEAR_PART, random.nextDouble());
        for (int position = 0; position < variables.length; position++) {
            if (!free.get(position)) {
                assumptions.add(variables[position], Relation.AT_MOST, centre[position] + distance);
                assumptions.add(variables[position], Relation.AT_LEAST, centre[position] - distance);
            }
        }
    }

    /** Whether most decision variables have so many values that they are likely times or places, and not names. */
    boolean areWide() {
        int wide = 0;
        for (int variable : variables) {
            wide += network.domain(variable).size() >= WIDE ? 1 : 0;
        }
        return 2 * wide > variables.length;
    }

    /** Adds that one of the free variables changes, if there is any. */
    void changeOne(AtomList assumptions) {
        int position = -1;
        for (int steps = free.isEmpty() ? 0 : 1 + random.nextInt(free.cardinality()); steps > 0; steps--) {
            position = free.nextSetBit(position + 1);
        }
        if (position >= 0) {
            assumptions.add(variables[position], Relation.NOT_EQUAL, centre[position]);
        }
    }

    /** Returns the work that the choice took. */
    long choose(Shape shape, int count) {
        free.clear();
        missing = Math.min(count, variables.length);
        long workBefore = probe.work();
        if (missing > 0) {
            switch (shape) {
                case RANDOM -> {}
                case SEGMENT -> chooseSegments();
                case VALUES -> chooseByValues();
                case GRAPH -> chooseByGraph();
                case PROPAGATION -> chooseByPropagation();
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

    private void chooseByValues() {
        long first = centre[random.nextInt(variables.length)];
        long second = random.nextBoolean() ? first : centre[random.nextInt(variables.length)];
        double[] distances = new double[variables.length];
        for (int position = 0; position < variables.length; position++) {
            long value = centre[position];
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
    private void chooseByPropagation() {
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
            if (!probe.assign(variables[position], centre[position])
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
