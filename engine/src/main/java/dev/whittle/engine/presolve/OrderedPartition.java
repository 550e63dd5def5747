package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import java.util.Arrays;

/**
 * An ordered partition of a graph's nodes under colour refinement (McKay and Piperno, 2014), with undo. A cell is named
 * by its first place. Nothing depends on the numbers of the nodes, so nodes that an automorphism exchanges lead to cells
 * at the same places.
 */
final class OrderedPartition {
    private final ColouredGraph graph;
    private final WorkingModel budget;
    private final int[] nodes;
    private final int[] places;
    private final int[] cells;
    private final int[] sizes;

    /** The cells that were split off, in order. */
    private final IntList splits = new IntList();

    // What one refinement works with. The touched nodes of a cell are at its end.
    private final IntList splitters = new IntList();
    private final boolean[] queued;
    private final IntList touchedCells = new IntList();
    private final int[] touchedCounts;
    private final int[] keys;
    private long trace;

    /** The coarsest partition that respects the colours and is equitable, if the work suffices. */
    OrderedPartition(ColouredGraph graph, WorkingModel budget) {
        this(graph, budget, new int[graph.size()], new int[graph.size()], new int[graph.size()], new int[graph.size()]);
        int colourCount = 0;
        for (int node = 0; node < nodes.length; node++) {
            colourCount = Math.max(colourCount, graph.colours().get(node) + 1);
        }
        Grouping byColour = new Grouping(colourCount, graph.colours());
        for (int place = 0; place < nodes.length; place++) {
            int node = byColour.item(place);
            put(node, place);
            cells[node] = byColour.start(graph.colours().get(node));
            sizes[cells[node]]++;
            enqueue(cells[node]);
        }
        refine();
    }

    private OrderedPartition(
            ColouredGraph graph, WorkingModel budget, int[] nodes, int[] places, int[] cells, int[] sizes) {
        this.graph = graph;
        this.budget = budget;
        this.nodes = nodes;
        this.places = places;
        this.cells = cells;
        this.sizes = sizes;
        queued = new boolean[nodes.length];
        touchedCounts = new int[nodes.length];
        keys = new int[nodes.length];
    }

    OrderedPartition copy() {
        OrderedPartition copy =
                new OrderedPartition(graph, budget, nodes.clone(), places.clone(), cells.clone(), sizes.clone());
        for (int i = 0; i < splits.size(); i++) {
            copy.splits.add(splits.get(i));
        }
        return copy;
    }

    int cellOf(int node) {
        return cells[node];
    }

    int size(int cell) {
        return sizes[cell];
    }

    int nodeAt(int place) {
        return nodes[place];
    }

    boolean isAlone(int node) {
        return sizes[cells[node]] == 1;
    }

    /** How many cells have been split off: a mark for {@link #undo}. */
    int splitCount() {
        return splits.size();
    }

    int split(int number) {
        return splits.get(number);
    }

    /** Gives a node a cell of its own and refines. Returns a hash of what that did. */
    long individualise(int node) {
        int cell = cells[node];
        int last = cell + sizes[cell] - 1;
        swap(node, last);
        splitOff(cell, last);
        enqueue(last);
        trace = 0;
        refine();
        return trace;
    }

    void undo(int mark) {
        while (splits.size() > mark) {
            int cell = splits.removeLast();
            int parent = cells[nodes[cell - 1]];
            for (int place = cell; place < cell + sizes[cell]; place++) {
                cells[nodes[place]] = parent;
            }
            sizes[parent] += sizes[cell];
        }
    }

    private void refine() {
        for (int head = 0; head < splitters.size(); head++) {
            int splitter = splitters.get(head);
            queued[splitter] = false;
            if (budget.canGoOn()) {
                touchNeighbours(Arrays.copyOfRange(nodes, splitter, splitter + sizes[splitter]));
                touchedCells.sortDistinct();
                for (int i = 0; i < touchedCells.size(); i++) {
                    splitByKeys(touchedCells.get(i));
                }
                touchedCells.clear();
            }
        }
        splitters.clear();
    }

    /** A node's key sums up the labels of its edges into the splitter. A collision only leaves a cell too large. */
    private void touchNeighbours(int[] splitter) {
        long arcs = 0;
        for (int node : splitter) {
            arcs += graph.end(node) - graph.start(node);
            for (int arc = graph.start(node); arc < graph.end(node); arc++) {
                int neighbour = graph.neighbour(arc);
                int cell = cells[neighbour];
                if (sizes[cell] == 1) {
                    continue;
                }
                int lastUntouched = cell + sizes[cell] - touchedCounts[cell] - 1;
                if (places[neighbour] <= lastUntouched) {
                    swap(neighbour, lastUntouched);
                    keys[neighbour] = 0;
                    if (touchedCounts[cell]++ == 0) {
                        touchedCells.add(cell);
                    }
                }
                int scrambled = (graph.label(arc) + 1) * 0x9E3779B1;
                keys[neighbour] += (scrambled ^ scrambled >>> 15) * 0x85EBCA6B | 1;
            }
        }
        budget.spend(1 + arcs / 4);
    }

    /** Unless the cell is itself waiting, its largest part need not be a splitter (Hopcroft, 1971). */
    private void splitByKeys(int cell) {
        int end = cell + sizes[cell];
        int first = end - touchedCounts[cell];
        touchedCounts[cell] = 0;
        sortByKeys(first, end);
        for (int place = end - 1; place >= first && place > cell; place--) {
            if (place == first || keys[nodes[place]] != keys[nodes[place - 1]]) {
                splitOff(cell, place);
                trace = 31 * trace + keys[nodes[place]];
            }
        }
        int largest = cell;
        for (int part = cell; part < end && !queued[cell]; part += sizes[part]) {
            largest = sizes[part] > sizes[largest] ? part : largest;
        }
        for (int part = cell; part < end; part += sizes[part]) {
            if (part != largest) {
                enqueue(part);
            }
        }
    }

    private void sortByKeys(int first, int end) {
        if (end - first > 1) {
            long[] order = new long[end - first];
            for (int i = 0; i < order.length; i++) {
                order[i] = (long) keys[nodes[first + i]] << Integer.SIZE | nodes[first + i];
            }
            Arrays.sort(order);
            for (int i = 0; i < order.length; i++) {
                put((int) order[i], first + i);
            }
        }
        budget.spend(1 + (end - first) / 2);
    }

    private void splitOff(int cell, int from) {
        sizes[from] = cell + sizes[cell] - from;
        sizes[cell] = from - cell;
        for (int place = from; place < from + sizes[from]; place++) {
            cells[nodes[place]] = from;
        }
        splits.add(from);
    }

    private void enqueue(int cell) {
        if (!queued[cell]) {
            queued[cell] = true;
            splitters.add(cell);
        }
    }

    private void swap(int node, int place) {
        put(nodes[place], places[node]);
        put(node, place);
    }

    private void put(int node, int place) {
        nodes[place] = node;
        places[node] = place;
    }
}
