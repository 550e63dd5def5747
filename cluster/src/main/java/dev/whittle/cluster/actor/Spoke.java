package dev.whittle.cluster.actor;

import akka.actor.typed.ActorSystem;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.net.Service;
import java.net.InetAddress;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A worker's end of a cluster. It joins whichever coordinator listens at an address, one after another. */
public final class Spoke {
    private static final Duration PAUSE = Duration.ofMillis(200);
    private static final Duration GRACE = Duration.ofSeconds(5);
    private static final int KNOCKS_BEFORE_PROBING = 8;
    private static final int KNOCKS_BETWEEN_PROBES = 20;
    private static final int KNOCKS_BEFORE_WARNING = 50;
    private static final int MOST_KNOCKS = 150;

    private final Joining joining;
    private final Supplier<Visit> visits;
    private final Consumer<Event> events;
    private final CountDownLatch leaving = new CountDownLatch(1);
    private volatile @Nullable Visit visit;

    /** Events come from any thread. */
    public Spoke(Joining joining, int threads, List<Service> services, Consumer<Event> events) {
        this(joining, threads, services, events, Release.VERSION);
    }

    Spoke(Joining joining, int threads, List<Service> services, Consumer<Event> events, String version) {
        this.joining = joining;
        this.events = events;
        visits = () -> new Visit(version, threads, services, events);
    }

    /** Serves until it is told to {@link #leave}, or a coordinator turns it away with a {@link RefusedException}. */
    public void run() throws InterruptedException {
        Address coordinator = joining.coordinator();
        if (coordinator.port() == 0) {
            throw new RefusedException("a coordinator cannot be joined at port 0");
        }
        Hosts.requireProtection(coordinator, joining.security());
        SSLContext tls = Site.loadTls(joining.security());
        while (!isLeaving()) {
            tell(Event.Kind.WAITING, "waiting for a coordinator at " + coordinator);
            Optional<Address> own = awaitRoute();
            if (own.isPresent()) {
                Site site = Site.of(own.get(), joining.advertised(), joining.security(), tls);
                site.requireFree();
                serve(site);
            }
        }
    }

    /** Makes {@link #run} wind up its session and return. */
    public void leave() {
        leaving.countDown();
        Visit current = visit;
        if (current != null) {
            current.over.countDown();
        }
    }

    public boolean isInSession() {
        Visit current = visit;
        return current != null && current.inSession;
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
            tell(Event.Kind.UNANSWERED, "there is no way to " + joining.coordinator() + " yet; still trying");
        }
        while (own.isEmpty() && !leaving.await(1, TimeUnit.SECONDS)) {
            own = Hosts.towards(joining.coordinator());
        }
        return own.map(host -> new Address(host.getHostAddress(), 0));
    }

    private void serve(Site site) throws InterruptedException {
        Visit current = visits.get();
        visit = current;
        // Akka starts before the coordinator is there, so that the worker is ready when it comes.
        ActorSystem<Message> system = Systems.start(SpokeActor.create(current), site);
        try {
            knock(system, current, site.tls());
            boolean over = !current.inSession;
            while (!over) {
                // A system that dies of a fatal error does not tell its actor.
                over = isLeaving() || current.over.await(1, TimeUnit.SECONDS) || Systems.hasEnded(system);
            }
        } finally {
            Systems.stop(system, GRACE);
        }
        if (current.refusal != null) {
            throw turnedAway(current.refusal);
        }
    }

    /** Greets until there is an answer, or for so long in vain that a fresh actor system is worth a try. */
    private void knock(ActorSystem<Message> system, Visit current, @Nullable SSLContext tls)
            throws InterruptedException {
        int knocks = 0;
        do {
            knocks = Probe.isOpen(joining.coordinator()) ? knocks + 1 : 0;
            if (knocks > 0) {
                for (Address name : names(knocks > KNOCKS_BEFORE_PROBING)) {
                    system.tell(new Message.Knock(Systems.actorAt(name, system)));
                }
            }
            if (knocks % KNOCKS_BETWEEN_PROBES == KNOCKS_BEFORE_PROBING) {
                requireNoObjection(tls);
            }
            if (knocks == KNOCKS_BEFORE_WARNING) {
                tell(
                        Event.Kind.UNANSWERED,
                        joining.coordinator() + " accepts connections, but no coordinator answers. Join it by the "
                                + "address that it advertises, and see that it can reach this worker at "
                                + Systems.addressOf(system.address()));
            }
        } while (knocks < MOST_KNOCKS
                && !current.answered.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS)
                && !isLeaving());
    }

    /** A coordinator that is shutting down hangs up too, so a fault must show twice. */
    private void requireNoObjection(@Nullable SSLContext tls) {
        Optional<String> objection = Probe.objection(joining.coordinator(), tls);
        if (objection.isPresent() && objection.equals(Probe.objection(joining.coordinator(), tls))) {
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

    private void tell(Event.Kind kind, String message) {
        events.accept(new Event(kind, joining.coordinator().toString(), message));
    }
}
