package dev.whittle.cluster.delivery;

import java.util.function.Consumer;

/**
 * One end of a reliable, ordered stream of messages over a network that promises nothing: a sliding window with
 * cumulative acknowledgements, and heartbeats that tell when the other end is lost. It is a plain class for one actor,
 * and is told the time in nanoseconds.
 */
public final class Channel {
    public static final int LONGEST_MESSAGE = 1 << 30;

    /** How often {@link #tick} wants to be called. */
    public static final long TICK = 200_000_000;

    /** The silence after which the other end counts as lost, unless either is on a busy machine. */
    public static final long PATIENCE = 10_000_000_000L;

    /** The longest that an end stays silent, and so the longest that an acknowledgement waits for a ride. */
    public static final long HEARTBEAT = 3_400_000_000L;

    /** The silence from which an end asks for a sign of life, as heartbeats are too few to risk the loss of two. */
    private static final long DOUBT = 7_000_000_000L;

    private static final long PROBE_PERIOD = 3 * TICK;
    /** A longer gap between ticks is this end's own pause, and is not held against the other. */
    private static final long LONGEST_TICK = 5 * TICK;

    private static final byte[] NOTHING = {};

    /** Whether, and how, a channel has ended. */
    public enum State {
        OPEN,
        CLOSED,
        LOST
    }

    private final Consumer<Segment> network;
    private final Consumer<byte[]> receiver;
    private final Outflow outflow = new Outflow();
    private final Inflow inflow = new Inflow();
    private final Patience patience = new Patience();
    private State state = State.OPEN;
    private int acknowledgementsOwed;
    private long lastSent;
    private long lastTick;
    private long silence;

    public Channel(Consumer<Segment> network, Consumer<byte[]> receiver, long now) {
        this.network = network;
        this.receiver = receiver;
        lastSent = now;
        lastTick = now;
    }

    public State state() {
        return state;
    }

    public void send(byte[] message, long now) {
        outflow.add(message);
        flush(now);
    }

    /** Ends the channel once all that was sent has arrived. */
    public void close(long now) {
        outflow.close();
        flush(now);
    }

    /** Gives the channel up, and tells the other end, which may still hear this one and would wait in vain. */
    public void abort(long now) {
        if (state == State.OPEN) {
            state = State.LOST;
            signal(Segment.Kind.ABORT, now);
        }
    }

    public void receive(Segment segment, long now) {
        if (state != State.OPEN) {
            return;
        }
        if (segment.kind() == Segment.Kind.ABORT) {
            state = State.LOST;
            return;
        }
        silence = 0;
        patience.noteAsked(segment.patience());
        outflow.acknowledge(segment.received(), now);
        boolean probed = segment.kind() == Segment.Kind.PROBE;
        if (!probed && segment.kind() != Segment.Kind.PULSE) {
            acknowledgementsOwed++;
            inflow.add(segment);
            deliver(now);
        }
        flush(now);
        // Most acknowledgements ride on the next message or heartbeat, as every frame costs the coordinator time.
        if (probed || acknowledgementsOwed >= Outflow.WINDOW / 4 || state == State.CLOSED) {
            signal(Segment.Kind.PULSE, now);
        }
        if (outflow.isClosed()) {
            state = State.CLOSED;
        }
    }

    /** Says how many threads compete for each core of this end's machine. */
    public void noteLoad(double threadsPerCore) {
        patience.noteLoad(threadsPerCore);
    }

    public void tick(long now) {
        silence += Math.min(now - lastTick, LONGEST_TICK);
        patience.noteTick(now - lastTick);
        lastTick = now;
        if (silence >= patience.granted()) {
            abort(now);
        }
        if (state == State.OPEN) {
            for (Outflow.Piece piece : outflow.overdue(now)) {
                emit(piece.toSegment(inflow.received(), patience.own()), now);
            }
            if (silence >= DOUBT && now - lastSent >= PROBE_PERIOD) {
                signal(Segment.Kind.PROBE, now);
            } else if (now - lastSent >= HEARTBEAT) {
                signal(Segment.Kind.PULSE, now);
            }
        }
    }

    private void deliver(long now) {
        for (Segment next = inflow.next(); next != null && state == State.OPEN; next = inflow.next()) {
            if (next.kind() == Segment.Kind.CLOSE) {
                state = State.CLOSED;
            } else if (!inflow.append(next.payload())) {
                abort(now);
            } else if (next.kind() == Segment.Kind.REST) {
                receiver.accept(inflow.takeMessage());
            }
        }
    }

    private void flush(long now) {
        for (Outflow.Piece piece = outflow.next(now); piece != null && state == State.OPEN; piece = outflow.next(now)) {
            emit(piece.toSegment(inflow.received(), patience.own()), now);
        }
    }

    private void signal(Segment.Kind kind, long now) {
        emit(new Segment(kind, 0, inflow.received(), patience.own(), NOTHING), now);
    }

    private void emit(Segment segment, long now) {
        acknowledgementsOwed = 0;
        lastSent = now;
        network.accept(segment);
    }
}
