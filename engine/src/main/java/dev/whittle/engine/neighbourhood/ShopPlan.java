package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.subproblem.Centre;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of a {@link Shop} as a list of its nodes, which are placed in that order, each as early as it can be. A
 * move takes a task, mostly one on the critical path, to any place between its predecessors and its successors, and
 * perhaps to another machine. Most moves leave the makespan as it is, so the cost also counts how busy machines are.
 */
final class ShopPlan implements Plan {
    private static final int NONE = -1;

    private final Shop shop;
    private final int size;
    private final long[] release;
    private final long[] deadline;
    private final Grouping entering;
    private final Grouping leaving;
    private final int[] tails;

    /** For each arc its lag, without the tail's duration if it adds that. */
    private final long[] lags;

    private final boolean[] addsDuration;

    private final int[] order;
    private final Shop.@Nullable Mode[] modes;
    private final long[] durations;
    private final long[] heads;
    private final int[] causes;
    private final int[] lastOn;
    private final IntList flexible = new IntList();
    private final IntList critical = new IntList();
    private final int[] positions;
    private int movedFrom;
    private int movedTo;
    private Shop.@Nullable Mode formerMode;
    private long busy;
    private long steps;

    ShopPlan(Shop shop, Model model) {
        this.shop = shop;
        size = shop.times().length;
        release = IntStream.of(shop.times())
                .mapToLong(time -> model.domain(time).min())
                .toArray();
        deadline = IntStream.of(shop.times())
                .mapToLong(time -> Math.min(LARGEST, model.domain(time).max()))
                .toArray();
        IntList tailList = new IntList();
        IntList headList = new IntList();
        for (Shop.Arc arc : shop.arcs()) {
            tailList.add(arc.tail());
            headList.add(arc.head());
        }
        entering = new Grouping(size, headList);
        leaving = new Grouping(size, tailList);
        tails = tailList.toArray();
        lags = new long[tails.length];
        addsDuration = new boolean[tails.length];
        order = new int[size];
        modes = new Shop.Mode[size];
        durations = new long[size];
        heads = new long[size];
        causes = new int[size];
        positions = new int[size];
        lastOn = new int[shop.machines().size()];
    }

    @Override
    public long load(Centre centre) {
        flexible.clear();
        for (int node = 0; node < size; node++) {
            List<Shop.Mode> present = Stream.of(shop.modes()[node])
                    .filter(mode -> mode.presence() == Shop.Mode.ALWAYS || centre.value(mode.presence()) == 1)
                    .toList();
            if (present.size() > 1) {
                return INFEASIBLE;
            }
            setMode(node, present.isEmpty() ? null : present.get(0));
            if (!present.isEmpty()) {
                flexible.add(node);
            }
            order[node] = node;
            heads[node] = centre.value(shop.times()[node]);
        }
        for (int index = 0; index < tails.length; index++) {
            Shop.Arc arc = shop.arcs().get(index);
            long lag = shop.lag(arc, centre);
            if (lag < 0 || heads[arc.tail()] > heads[arc.head()]) {
                return INFEASIBLE; // the list could not be kept in order of time
            }
            addsDuration[index] = arc.sum() != null && arc.sum().variables().length > 2 && lag >= durations[arc.tail()];
            lags[index] = addsDuration[index] ? lag - durations[arc.tail()] : lag;
        }
        sortByTime();
        long cost = flexible.isEmpty() ? INFEASIBLE : place();
        if (cost != INFEASIBLE) {
            accept();
        }
        steps += 40L * size;
        return cost;
    }

