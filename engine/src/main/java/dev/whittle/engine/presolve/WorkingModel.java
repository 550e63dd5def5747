package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The model while presolve changes it, with the budget of work.
 *
 * <p>At every moment its solutions are exactly those of the given model, projected on the variables that are left. It is
 * <em>settled</em> when every item is in normal form. Only then do {@link #items}, {@link #occurrences} and
 * {@link #degree} tell of all constraints, so a variable may be removed only on what a settled model showed.
 */
final class WorkingModel {
    /** Longer items wait for the shorter ones, so that one visit sees many changes. */
    private static final int SHORT = 8;
    /** Rows move a variable's bounds only this often, since a cycle of them could crawl through a wide domain. */
    private static final int MOST_BOUND_MOVES = 20;

    private static final Item[] NO_ITEMS = {};

    final Model given;
    final VariableStore store;
    final ItemImporter importer;
    private final Set<Technique> techniques;
    private final List<Item> items = new ArrayList<>();
    private final Deque<Item> shortQueue = new ArrayDeque<>();
    private final Deque<Item> longQueue = new ArrayDeque<>();
    private final long[] counts = new long[Technique.values().length];
    /** For each variable its items, dead ones among them, in the first {@link #listed} places. */
    private Item[][] occurrences = new Item[0][];

    private int[] listed = new int[0];
    private int[] degrees = new int[0];
    private int[] boundMoves = new int[0];
    private long work;
    private long workLimit;
    private boolean abandoned;

    WorkingModel(Model given, BitSet pinned, Set<Technique> techniques, long workLimit) {
        this.given = given;
        this.techniques = EnumSet.noneOf(Technique.class);
        this.techniques.addAll(techniques);
        this.workLimit = workLimit;
        store = new VariableStore(given.domains(), pinned);
        importer = new ItemImporter(this);
    }

    void add(Item item) {
        work += 1 + item.scope.length;
        enqueue(item);
    }

    void delete(Item item) {
        if (item.alive && item.indexed) {
            for (int variable : item.scope) {
                degrees[variable]--;
            }
        }
        item.alive = false;
    }

    void replace(Item item, Item replacement) {
        delete(item);
        add(replacement);
    }

    /** Simplifies until the model is settled, and says whether it is: not if it failed or the work is spent. */
    boolean settle() {
        while (canGoOn()) {
            wakeChanged();
            Item item = shortQueue.isEmpty() ? longQueue.poll() : shortQueue.poll();
            if (item == null) {
                return true;
            }
            item.queued = false;
            if (item.alive) {
                visit(item);
            }
        }
        return false;
    }

    /** The living items of a settled model, as a copy. */
    Item[] items() {
        int count = 0;
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i).alive) {
                items.set(count++, items.get(i));
            }
        }
        work += items.size() / 4;
        items.subList(count, items.size()).clear();
        return items.toArray(NO_ITEMS);
    }

    /** All living items, also of a model that is not settled. */
    List<Item> itemsAndPending() {
        List<Item> all = new ArrayList<>(Arrays.asList(items()));
        for (Deque<Item> queue : List.of(shortQueue, longQueue)) {
            for (Item item : queue) {
                if (item.alive && !item.indexed) {
                    all.add(item);
                }
            }
        }
        return all;
    }

    /** The living items that mention a root, each once, as a copy. */
    Item[] occurrences(int variable) {
        reserve();
        Item[] list = occurrences[variable];
        int count = 0;
        for (int i = 0; i < listed[variable]; i++) {
            if (list[i].alive) {
                list[count++] = list[i];
            }
        }
        work += 1 + listed[variable];
        listed[variable] = count;
        return count == 0 ? NO_ITEMS : Arrays.copyOf(list, count);
    }

    /** How often a root occurs; twice in one item counts twice. */
    int degree(int variable) {
        reserve();
        return degrees[variable];
    }

    /** Says whether a row may move the variable's bounds once more, and counts that. */
    boolean mayMoveBounds(int variable) {
        reserve();
        return boundMoves[variable]++ < MOST_BOUND_MOVES;
    }

    boolean uses(Technique technique) {
        return techniques.contains(technique);
    }

    void count(Technique technique) {
        counts[technique.ordinal()]++;
    }

    long countOf(Technique technique) {
        return counts[technique.ordinal()];
    }

    /** How often each technique applied, for those that did. */
    Map<Technique, Long> counts() {
        Map<Technique, Long> used = new EnumMap<>(Technique.class);
        for (Technique technique : Technique.values()) {
            if (countOf(technique) > 0) {
                used.put(technique, countOf(technique));
            }
        }
        return Collections.unmodifiableMap(used);
    }

    void spend(long units) {
        work += units;
    }

    long work() {
        return work;
    }

    long workLeft() {
        return workLimit - work;
    }

    void limitWork(long limit) {
        workLimit = limit;
    }

    boolean canGoOn() {
        return work < workLimit && !abandoned && !store.hasFailed();
    }

    /** Notes a constraint that presolve cannot represent, after which nothing that it found may be used. */
    void abandon() {
        abandoned = true;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    private void visit(Item item) {
        work += 1 + item.scope.length;
        Item simpler = item.simplify(this);
        if (simpler == null) {
            delete(item);
        } else if (!simpler.equals(item)) {
            delete(item);
            simpler.queued = true;
            (simpler.scope.length <= SHORT ? shortQueue : longQueue).addFirst(simpler); // keeps the model's order
        } else if (!item.indexed) {
            index(item);
        }
    }

    private void index(Item item) {
        reserve();
        item.indexed = true;
        items.add(item);
        for (int variable : item.scope) {
            degrees[variable]++;
            int count = listed[variable];
            if (count == 0) {
                occurrences[variable] = new Item[2];
            } else if (occurrences[variable][count - 1].equals(item)) {
                continue;
            } else if (count == occurrences[variable].length) {
                occurrences[variable] = Arrays.copyOf(occurrences[variable], 2 * count);
            }
            occurrences[variable][listed[variable]++] = item;
        }
    }

    private void wakeChanged() {
        IntList changed = store.changed();
        while (!changed.isEmpty()) {
            for (Item item : occurrences(changed.removeLast())) {
                enqueue(item);
            }
        }
    }

    private void enqueue(Item item) {
        if (!item.queued) {
            item.queued = true;
            (item.scope.length <= SHORT ? shortQueue : longQueue).add(item);
        }
    }

    /** Makes room for variables that are new. */
    private void reserve() {
        if (degrees.length < store.count()) {
            int capacity = store.count() + store.count() / 8;
            occurrences = Arrays.copyOf(occurrences, capacity);
            listed = Arrays.copyOf(listed, capacity);
            degrees = Arrays.copyOf(degrees, capacity);
            boundMoves = Arrays.copyOf(boundMoves, capacity);
        }
    }
}
