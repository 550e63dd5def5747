package dev.whittle.cluster.sim;

import dev.whittle.cluster.crew.Packer;
import dev.whittle.cluster.crew.Searcher;
import dev.whittle.cluster.crew.Terms;
import dev.whittle.cluster.crew.Workshop;
import dev.whittle.cluster.net.Channel;
import dev.whittle.cluster.protocol.Order;
import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The threads of one node. A thread takes long strides, but turns within a millisecond when something has changed. */
final class Machine implements Packer {
    private static final long STRIDE = 250 * Timeline.MILLI;

    private final Simulation simulation;
    private final Timeline timeline;
    private final Consumer<Report> reports;
    private final Workshop workshop;
    private final List<SimulatedThread> threads = new ArrayList<>();
    private boolean dead;
    private long frozenUntil;

    Machine(Simulation simulation, Terms terms, Consumer<Report> reports) {
        this.simulation = simulation;
        this.reports = reports;
        timeline = simulation.timeline;
        workshop = new Workshop(simulation.scenario.aim(), terms, () -> later(0, this::poll));
        for (int thread = 0; thread < terms.threads(); thread++) {
            later(simulation.random.nextLong(20 * Timeline.MILLI), () -> threads.add(new SimulatedThread()));
        }
        timeline.every(Channel.TICK, () -> {
            if (isAwake()) {
                poll();
            }
            return !dead;
        });
    }

    void obey(Order order) {
        workshop.obey(order, timeline.now());
        if (order != Order.Signal.PROCEED || threads.stream().anyMatch(SimulatedThread::hasNews)) {
            stir();
        }
    }

    /** One thread throws, and is never heard of again. */
    void throwInThread() {
        if (!threads.isEmpty()) {
            threads.remove(0).ended = true;
        }
        workshop.fail(new IllegalStateException("planned"), timeline.now());
        stir();
    }

    void kill() {
        dead = true;
    }

    void freeze(long duration) {
        frozenUntil = timeline.now() + duration;
    }

    boolean isAwake() {
        return !dead && timeline.now() >= frozenUntil;
    }

    /** Runs something on this machine: never if it is dead, and later if it is frozen. */
    void later(long delay, Runnable action) {
        timeline.after(delay, () -> {
            if (isAwake()) {
                action.run();
            } else if (!dead) {
                later(frozenUntil - timeline.now(), action);
            }
        });
    }

    @Override
    public Parcel pack(Region region) {
        return new Parcel(
                Frontier.of(region), new byte[simulation.scenario.costs().stateBytes()], 0);
    }

    @Override
    public Region unpack(Parcel parcel) {
        return new Region(parcel.frontier().path(), null);
    }

    private void poll() {
        Report report = workshop.poll(timeline.now());
        if (report != null) {
            reports.accept(report);
            if (threads.stream().anyMatch(SimulatedThread::hasNews)) {
                stir();
            }
        }
    }

    private void stir() {
        for (SimulatedThread thread : threads) {
            if (!thread.resting) {
                thread.turnWithin(simulation.random.nextLong(Timeline.MILLI));
            } else if (thread.hasNews()) {
                thread.turnWithin(0);
            }
        }
    }

    private final class SimulatedThread {
        private final TreeExplorer explorer = new TreeExplorer(simulation.scenario, timeline);
        private final Searcher searcher = new Searcher(workshop, explorer, Machine.this, simulation.scenario.goal());
        private long plannedAt = Long.MAX_VALUE;
        private boolean resting;
        private boolean ended;

        SimulatedThread() {
            turnWithin(0);
        }

        boolean hasNews() {
            return workshop.edition() != searcher.heard() || (workshop.isStopping() && !ended);
        }

        void turnWithin(long delay) {
            long moment = timeline.now() + delay;
            if (moment < plannedAt && !ended) {
                plannedAt = moment;
                later(delay, () -> turn(moment));
            }
        }

        private void turn(long moment) {
            if (moment != plannedAt || ended) {
                return;
            }
            plannedAt = Long.MAX_VALUE;
            long edition = workshop.edition();
            if (workshop.isStopping()) {
                ended = true;
                searcher.retire(timeline.now());
                return;
            }
            resting = !searcher.turn(timeline.now());
            if (!resting) {
                turnWithin(explorer.isIdle() ? 0 : Math.max(1, Math.min(STRIDE, explorer.timeLeft())));
            }
            if (resting || workshop.edition() != edition) {
                stir();
            }
        }
    }
}
