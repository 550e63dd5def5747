package dev.whittle.cluster.server;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Puts the shares of the running solves on machines. A node that starts must compile the model, and a worker that stops
 * forgets what it has learnt, so it moves as few threads as it can, and keeps each job on few machines.
 */
final class Placement {
    /** A job's threads by machine, the oldest first, and how many it is to have. */
    private static final class Plan {
        final ServedSolve job;
        final Map<ServedMachine, Integer> threads;
        int target = 1;

        Plan(ServedSolve job) {
            this.job = job;
            threads = job.share();
        }

        int surplus() {
            return threads.values().stream().mapToInt(Integer::intValue).sum() - target;
        }
    }

    private final List<ServedMachine> machines;
    private final List<Plan> placed = new ArrayList<>();
    private final List<Plan> beside = new ArrayList<>();
    private final Map<ServedMachine, Integer> load = new HashMap<>();

    private Placement(Collection<ServedSolve> jobs, List<ServedMachine> machines) {
        this.machines = machines;
        for (ServedSolve job : jobs) {
            if (job.isRunning()) {
                (job.admitted ? placed : beside).add(new Plan(job));
            }
        }
        placed.forEach(this::addLoad);
    }

    /** Gives each running job its share. One that has no place has one thread beside the shares. */
    static void apply(Collection<ServedSolve> jobs, List<ServedMachine> machines, long now) {
        Placement placement = new Placement(jobs, machines);
        placement.divide();
        placement.placed.forEach(placement::shrink);
        machines.forEach(placement::relieve);
        placement.placed.forEach(placement::grow);
        for (Plan plan : placement.beside) {
            plan.threads.keySet().removeIf(machine -> !machine.mayOverbook());
            placement.addLoad(plan);
        }
        for (Plan plan : Stream.concat(placement.placed.stream(), placement.beside.stream())
                .toList()) {
            placement.overbookIfEmpty(plan);
            plan.job.setShare(plan.threads, now);
        }
    }

    private void divide() {
        List<FairShare.Claim> claims = new ArrayList<>();
        for (Plan plan : placed) {
            int usable = capacity(plan.job::fits);
            claims.add(new FairShare.Claim(plan.job.ticket.priority(), Math.min(usable, plan.job.ticket.threads())));
        }
        int[] shares = FairShare.divide(capacity(machine -> true), claims);
        for (int job = 0; job < shares.length; job++) {
            placed.get(job).target = shares[job];
        }
    }

    /** Overfull machines lose threads first, and then the newest nodes, whose workers have learnt least. */
    private void shrink(Plan plan) {
        List<ServedMachine> order = new ArrayList<>(plan.threads.keySet());
        Collections.reverse(order);
        for (ServedMachine machine : order) {
            change(plan, machine, -Math.min(Math.max(0, plan.surplus()), Math.max(0, -room(machine))));
        }
        for (ServedMachine machine : order) {
            change(plan, machine, -Math.max(0, plan.surplus()));
        }
    }

    /** Takes threads off an overfull machine, from the job that has fewest there, which may find room elsewhere. */
    private void relieve(ServedMachine machine) {
        while (room(machine) < 0) {
            Plan victim = placed.stream()
                    .filter(plan -> plan.threads.containsKey(machine))
                    .min(Comparator.comparingInt((Plan plan) -> isPinned(plan, machine) ? 1 : 0)
                            .thenComparingInt(plan -> plan.threads.getOrDefault(machine, 0)))
                    .orElseThrow();
            change(victim, machine, room(machine));
        }
    }

    private boolean isPinned(Plan plan, ServedMachine here) {
        return capacity(machine -> !machine.equals(here) && plan.job.fits(machine)) == 0;
    }

    private void grow(Plan plan) {
        List<ServedMachine> order = new ArrayList<>(plan.surplus() < 0 ? machines : List.of());
        order.removeIf(machine -> !plan.job.fits(machine));
        order.sort(Comparator.comparing((ServedMachine machine) -> !plan.threads.containsKey(machine))
                .thenComparingInt(machine -> -room(machine)));
        for (ServedMachine machine : order) {
            change(plan, machine, Math.min(-plan.surplus(), room(machine)));
        }
    }

    /** Where the job has a node already, or else where there is most room; in a tie, on the server's own machine. */
    private void overbookIfEmpty(Plan plan) {
        if (plan.threads.isEmpty()) {
            Set<ServedMachine> current = plan.job.share().keySet();
            machines.stream()
                    .filter(machine -> machine.mayOverbook() && plan.job.fits(machine))
                    .min(Comparator.comparing((ServedMachine machine) -> !current.contains(machine))
                            .thenComparingInt(machine -> -Math.min(1, room(machine))))
                    .ifPresent(machine -> change(plan, machine, 1));
        }
    }

    private void change(Plan plan, ServedMachine machine, int wanted) {
        int had = plan.threads.getOrDefault(machine, 0);
        int has = Math.max(0, had + wanted);
        load.merge(machine, has - had, Integer::sum);
        if (has == 0) {
            plan.threads.remove(machine);
        } else {
            plan.threads.put(machine, has);
        }
    }

    private void addLoad(Plan plan) {
        plan.threads.forEach((machine, threads) -> load.merge(machine, threads, Integer::sum));
    }

    private int room(ServedMachine machine) {
        return machine.capacity() - load.getOrDefault(machine, 0);
    }

    private int capacity(Predicate<ServedMachine> among) {
        return machines.stream().filter(among).mapToInt(ServedMachine::capacity).sum();
    }
}
