package dev.whittle.cluster.run;

import dev.whittle.cluster.crew.Crew;
import dev.whittle.cluster.crew.Stopwatch;
import dev.whittle.cluster.crew.Terms;
import dev.whittle.cluster.crew.Workshop;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.protocol.Aim;
import dev.whittle.cluster.protocol.Briefing;
import dev.whittle.cluster.protocol.Condition;
import dev.whittle.cluster.protocol.Messages;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Exports;
import dev.whittle.engine.work.Statistics;
import dev.whittle.serialization.DecodingException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A worker's part in one solve. A thread of its own reads the orders and writes the reports, so no actor is held up. */
final class Shift implements Conversation {
    private final Peer coordinator;
    private final Consumer<Event> events;
    private final Stopwatch clock = new Stopwatch();
    private final Mailbox<byte[]> mailbox = new Mailbox<>();
    private final Messages messages = new Messages();
    private final Thread thread = new Thread(this::work, "whittle-shift");
    private @Nullable Crew hired;
    private volatile boolean draining;
    private volatile boolean ended;

    Shift(Peer coordinator, Consumer<Event> events) {
        this.coordinator = coordinator;
        this.events = events;
    }

    void start() {
        thread.setDaemon(true);
        // The coordinator takes the work back when the session ends.
        thread.setUncaughtExceptionHandler((failed, fault) -> {
            finish();
            warn("it failed with " + fault);
        });
        thread.start();
    }

    /** Waits for all its threads, once it has {@link #ended}. That can take as long as compiling the model. */
    void awaitEnd() throws InterruptedException {
        thread.join();
    }

    boolean isOver() {
        return !thread.isAlive();
    }

    @Override
    public void received(byte[] message) {
        mailbox.post(message);
    }

    @Override
    public void ended(boolean orderly) {
        ended = true;
        mailbox.ring();
    }

    @Override
    public void drain(Peer peer) {
        draining = true;
        mailbox.ring();
    }

    private void work() {
        mailbox.claim();
        byte[] briefing = awaitMessage();
        byte[] model = awaitMessage();
        if (briefing == null || model == null) {
            decline(null);
        } else {
            attempt(briefing, model);
        }
        // A node that has failed stays in its session, or it would join the same solve again and again.
        while (!ended && !draining) {
            mailbox.poll();
            mailbox.nap(Mailbox.NAP);
        }
        finish();
    }

    /** The session ends first, so that a worker that is told to leave need not wait for a compilation. */
    private void finish() {
        coordinator.close();
        if (hired != null) {
            hired.close();
        }
    }

    private byte @Nullable [] awaitMessage() {
        byte[] message = mailbox.poll();
        while (message == null && !ended && !draining) {
            mailbox.nap(Mailbox.NAP);
            message = mailbox.poll();
        }
        return message;
    }

    private void attempt(byte[] briefingBytes, byte[] modelBytes) {
        Briefing briefing;
        Model model;
        try {
            briefing = messages.readBriefing(briefingBytes);
            model = messages.readModel(modelBytes);
        } catch (DecodingException unreadable) {
            decline("it cannot read the model: " + unreadable.getMessage()
                    + " (a propagator of your own must be on the class path of every node)");
            return;
        } catch (OutOfMemoryError exhausted) {
            decline("the model does not fit its memory");
            return;
        }
        search(briefing, model);
    }

    private void search(Briefing briefing, Model model) {
        Terms terms = Terms.worker(briefing.indices().length);
        Workshop workshop = new Workshop(Aim.of(model, briefing.settings()), terms, mailbox::ring);
        Crew crew = new Crew(workshop, clock);
        hired = crew;
        try {
            crew.start(model, briefing.settings(), briefing.indices(), Duration.ZERO);
            boolean last = false;
            while (!ended && !last) {
                SolveFailure damage = workshop.damage();
                if (damage != null) {
                    throw damage;
                }
                if (draining) {
                    crew.stop();
                }
                byte[] order = mailbox.poll();
                if (order != null) {
                    workshop.obey(messages.readOrder(order, model), clock.now());
                }
                Report report = workshop.poll(clock.now());
                if (report != null) {
                    send(report);
                    last = report.condition().last();
                } else if (order == null) {
                    mailbox.nap(Mailbox.NAP);
                }
            }
        } finally {
            crew.closeUnlessCompiling();
        }
    }

    /** Sends a last report before any work was done. */
    private void decline(@Nullable String failure) {
        send(new Report(
                1, 0, Exports.NONE, List.of(), List.of(), new Condition(0, false, true, failure), Statistics.NONE));
    }

    private void send(Report report) {
        coordinator.send(messages.write(report));
        if (report.condition().failure() != null) {
            warn(report.condition().failure());
        }
    }

    private void warn(String failure) {
        String message = "this worker takes no further part in the solve at " + coordinator.name() + ", as " + failure;
        events.accept(new Event(Event.Kind.NODE_FAILED, coordinator.name(), message));
    }
}
