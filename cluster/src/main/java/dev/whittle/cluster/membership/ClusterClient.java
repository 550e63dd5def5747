package dev.whittle.cluster.membership;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveEvent;
import java.net.InetAddress;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Joins a worker process to whichever coordinator listens at an address, one after another. It runs on the caller's
 * thread, since looking at the coordinator's port blocks, and starts a {@link JoinActor} for each attempt.
 */
public final class ClusterClient {
    private static final Duration PAUSE = Duration.ofMillis(200);
    private static final Duration LEAVE_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration EXIT_TIMEOUT = Duration.ofSeconds(1);
    private static final Duration FOR_EVER = Duration.ofDays(365);

    /** An idle actor system can fail to end, so what is left of it after our own actors is awaited only so long. */
    private static final Duration TRANSPORT_TIMEOUT = Duration.ofSeconds(5);

    private static final int GREETINGS_BEFORE_PROBING = 4;
    private static final int GREETINGS_BETWEEN_PROBES = 20;
    private static final int GREETINGS_BEFORE_WARNING = 50;
    private static final int MOST_GREETINGS = 150;

    private final Joining joining;
    private final JoinActor.Offer offer;
    private final Consumer<SolveEvent> events;
    private final CountDownLatch leaving = new CountDownLatch(1);
    private volatile JoinActor.Attempt attempt = new JoinActor.Attempt();
    private volatile @Nullable ActorSystem<?> lastSystem;

    /** Events come from any thread. */
    public ClusterClient(Joining joining, int threads, List<Service<?>> services, Consumer<SolveEvent> events) {
        this(joining, new JoinActor.Offer(Release.VERSION, threads, services), events);
    }

    ClusterClient(Joining joining, JoinActor.Offer offer, Consumer<SolveEvent> events) {
        this.joining = joining;
        this.offer = offer;
        this.events = events;
    }

