package dev.whittle.engine.constraint.extension;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Poster;
import java.util.Arrays;

/**
 * Keeps a diagram domain consistent, as Pesant's algorithm does, with a bit set of live arcs for each layer. A loss
 * travels down and then up only as far as it costs arcs.
 */
final class LayeredGraph extends Propagator {
    private final int[] variables;
    private final Layer[] layers;
    private final Column[] columns;
    private final int[] firstResidues;
    private final Workspace<Memory> memory;
    private final Workspace<DiagramCut> cut;

    /** For each layer, the scratch sets of its live arcs and of its entries. */
    private final int[] arcsAt;

    private final int[] seenAt;

    /** The scratch number of the layers with several entries left; negative before the first run. */
    private final int openAt;

    private static final class Memory {
        final Rows arcs;

        /** The live nodes between the layer at hand and the one visited before. */
        final long[] nodes;

        final boolean[] lostArcs;
        final boolean[] open;

        Memory(Layer[] layers, Column[] columns) {
            int mostArcs = Arrays.stream(layers).mapToInt(Layer::arcCount).max().orElse(0);
            arcs = new Rows(mostArcs, columns);
            nodes = new long[Words.needed(mostArcs)];
            lostArcs = new boolean[layers.length];
            open = new boolean[layers.length];
        }
    }

    LayeredGraph(Poster poster, int[] variables, Diagram diagram) {
        this.variables = variables;
        layers = diagram.layers;
        columns = new Column[layers.length];
        arcsAt = new int[layers.length];
        seenAt = new int[layers.length];
        firstResidues = new int[layers.length + 1];
        for (int level = 0; level < layers.length; level++) {
            Layer layer = layers[level];
            columns[level] = new MaskedColumn(layer.entries, layer.arcsOf);
            arcsAt[level] = poster.scratch(Words.full(layer.arcCount()));
            seenAt[level] = layer.entries.reserve(poster);
            firstResidues[level + 1] = firstResidues[level] + layer.entries.size();
        }
        openAt = poster.scratch(-1);
        memory = poster.workspace(() -> new Memory(layers, columns));
        cut = poster.workspace(() -> new DiagramCut(diagram, variables));
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        subscriptions.on(variables, Event.DOMAIN);
    }

    @Override
    public Priority priority() {
        return Priority.COSTLY;
    }

    @Override
    public Status propagate(State state) {
        Memory work = state.workspace(memory);
        if (!descend(state, work) || !ascend(state, work, state.scratch(openAt) < 0)) {
            return Status.FAILED;
        }
        int open = 0;
        for (boolean isOpen : work.open) {
            open += isOpen ? 1 : 0;
        }
        state.setScratch(openAt, open);
        return open <= 1 ? Status.SUBSUMED : Status.FIXPOINT;
    }

    /** Drops the arcs that have lost their values or their way from the root. */
    private boolean descend(State state, Memory work) {
        Rows arcs = work.arcs;
        boolean lostAbove = false;
        for (int level = 0; level < layers.length; level++) {
            Layer layer = layers[level];
            boolean narrowed = layer.entries.refresh(state, variables[level], seenAt[level], arcs);
            work.open[level] = !state.isFixed(variables[level]);
            if (narrowed || lostAbove) {
                arcs.load(state, arcsAt[level], Words.needed(layer.arcCount()));
                if (narrowed) {
                    columns[level].dropRows(arcs);
                }
                if (lostAbove) {
                    arcs.retainByKey(layer.sources, work.nodes);
                }
                if (arcs.isEmpty()) {
                    return false;
                }
                lostAbove = arcs.store(state);
                if (lostAbove) {
                    arcs.collectKeys(layer.targets, work.nodes);
                }
            }
            work.lostArcs[level] = lostAbove;
        }
        return true;
    }

    /** Drops the arcs that have lost their way to the end, and the values that have lost their arcs. */
    private boolean ascend(State state, Memory work, boolean firstRun) {
        Rows arcs = work.arcs;
        boolean lostBelow = false;
        for (int level = layers.length - 1; level >= 0; level--) {
            boolean lost = firstRun || work.lostArcs[level];
            if (!lost && !lostBelow) {
                continue;
            }
            Layer layer = layers[level];
            arcs.load(state, arcsAt[level], Words.needed(layer.arcCount()));
            if (lostBelow) {
                arcs.retainByKey(layer.targets, work.nodes);
            }
            lostBelow = arcs.store(state) || lost;
            if (lostBelow) {
                arcs.collectKeys(layer.sources, work.nodes);
            }
            if (lostBelow && work.open[level]) {
                state.hint(level);
                int left = columns[level].prune(state, variables[level], seenAt[level], arcs, firstResidues[level]);
                if (left == 0) {
                    return false;
                }
                work.open[level] = left > 1;
            }
        }
        return true;
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        return state.scratch(openAt) == 2;
    }

    @Override
    public void explain(Explanation why) {
        why.workspace(cut).explain(why, why.isFailure() ? -1 : (int) why.hint());
    }
}
