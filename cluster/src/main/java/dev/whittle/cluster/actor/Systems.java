package dev.whittle.cluster.actor;

import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.remote.RemoteTransportException;
import akka.remote.artery.tcp.SSLEngineProvider;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.net.Channel;
import dev.whittle.cluster.tls.Tls;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import scala.Option;

/** Starts and stops actor systems, each with one actor. */
final class Systems {
    private static final String NAME = "whittle";

    private static final Duration TERMINATION = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(10);

    private Systems() {}

    static ActorSystem<Message> start(Behavior<Message> actor, Site site) {
        ClassLoader loader = Systems.class.getClassLoader();
        ActorSystemSetup setup = ActorSystemSetup.create(
                BootstrapSetup.create(config(site, loader)).withClassloader(loader));
        SSLContext tls = site.tls();
        if (tls != null) {
            setup = setup.withSetup(SSLEngineProviderSetup.create(system -> new Engines(tls)));
        }
        try {
            return ActorSystem.create(actor, NAME, setup);
        } catch (RemoteTransportException unbound) {
            throw new RefusedException("cannot listen on " + site.bound() + ": " + unbound.getMessage(), unbound);
        }
    }

    static Behavior<Message> ticking(Function<ActorContext<Message>, Behavior<Message>> actor) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(Message.Signal.TICK, Duration.ofNanos(Channel.TICK));
            return actor.apply(context);
        }));
    }

    static ActorRef<Message> actorAt(Address address, ActorSystem<?> system) {
        return ActorRefResolver.get(system).resolveActorRef("akka://" + NAME + "@" + address + "/user");
    }

    static Address addressOf(akka.actor.Address node) {
        return Address.parse(node.hostPort().substring(NAME.length() + 1));
    }

    static boolean hasEnded(ActorSystem<?> system) {
        return system.whenTerminated().isCompleted();
    }

    /** Gives the actor some time to end its sessions in good order, and then ends the system in any case. */
    static void stop(ActorSystem<Message> system, Duration grace) {
        system.tell(Message.Signal.WIND_UP);
        if (!awaitEnd(system, grace)) {
            system.terminate();
            awaitEnd(system, TERMINATION);
        }
    }

    /** Says whether the system has ended in time. An interrupt does not cut the wait short, and is kept. */
    private static boolean awaitEnd(ActorSystem<?> system, Duration patience) {
        long start = System.nanoTime();
        boolean interrupted = false;
        while (!hasEnded(system) && System.nanoTime() - start < patience.toNanos()) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(POLL.toNanos());
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return hasEnded(system);
    }

    private static Config config(Site site, ClassLoader loader) {
        Config place = ConfigFactory.parseMap(Map.of(
                        "transport", site.tls() == null ? "tcp" : "tls-tcp",
                        "bind.hostname", site.bound().bracketedHost(),
                        "bind.port", site.bound().port(),
                        "canonical.hostname", site.advertised().bracketedHost(),
                        "canonical.port", site.advertised().port()))
                .atPath("akka.remote.artery");
        return place.withFallback(ConfigFactory.defaultOverrides())
                .withFallback(ConfigFactory.parseResources(Systems.class, "akka.conf"))
                .withFallback(ConfigFactory.defaultReference(loader))
                .resolve();
    }

    /** The handshake has checked all that there is to check: that one authority signed both certificates. */
    private record Engines(SSLContext context) implements SSLEngineProvider {
        @Override
        public SSLEngine createServerSSLEngine(String host, int port) {
            return Tls.engine(context, false);
        }

        @Override
        public SSLEngine createClientSSLEngine(String host, int port) {
            return Tls.engine(context, true);
        }

        @Override
        public Option<Throwable> verifyClientSession(String host, SSLSession session) {
            return Option.empty();
        }

        @Override
        public Option<Throwable> verifyServerSession(String host, SSLSession session) {
            return Option.empty();
        }
    }
}
