package dev.whittle.cluster.actor;

import akka.actor.typed.ActorSystem;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.net.Service;
import java.time.Duration;
import java.util.function.Consumer;

/** A coordinator's end of a cluster. It opens a session of its service with each worker that joins. */
public final class Hub implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final ActorSystem<Message> system;

    private Hub(ActorSystem<Message> system) {
        this.system = system;
    }

    /** A place to listen that has passed the quick checks. Akka is not loaded until it is opened. */
    public static final class Plan {
        private final Site site;

        /** Throws a {@link RefusedException} if the address or the certificates cannot be used. */
        public Plan(Listening listening) {
            Security security = listening.security();
            site = Site.of(listening.address(), listening.advertised(), security, Site.loadTls(security));
            site.requireFree();
        }

        /** Takes about a second. Events come from any thread. */
        public Hub open(Service service, Consumer<Event> events) {
            Hub hub = new Hub(Systems.start(HubActor.create(service, events), site));
            String address = hub.address().toString();
            events.accept(new Event(Event.Kind.LISTENING, address, "workers can join at " + address));
            return hub;
        }
    }

    public static Hub open(Listening listening, Service service, Consumer<Event> events) {
        return new Plan(listening).open(service, events);
    }

    /** The address that workers join. */
    public Address address() {
        return Systems.addressOf(system.address());
    }

    /** Delivers what has been sent, and lets the workers go to wait for the next coordinator. */
    @Override
    public void close() {
        Systems.stop(system, GRACE);
    }
}