    @Override
    public long move(SplittableRandom random) {
        IntList choice = critical.isEmpty() || random.nextInt(4) == 0 ? flexible : critical;
        int node = choice.get(random.nextInt(choice.size()));
        int first = 0;
        int last = size - 1;
        for (int at = entering.start(node); at < entering.end(node); at++) {
            first = Math.max(first, positions[tails[entering.item(at)]] + 1);
        }
        for (int at = leaving.start(node); at < leaving.end(node); at++) {
            last = Math.min(last, positions[shop.arcs().get(leaving.item(at)).head()] - 1);
        }
        formerMode = modes[node];
        setMode(node, shop.modes()[node][random.nextInt(shop.modes()[node].length)]);
        movedFrom = positions[node];
        movedTo = random.nextInt(first, last + 1);
        shift(movedFrom, movedTo);
        return place();
    }

    @Override
    public void accept() {
        critical.clear();
        for (int node = shop.goal(); node != NONE; node = causes[node]) {
            if (modes[node] != null) {
                critical.add(node);
            }
        }
        sortByTime();
    }

    @Override
    public void undo() {
        shift(movedTo, movedFrom);
        setMode(order[movedFrom], formerMode);
    }

    private void setMode(int node, Shop.@Nullable Mode mode) {
        modes[node] = mode;
        durations[node] = mode == null ? 0 : mode.duration();
    }

    private void shift(int from, int to) {
        int node = order[from];
        System.arraycopy(order, from < to ? from + 1 : to, order, from < to ? from : to + 1, Math.abs(to - from));
        order[to] = node;
    }

    /** Gives each node its earliest time, and returns the cost. */
    private long place() {
        Arrays.fill(lastOn, NONE);
        steps += size + tails.length;
        busy = 0;
        for (int node : order) {
            long head = release[node];
            int cause = NONE;
            for (int at = entering.start(node); at < entering.end(node); at++) {
                int arc = entering.item(at);
                long ready = heads[tails[arc]] + lags[arc] + (addsDuration[arc] ? durations[tails[arc]] : 0);
                cause = ready > head ? tails[arc] : cause;
                head = Math.max(head, ready);
            }
            Shop.Mode mode = modes[node];
            if (mode != null) {
                int before = lastOn[mode.machine()];
                Shop.Mode earlier = before == NONE ? null : modes[before];
                if (earlier != null) {
                    long setup = shop.machines().get(mode.machine()).setup(earlier.task(), mode.task());
                    long ready = heads[before] + durations[before] + setup;
                    cause = ready > head ? before : cause;
                    head = Math.max(head, ready);
                    busy += setup;
                }
                lastOn[mode.machine()] = node;
                busy += durations[node];
            }
            if (head > deadline[node]) {
                return INFEASIBLE;
            }
            heads[node] = head;
            causes[node] = cause;
        }
        return heads[shop.goal()] * lastOn.length + busy;
    }

    /** An insertion sort, which is stable and so keeps each tail before its head. */
    private void sortByTime() {
        for (int at = 1; at < size; at++) {
            int node = order[at];
            int to = at;
            for (; to > 0 && heads[order[to - 1]] > heads[node]; to--) {
                order[to] = order[to - 1];
            }
            order[to] = node;
        }
        for (int at = 0; at < size; at++) {
            positions[order[at]] = at;
        }
        steps += size;
    }

    @Override
    public long objective() {
        return heads[shop.goal()];
    }

    @Override
    public List<Atom> values() {
        List<Atom> values = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            Shop.Mode chosen = modes[node];
            for (Shop.Mode mode : shop.modes()[node]) {
                if (mode.presence() != Shop.Mode.ALWAYS) {
                    values.add(new Atom(mode.presence(), Relation.EQUAL, mode.equals(chosen) ? 1 : 0));
                }
            }
            if (chosen != null) {
                values.add(new Atom(shop.times()[node], Relation.EQUAL, heads[node]));
            }
        }
        steps += 8L * values.size();
        return values;
    }

    /** The cost of a makespan that is longer by a seventh of what a task takes on average. */
    @Override
    public double temperature() {
        return (double) busy / flexible.size() * lastOn.length / 7;
    }

    @Override
    public long takeWork() {
        long work = steps / 5;
        steps = 0;
        return work;
    }
}