    /** Serves until it is told to {@link #leave}, or a coordinator turns it away with a {@link RefusedException}. */
    public void run() throws InterruptedException {
        Address coordinator = joining.coordinator();
        if (coordinator.port() == 0) {
            throw new RefusedException("a coordinator cannot be joined at port 0");
        }
        Hosts.requireProtection(coordinator, joining.security());
        SSLContext tls = Endpoint.loadTls(joining.security());
        while (!isLeaving()) {
            tell(SolveEvent.Kind.WAITING, "waiting for a coordinator at " + coordinator);
            Optional<Address> own = awaitRoute();
            if (own.isPresent()) {
                ActorSystem<?> system = serve(Endpoint.of(own.get(), joining.advertised(), joining.security(), tls));
                // The next system may need this one's port, and its cores if it is still compiling.
                while (!ActorSystems.await(() -> hasStopped(system), EXIT_TIMEOUT) && !isLeaving()) {
                    leaving.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS);
                }
                ActorSystems.stop(system, isLeaving() ? EXIT_TIMEOUT : TRANSPORT_TIMEOUT);
            }
        }
    }

    /** Makes {@link #run} end its session in good order, and return. */
    public void leave() {
        leaving.countDown();
    }

    /** Waits until the last actors have ended, once {@link #run} has returned. */
    public void awaitActors() {
        ActorSystem<?> system = lastSystem;
        if (system != null) {
            ActorSystems.await(() -> hasStopped(system), FOR_EVER);
            ActorSystems.stop(system, TRANSPORT_TIMEOUT);
        }
    }

    /** Whether our own actors have ended, which may take as long as compiling a model. */
    private boolean hasStopped(ActorSystem<?> system) {
        return attempt.stopped || ActorSystems.hasEnded(system);
    }

    public boolean isInSession() {
        return attempt.inSession;
    }

    private boolean isLeaving() {
        return leaving.getCount() == 0;
    }

    /** A name may be unknown until its coordinator starts. */
    private Optional<Address> awaitRoute() throws InterruptedException {
        if (joining.address() != null) {
            return Optional.of(joining.address());
        }
        Optional<InetAddress> own = Hosts.towards(joining.coordinator());
        if (own.isEmpty()) {
            tell(SolveEvent.Kind.UNANSWERED, "there is no way to " + joining.coordinator() + " yet; still trying");
        }
        while (own.isEmpty() && !leaving.await(1, TimeUnit.SECONDS)) {
            own = Hosts.towards(joining.coordinator());
        }
        return own.map(host -> new Address(host.getHostAddress(), 0));
    }

    /** Akka starts before the coordinator is there, so that the process is ready when it comes. */
    private ActorSystem<?> serve(Endpoint endpoint) throws InterruptedException {
        JoinActor.Attempt current = new JoinActor.Attempt();
        attempt = current;
        ActorSystem<MembershipMessage> system = ActorSystems.start(
                Behaviors.setup(context -> new JoinActor(context, offer, current, events)),
                endpoint.requireFree(),
                Runnable::run,
                failedHandshake -> {});
        lastSystem = system;
        try {
            greet(system, endpoint.tls());
            // A system that dies of a fatal error does not tell its actor.
            while (current.inSession && !ActorSystems.hasEnded(system) && !isLeaving()) {
                leaving.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS);
            }
        } finally {
            system.tell(new MembershipMessage.Leave());
            ActorSystems.await(() -> current.ended || ActorSystems.hasEnded(system), LEAVE_TIMEOUT);
            current.inSession = false;
            system.terminate();
        }
        if (current.refusal != null) {
            throw turnedAway(current.refusal);
        }
        return system;
    }

    /** Greets until there is an answer, or for so long in vain that a fresh actor system is worth a try. */
    private void greet(ActorSystem<MembershipMessage> system, @Nullable SSLContext tls) throws InterruptedException {
        int greetings = 0;
        do {
            greetings = PortProbe.isOpen(joining.coordinator()) ? greetings + 1 : 0;
            if (greetings > 0) {
                for (Address name : names(greetings > GREETINGS_BEFORE_PROBING)) {
                    system.tell(new MembershipMessage.Greet(ActorSystems.guardianAt(name, system)));
                }
            }
            if (greetings % GREETINGS_BETWEEN_PROBES == GREETINGS_BEFORE_PROBING) {
                requireNoObjection(tls);
            }
            if (greetings == GREETINGS_BEFORE_WARNING) {
                tell(
                        SolveEvent.Kind.UNANSWERED,
                        joining.coordinator() + " accepts connections, but no coordinator answers. Join it by the "
                                + "address that it advertises, and see that it can reach this worker at "
                                + Actors.addressOf(system.address()));
            }
        } while (greetings < MOST_GREETINGS
                && !leaving.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)
                && !attempt.inSession
                && !attempt.ended);
    }

    /** A coordinator that is shutting down hangs up too, so a fault must show twice. */
    private void requireNoObjection(@Nullable SSLContext tls) {
        Optional<String> objection = PortProbe.objection(joining.coordinator(), tls);
        if (objection.isPresent() && objection.equals(PortProbe.objection(joining.coordinator(), tls))) {
            PortProbe.announceRefusal(joining.coordinator(), tls);
            throw turnedAway(objection.get());
        }
    }

    /** Akka answers only to the very text that a node advertises, so the worker tries each that it may be. */
    private Set<Address> names(boolean alsoOwnAddress) {
        Address given = joining.coordinator();
        Set<Address> names = new LinkedHashSet<>(List.of(given));
        Hosts.lookUp(given).ifPresent(host -> {
            names.add(new Address(host.getHostAddress(), given.port()));
            // A coordinator on this machine that listens on all interfaces advertises the machine's address.
            boolean here = host.isLoopbackAddress() || host.isAnyLocalAddress();
            if (alsoOwnAddress && here && !joining.security().equals(Security.LOOPBACK_ONLY)) {
                names.add(new Address(Hosts.ownAddress().getHostAddress(), given.port()));
            }
        });
        return names;
    }

    private RefusedException turnedAway(String reason) {
        return new RefusedException("cannot join the coordinator at " + joining.coordinator() + ": " + reason);
    }

    private void tell(SolveEvent.Kind kind, String message) {
        events.accept(new SolveEvent(kind, joining.coordinator().toString(), message));
    }
}
