package dev.whittle.cluster.run;

import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;
import dev.whittle.cluster.protocol.Messages;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** What a worker offers to a coordinator that solves. */
public final class SolveService implements Service {
    private final Consumer<Event> events;
    private final List<Shift> shifts = new CopyOnWriteArrayList<>();

    public SolveService(Consumer<Event> events) {
        this.events = events;
    }

    @Override
    public String name() {
        return Messages.SERVICE;
    }

    @Override
    public Conversation open(Peer coordinator) {
        endShifts();
        Shift shift = new Shift(coordinator, events);
        shift.start();
        shifts.add(shift);
        return shift;
    }

    /** Waits for the threads of all its sessions, once there are no more. */
    public void awaitQuiet() throws InterruptedException {
        endShifts();
        for (Shift shift : shifts) {
            shift.awaitEnd();
        }
    }

    /** A worker has one session at a time, but an actor system that dies of a fatal error does not end its session. */
    private void endShifts() {
        shifts.removeIf(Shift::isOver);
        shifts.forEach(shift -> shift.ended(false));
    }
}
