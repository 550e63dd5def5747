package dev.whittle.cluster.run;

import dev.whittle.cluster.actor.Hub;
import dev.whittle.cluster.crew.Stopwatch;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.ledger.Coordinator;
import dev.whittle.cluster.ledger.Node;
import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;
import dev.whittle.cluster.protocol.Briefing;
import dev.whittle.cluster.protocol.Messages;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Settings;
import dev.whittle.serialization.DecodingException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Lets workers into a solve. Akka starts on a thread of its own while the search is already under way. All that the
 * sessions say is passed to the coordinator's thread.
 */
final class Reception implements Service, AutoCloseable {
    private final Model model;
    private final Settings settings;
    private final Coordinator coordinator;
    private final Listener listener;
    private final Mailbox<Runnable> mailbox;
    private final Stopwatch clock;
    private final Messages messages = new Messages();
    private final CompletableFuture<Optional<Hub>> hub = new CompletableFuture<>();
    private volatile byte[] modelBytes = {};

    Reception(
            Model model,
            Settings settings,
            Coordinator coordinator,
            Listener listener,
            Mailbox<Runnable> mailbox,
            Stopwatch clock) {
        this.model = model;
        this.settings = settings;
        this.coordinator = coordinator;
        this.listener = listener;
        this.mailbox = mailbox;
        this.clock = clock;
    }

    /** Returns at once. A failure to start is thrown later, on the coordinator's thread. */
    void start(Hub.Plan plan) {
        Thread starter = new Thread(
                () -> {
                    modelBytes = encodeModel();
                    hub.complete(Optional.of(plan.open(this, event -> mailbox.post(() -> listener.event(event)))));
                },
                "whittle-reception");
        starter.setDaemon(true);
        starter.setUncaughtExceptionHandler((thread, fault) -> {
            hub.complete(Optional.empty());
            mailbox.post(() -> {
                throw fault instanceof RefusedException refusal
                        ? refusal
                        : new SolveFailure("the cluster could not start: " + fault, fault);
            });
        });
        starter.start();
    }

    @Override
    public String name() {
        return Messages.SERVICE;
    }

    @Override
    public Conversation open(Peer worker) {
        Guest guest = new Guest(worker);
        mailbox.post(guest::admit);
        return guest;
    }

    @Override
    public void close() {
        hub.join().ifPresent(Hub::close);
    }

    private byte[] encodeModel() {
        try {
            return messages.write(model);
        } catch (IllegalArgumentException unshippable) {
            throw new RefusedException("this model cannot run on a cluster: " + unshippable.getMessage(), unshippable);
        }
    }

    /** One worker's session. */
    private final class Guest implements Conversation {
        private final Peer worker;
        private @Nullable Node node;

        Guest(Peer worker) {
            this.worker = worker;
        }

        void admit() {
            node = coordinator.join(worker.name(), worker.threads(), order -> worker.send(messages.write(order)));
            worker.send(messages.write(new Briefing(settings, node.indices())));
            worker.send(modelBytes);
            String threads = worker.threads() + (worker.threads() == 1 ? " thread" : " threads");
            tell(Event.Kind.JOINED, "joined with " + threads);
            coordinator.welcome(node, clock.now());
        }

        @Override
        public void received(byte[] message) {
            mailbox.post(() -> enter(message));
        }

        @Override
        public void ended(boolean orderly) {
            mailbox.post(this::lose);
        }

        private void enter(byte[] message) {
            Report report;
            try {
                report = messages.readReport(message, model);
            } catch (DecodingException malformed) {
                tell(Event.Kind.NODE_FAILED, "sent a report that cannot be read: " + malformed.getMessage());
                lose();
                worker.close();
                return;
            }
            coordinator.report(Objects.requireNonNull(node), report, clock.now());
        }

        private void lose() {
            coordinator.lose(Objects.requireNonNull(node), clock.now());
        }

        private void tell(Event.Kind kind, String what) {
            listener.event(new Event(kind, worker.name(), "worker " + worker.name() + " " + what));
        }
    }
}
