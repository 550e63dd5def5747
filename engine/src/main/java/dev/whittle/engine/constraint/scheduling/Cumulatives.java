package dev.whittle.engine.constraint.scheduling;

import dev.whittle.engine.constraint.arithmetic.Product;
import dev.whittle.engine.constraint.element.Indices;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;
import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Each task that is present runs on the machine that a variable picks. Whenever tasks run on a machine, they together
 * demand at most its capacity, or if the bounds are not upper ones, at least that much (Beldiceanu and Carlsson, 2002).
 * A demand may be negative, and a duration may not. Even an absent task names one of the machines.
 *
 * @param presences a Boolean for each task
 */
public record Cumulatives(
        int[] starts,
        int[] durations,
        int[] demands,
        int[] machines,
        int[] presences,
        long firstMachine,
        int[] bounds,
        boolean upper,
        Consistency consistency)
        implements Constraint {
    public Cumulatives {
        Indices.requireValid(firstMachine);
        int count = starts.length;
        if (durations.length != count
                || demands.length != count
                || machines.length != count
                || presences.length != count) {
            throw new IllegalArgumentException("cumulatives has " + count + " starts, " + durations.length
                    + " durations, " + demands.length + " demands, " + machines.length + " machines and "
                    + presences.length + " presences");
        }
    }

    @Override
    public boolean isSatisfiedBy(long[] values) {
        IntSet valid = Indices.of(firstMachine, bounds.length);
        return IntStream.of(machines).allMatch(machine -> valid.contains(values[machine]))
                && IntStream.of(durations).allMatch(duration -> values[duration] >= 0)
                && IntStream.range(0, bounds.length)
                        .allMatch(machine -> keepsBound(
                                new Tasks(starts, durations, demands, bounds[machine]),
                                task -> values[presences[task]] == 1
                                        && values[machines[task]] == firstMachine + machine,
                                upper,
                                values));
    }

    /** Whether the tasks that run on one machine keep its bound. */
    static boolean keepsBound(Tasks tasks, IntPredicate runs, boolean upper, long[] values) {
        Map<Long, Load> changes = new TreeMap<>();
        for (int task : IntStream.range(0, tasks.size).filter(runs).toArray()) {
            long start = values[tasks.starts[task]];
            BigInteger demand = BigInteger.valueOf(values[tasks.demands[task]]);
            changes.merge(start, new Load(1, demand), Load::plus);
            changes.merge(start + values[tasks.durations[task]], new Load(-1, demand.negate()), Load::plus);
        }
        Load load = new Load(0, BigInteger.ZERO);
        for (Load change : changes.values()) {
            load = load.plus(change);
            int excess = load.demand().compareTo(BigInteger.valueOf(values[tasks.capacity]));
            if (load.tasks() > 0 && (upper ? excess > 0 : excess < 0)) {
                return false;
            }
        }
        return true;
    }

    private record Load(int tasks, BigInteger demand) {
        Load plus(Load other) {
            return new Load(tasks + other.tasks, demand.add(other.demand));
        }
    }

    @Override
    public boolean rewrite(Rewriter rewriter) {
        Tasks.requireNonNegative(rewriter, durations);
        for (int machine : machines) {
            rewriter.restrict(machine, Indices.of(firstMachine, bounds.length));
        }
        boolean allOrdinary = true;
        for (int machine = 0; machine < bounds.length; machine++) {
            allOrdinary &= addMachine(rewriter, firstMachine + machine, bounds[machine]);
        }
        if (allOrdinary && bounds.length > 1) {
            addPool(rewriter);
        }
        return true;
    }

    @Override
    public void post(Poster poster) {
        throw new IllegalStateException("a cumulatives constraint is always rewritten");
    }

    /** Adds a resource with the tasks that may pick the machine, and says whether it is an ordinary cumulative one. */
    private boolean addMachine(Rewriter rewriter, long machine, int bound) {
        int[] own = IntStream.range(0, starts.length)
                .filter(task -> rewriter.domain(machines[task]).contains(machine))
                .toArray();
        int[] runs =
                IntStream.of(own).map(task -> runsOn(rewriter, task, machine)).toArray();
        Tasks tasks = new Tasks(Tasks.pick(starts, own), Tasks.pick(durations, own), Tasks.pick(demands, own), bound);
        boolean ordinary = upper
                && rewriter.domain(bound).min() >= 0
                && IntStream.of(tasks.demands)
                        .allMatch(demand -> rewriter.domain(demand).min() >= 0);
        if (ordinary) {
            int[] used = whileTrue(rewriter, tasks.demands, runs);
            rewriter.add(new Cumulative(tasks.starts, tasks.durations, used, bound, consistency));
            OptionalOverload.add(rewriter, new Tasks(tasks.starts, tasks.durations, used, bound), consistency);
        } else if (tasks.size > 0) {
            rewriter.add(new SignedTimeTable.Machine(tasks, runs, upper));
        }
        return ordinary;
    }

    /** All machines together are one resource, which sees a task before it has a machine. */
    private void addPool(Rewriter rewriter) {
        long total = IntStream.of(bounds)
                .mapToLong(bound -> rewriter.domain(bound).max())
                .reduce(0, Values::saturatedSum);
        if (total <= Values.MAX) {
            int[] used = whileTrue(rewriter, demands, presences);
            rewriter.add(new Cumulative(starts, durations, used, rewriter.constant(total), consistency));
        }
    }

    private int runsOn(Rewriter rewriter, int task, long machine) {
        int picks = rewriter.newVariable(IntSet.BOOLEAN);
        rewriter.add(new Membership(machines[task], IntSet.of(machine), picks, Reification.EQUIVALENT));
        if (rewriter.domain(presences[task]).min() == 1) {
            return picks;
        }
        int runs = rewriter.newVariable(IntSet.BOOLEAN);
        rewriter.add(new Conjunction(new int[] {picks, presences[task]}, new int[0], runs, Reification.EQUIVALENT));
        return runs;
    }

    /** For each amount, a variable that equals it if its Boolean is true, and else zero. */
    private static int[] whileTrue(Rewriter rewriter, int[] amounts, int[] booleans) {
        int[] products = new int[amounts.length];
        for (int i = 0; i < products.length; i++) {
            IntSet amount = rewriter.domain(amounts[i]);
            if (rewriter.domain(booleans[i]).min() == 1) {
                products[i] = amounts[i];
            } else if (amount.equals(IntSet.of(1))) {
                products[i] = booleans[i];
            } else {
                products[i] = rewriter.newVariable(amount.union(IntSet.of(0)));
                rewriter.add(new Product(booleans[i], amounts[i], products[i]));
            }
        }
        return products;
    }
}
