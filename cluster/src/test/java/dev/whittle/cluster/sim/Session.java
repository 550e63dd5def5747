package dev.whittle.cluster.sim;

import dev.whittle.cluster.delivery.Channel;
import dev.whittle.cluster.delivery.Segment;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Two channels and the network between them, from a node up to the coordinator or to its parent. */
final class Session {
    /** The process at one end, and what it does with a message and when the session has ended. */
    record End(Host host, Consumer<byte[]> receiver, Runnable ended) {}

    private final Simulation simulation;
    private final Timeline timeline;
    private final Core upperCore;
    private final End lower;
    private final End upper;
    private final Channel lowerChannel;
    private final Channel upperChannel;
    private final Set<Channel> ended = new HashSet<>();
    private long upCutUntil;
    private long downCutUntil;

    Session(Simulation simulation, End lower, End upper, Core upperCore) {
        this.simulation = simulation;
        this.lower = lower;
        this.upper = upper;
        this.upperCore = upperCore;
        timeline = simulation.timeline;
        lowerChannel = new Channel(this::carryUp, lower.receiver(), timeline.now());
        upperChannel = new Channel(this::carryDown, upper.receiver(), timeline.now());
        timeline.after(
                simulation.random.nextLong(Channel.TICK),
                () -> timeline.every(Channel.TICK, () -> {
                    boolean isUpperAlive = tick(upperChannel, upper);
                    return tick(lowerChannel, lower) || isUpperAlive;
                }));
    }

    void sendUp(Object message) {
        lowerChannel.send(Simulation.MESSAGES.write(message), timeline.now());
    }

    void sendDown(Object message) {
        upperChannel.send(Simulation.MESSAGES.write(message), timeline.now());
    }

    void close() {
        lowerChannel.close(timeline.now());
    }

    void noteLowerLoad(double threadsPerCore) {
        lowerChannel.noteLoad(threadsPerCore);
    }

    void cutOff(boolean up, boolean down, long duration) {
        upCutUntil = up ? timeline.now() + duration : upCutUntil;
        downCutUntil = down ? timeline.now() + duration : downCutUntil;
    }

    private boolean tick(Channel channel, End end) {
        if (end.host().isAwake()) {
            channel.tick(timeline.now());
            noticeEnd(channel, end);
        }
        return !end.host().isDead() && !ended.contains(channel);
    }

    private void receive(Segment segment, Channel channel, End end) {
        channel.receive(segment, timeline.now());
        noticeEnd(channel, end);
    }

    private void noticeEnd(Channel channel, End end) {
        if (channel.state() != Channel.State.OPEN && ended.add(channel)) {
            end.ended().run();
        }
    }

    private void carryUp(Segment segment) {
        if (timeline.now() >= upCutUntil) {
            carry(delay -> timeline.after(
                    delay,
                    () -> upper.host().later(upperCore.handle(segment), () -> receive(segment, upperChannel, upper))));
        }
    }

    private void carryDown(Segment segment) {
        long queued = upperCore.handle(segment);
        if (timeline.now() >= downCutUntil) {
            carry(delay -> lower.host().later(queued + delay, () -> receive(segment, lowerChannel, lower)));
        }
    }

    private void carry(LongConsumer delivery) {
        SplittableRandom random = simulation.random;
        double rate = simulation.scenario.lossRate();
        int copies = random.nextDouble() < rate ? 0 : random.nextDouble() < rate ? 2 : 1;
        for (int copy = 0; copy < copies; copy++) {
            long lateness = random.nextDouble() < rate ? random.nextLong(3 * Timeline.SECOND) : 0;
            delivery.accept(simulation.scenario.costs().latency() + lateness);
        }
    }
}
