package dev.whittle.cluster.run;

import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;
import dev.whittle.cluster.protocol.Messages;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a worker offers to a coordinator that solves. */
public final class SolveService implements Service {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Consumer<Event> events;
    private volatile @Nullable Shift latest;

    public SolveService(Consumer<Event> events) {
        this.events = events;
    }

    @Override
    public String name() {
        return Messages.SERVICE;
    }

    @Override
    public Conversation open(Peer coordinator) {
        Shift shift = new Shift(coordinator, events);
        shift.start();
        latest = shift;
        return shift;
    }

    /** Waits for the threads of a session that has ended. */
    public void awaitQuiet() throws InterruptedException {
        Shift shift = latest;
        if (shift != null) {
            shift.awaitEnd(PATIENCE);
        }
    }
}
