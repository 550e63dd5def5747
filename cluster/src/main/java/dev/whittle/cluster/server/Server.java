package dev.whittle.cluster.server;

import dev.whittle.cluster.executor.MachineCommand;
import dev.whittle.cluster.executor.MachineReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * The queue of a standing cluster's jobs, and their shares of its machines: malleable scheduling, as in Sanders and
 * Schreiber's Mallob, but decided in one place. Whoever drives it calls {@link #tick} about ten times a second.
 */
public final class Server {
    /** The name of the server's own machine. */
    public static final String HOME = "server";

    /** What a solve without a limit on its threads adds to the demand. */
    public static final int USUAL_DEMAND = 8;

    private final int mostRunning;
    private final ServerListener listener;
    private final ServedMachine home;
    private final List<ServedMachine> machines = new ArrayList<>();
    private final Map<String, ServedSolve> solves = new LinkedHashMap<>();
    private final Map<String, ServedCampaign> campaigns = new LinkedHashMap<>();
    private long lastId;
    private boolean closing;

    /**
     * Makes a server with its own machine, which runs the coordinators.
     *
     * @param threads how many search on that machine; may be 0
     * @param mostRunning how many solves share the threads at a time
     */
    public Server(int threads, int mostRunning, Consumer<MachineCommand> homeMailbox, ServerListener listener) {
        this.mostRunning = mostRunning;
        this.listener = listener;
        home = addMachine(HOME, threads, homeMailbox, () -> {});
    }

    public ServedMachine home() {
        return home;
    }

    /** The dismissal is run when a machine that is draining has nothing left. */
    public ServedMachine addMachine(String name, int threads, Consumer<MachineCommand> mailbox, Runnable dismissal) {
        ServedMachine machine = new ServedMachine(name, threads, mailbox, dismissal, () -> ++lastId);
        machines.add(machine);
        return machine;
    }

    /** Takes back the work of a machine that has gone, and says whether it was still counted on. */
    public boolean lose(ServedMachine machine, long now) {
        if (!machines.remove(machine)) {
            return false;
        }
        new LinkedHashMap<>(machine.tenants).forEach((id, tenant) -> tenant.lose(id, now));
        tick(now);
        return true;
    }

    public void submit(JobTicket ticket, long now) {
        if (ticket instanceof JobTicket.OfSolve solve) {
            solves.put(solve.id(), new ServedSolve(solve, home, listener, now));
        } else if (ticket instanceof JobTicket.OfTask task) {
            campaigns
                    .computeIfAbsent(task.campaign(), name -> new ServedCampaign(task.priority(), listener))
                    .add(task);
        }
    }

    /** Does nothing to a job that has ended. */
    public void cancel(String job, long now) {
        ServedSolve solve = solves.get(job);
        if (solve != null) {
            solve.abort(new JobOutcome.Cancelled(), now);
        } else {
            campaigns.values().forEach(campaign -> campaign.cancel(job));
        }
    }

    public void receive(ServedMachine machine, MachineReport report, long now) {
        if (report instanceof MachineReport.News news) {
            ServedMachine.Tenant tenant = machine.tenants.get(news.id());
            if (tenant != null) {
                tenant.receive(news, now);
            }
        } else if (report instanceof MachineReport.Offer offer) {
            machine.abilities = offer.abilities();
        } else {
            machine.draining = true;
        }
    }

    /** Suspends all solves, and starts nothing more. */
    public void close(long now) {
        closing = true;
        solves.values().forEach(solve -> solve.suspend(now));
    }

    /** Whether it is closing, and all solves are saved. */
    public boolean isClosed() {
        return closing && solves.values().stream().allMatch(solve -> solve.isQueued() || solve.hasEnded());
    }

    /** Starts and suspends jobs, and brings their shares up to date. */
    public void tick(long now) {
        solves.values().forEach(solve -> solve.tick(machines, now));
        solves.values().removeIf(ServedSolve::hasEnded);
        campaigns.values().removeIf(ServedCampaign::isEmpty);
        if (closing) {
            return;
        }
        reserveForCampaigns(now);
        int places = Math.min(mostRunning, sum(ServedMachine::capacity));
        Admission.decide(solves.values(), places, machines.stream().anyMatch(ServedMachine::mayOverbook), now);
        Placement.apply(solves.values(), machines, now);
        campaigns.values().forEach(campaign -> campaign.startReserved(now));
        for (ServedMachine machine : List.copyOf(machines)) {
            if (machine.draining && machine.tenants.isEmpty()) {
                machines.remove(machine);
                machine.dismissal.run();
            }
        }
    }

    public ServerStatus status() {
        Map<String, Map<String, Integer>> shares = new LinkedHashMap<>();
        long demand = 0;
        for (ServedSolve solve : solves.values()) {
            int threads = solve.ticket.threads();
            demand += !solve.isWanted() ? 0 : threads == JobTicket.NO_LIMIT ? USUAL_DEMAND : threads;
            if (!solve.isQueued()) {
                Map<String, Integer> share = new LinkedHashMap<>();
                solve.share().forEach((machine, count) -> share.put(machine.name, count));
                shares.put(solve.ticket.id(), share);
            }
        }
        for (ServedCampaign campaign : campaigns.values()) {
            demand += campaign.demand();
            campaign.addShares(shares);
        }
        Map<String, Integer> busy = new HashMap<>();
        shares.values().forEach(share -> share.forEach((name, count) -> busy.merge(name, count, Integer::sum)));
        List<ServerStatus.MachineLoad> loads = machines.stream()
                .map(machine -> new ServerStatus.MachineLoad(
                        machine.name, machine.threads(), busy.getOrDefault(machine.name, 0)))
                .toList();
        return new ServerStatus(loads, shares, demand);
    }

    /** Campaigns take their fair share first, since their tasks are rigid. The solves divide what they leave. */
    private void reserveForCampaigns(long now) {
        if (campaigns.isEmpty()) {
            return;
        }
        List<FairShare.Claim> claims = new ArrayList<>();
        // While tasks are everywhere, a new job can have no head start, and so claims a share at once.
        solves.values().stream()
                .filter(ServedSolve::isWanted)
                .limit(mostRunning)
                .forEach(solve -> claims.add(new FairShare.Claim(solve.ticket.priority(), solve.ticket.threads())));
        int next = claims.size();
        campaigns.values().forEach(campaign -> claims.add(campaign.claim(machines)));
        int[] shares = FairShare.divide(sum(ServedMachine::threads), claims);
        for (ServedCampaign campaign : campaigns.values()) {
            campaign.reserve(shares[next++], machines, now);
        }
    }

    private int sum(ToIntFunction<ServedMachine> count) {
        return machines.stream().mapToInt(count).sum();
    }
}
