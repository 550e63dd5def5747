package dev.whittle.engine.neighbourhood;

import dev.whittle.engine.constraint.arithmetic.Maximum;
import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.subproblem.Centre;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model read as a job shop, perhaps flexible or with set-up times: a graph of precedences between times, some of which start a task
 * on one of several machines, and one of which is to be early. Nodes are numbered in an order that the arcs follow.
 *
 * @param times the variable of each node
 * @param modes for each node, the machines that can run its task; none if it is no task
 * @param goal the objective's node
 */
record Shop(int[] times, Mode[][] modes, List<Arc> arcs, List<Schedule.Resource> machines, int goal) {
    /**
     * A task as a machine numbers it.
     *
     * @param presence a Boolean variable, or {@link #ALWAYS}
     */
    record Mode(int machine, int task, int presence, long duration) {
        static final int ALWAYS = -1;
    }

    /**
     * The head is later than the tail by what a sum asks. Terms of it beyond those two are taken for the tail's duration.
     *
     * @param sum none if the head is a maximum
     */
    record Arc(int tail, int head, @Nullable Linear sum) {}

    /** Nothing unless all resources are unary, and precedences lead to the objective. */
    static Optional<Shop> find(Model model, Schedule schedule) {
        List<Schedule.Resource> machines = schedule.resources();
        Objective objective = model.objective();
        if (machines.isEmpty()
                || machines.stream().anyMatch(machine -> machine.capacity() != Schedule.Resource.UNARY)
                || objective == null
                || objective.maximize()) {
            return Optional.empty();
        }
        Map<Integer, List<Mode>> modes = modesByStart(machines, model);
        List<Arc> arcs = arcsFrom(modes.keySet(), model);
        List<Integer> order = inOrderOfArcs(modes.keySet(), arcs);
        boolean usable = order.contains(objective.variable())
                && order.containsAll(modes.keySet())
                && order.stream().map(model::domain).allMatch(time -> time.min() > -Plan.LARGEST)
                && modes.values().stream().flatMap(List::stream).allMatch(mode -> mode.duration < Plan.LARGEST);
        if (!usable) {
            return Optional.empty();
        }
        Map<Integer, Integer> nodes = new HashMap<>();
        order.forEach(time -> nodes.put(time, nodes.size()));
        return Optional.of(new Shop(
                order.stream().mapToInt(Integer::intValue).toArray(),
                order.stream()
                        .map(time -> modes.getOrDefault(time, List.of()).toArray(Mode[]::new))
                        .toArray(Mode[][]::new),
                arcs.stream()
                        .filter(arc -> nodes.containsKey(arc.head))
                        .map(arc -> new Arc(nodes.getOrDefault(arc.tail, 0), nodes.getOrDefault(arc.head, 0), arc.sum))
                        .toList(),
                machines,
                order.indexOf(objective.variable())));
    }

    private static Map<Integer, List<Mode>> modesByStart(List<Schedule.Resource> machines, Model model) {
        Map<Integer, List<Mode>> modes = new TreeMap<>();
        for (int index = 0; index < machines.size(); index++) {
            Schedule.Resource machine = machines.get(index);
            for (int task = 0; task < machine.starts().length; task++) {
                long duration =
                        Math.max(0, model.domain(machine.durations()[task]).min());
                int presence = machine.presences().length == 0 ? Mode.ALWAYS : machine.presences()[task];
                if (presence == Mode.ALWAYS || model.domain(presence).max() > 0) {
                    modes.computeIfAbsent(machine.starts()[task], unused -> new ArrayList<>())
                            .add(new Mode(index, task, presence, duration));
                }
            }
        }
        return modes;
    }

    /** The arcs, between variables, that lead on from the starts: to other starts, to ends, and to maxima of those. */
    private static List<Arc> arcsFrom(Set<Integer> starts, Model model) {
        Map<Integer, List<Arc>> leaving = new HashMap<>();
        for (Constraint constraint : model.constraints()) {
            for (Arc arc : arcsOf(constraint, starts, model)) {
                leaving.computeIfAbsent(arc.tail, unused -> new ArrayList<>()).add(arc);
            }
        }
        List<Arc> arcs = new ArrayList<>();
        Set<Integer> reached = new HashSet<>(starts);
        Deque<Integer> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            for (Arc arc : leaving.getOrDefault(open.remove(), List.of())) {
                arcs.add(arc);
                if (reached.add(arc.head)) {
                    open.add(arc.head);
                }
            }
        }
        return arcs;
    }

    /** The times of a sum are its starts, or else its widest terms. An equation leads from a start to an end. */
    private static List<Arc> arcsOf(Constraint constraint, Set<Integer> starts, Model model) {
        if (constraint instanceof Maximum maximum) {
            return IntStream.of(maximum.arguments())
                    .mapToObj(time -> new Arc(time, maximum.result(), null))
                    .toList();
        }
        if (!(constraint instanceof Linear sum) || sum.relation() == Relation.NOT_EQUAL || !Centre.fits(sum, model)) {
            return List.of();
        }
        int[] times = sum.variables();
        List<Integer> terms = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingLong(term -> starts.contains(times[term])
                        ? Long.MIN_VALUE
                        : -model.domain(times[term]).size()))
                .toList();
        if (terms.size() < 2
                || Math.abs(sum.coefficients()[terms.get(0)]) != 1
                || sum.coefficients()[terms.get(0)] != -sum.coefficients()[terms.get(1)]) {
            return List.of();
        }
        int first = times[terms.get(0)];
        int second = times[terms.get(1)];
        if (sum.relation() == Relation.EQUAL) {
            return starts.contains(first) && !starts.contains(second)
                    ? List.of(new Arc(first, second, sum))
                    : List.of();
        }
        boolean forwards = (sum.coefficients()[terms.get(0)] == 1) == (sum.relation() == Relation.AT_MOST);
        return List.of(forwards ? new Arc(first, second, sum) : new Arc(second, first, sum));
    }

    /** Kahn's algorithm, which leaves out what lies on a cycle or behind one. */
    private static List<Integer> inOrderOfArcs(Set<Integer> starts, List<Arc> arcs) {
        Map<Integer, Integer> waiting = new HashMap<>();
        arcs.forEach(arc -> waiting.merge(arc.head, 1, Integer::sum));
        Map<Integer, List<Arc>> leaving = arcs.stream().collect(Collectors.groupingBy(Arc::tail));
        List<Integer> order = new ArrayList<>(starts);
        order.removeIf(waiting::containsKey);
        for (int at = 0; at < order.size(); at++) {
            for (Arc arc : leaving.getOrDefault(order.get(at), List.of())) {
                if (waiting.merge(arc.head, -1, Integer::sum) == 0) {
                    order.add(arc.head);
                }
            }
        }
        return order;
    }

    /** The least time that an arc asks for in a solution. */
    long lag(Arc arc, Centre centre) {
        Linear sum = arc.sum;
        long rest = sum == null ? 0 : -sum.constant();
        long sign = 0;
        for (int term = 0; sum != null && term < sum.variables().length; term++) {
            int variable = sum.variables()[term];
            if (variable == times[arc.tail]) {
                sign = sum.coefficients()[term];
            } else if (variable != times[arc.head]) {
                rest += sum.coefficients()[term] * centre.value(variable);
            }
        }
        return sign * rest;
    }
}
