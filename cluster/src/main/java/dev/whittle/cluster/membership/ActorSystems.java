package dev.whittle.cluster.membership;

import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.dispatch.ExecutionContexts;
import akka.remote.RemoteTransportException;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.RemoteTransport;
import dev.whittle.cluster.job.SolveEvent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Configures, starts and stops actor systems. */
final class ActorSystems {
    /** All members of an Akka cluster have one name. A local system adds a number, by which its threads are known. */
    private static final String NAME = "whittle";

    private static final AtomicLong LOCAL_SYSTEMS = new AtomicLong();
    private static final long POLL_NANOS = 2_000_000;

    private ActorSystems() {}

    /**
     * Starts a cluster member at the endpoint, or without one a local system.
     *
     * @param caller runs the actors on {@link Actors#CALLER_THREAD}
     * @param events is told of workers whose TLS does not fit
     */
    static <M> ActorSystem<M> start(
            Behavior<M> guardian, @Nullable Endpoint endpoint, Executor caller, Consumer<SolveEvent> events) {
        ClassLoader loader = endpoint == null ? AkkaClassLoader.LOCAL : AkkaClassLoader.CLUSTER;
        ActorSystemSetup setup = ActorSystemSetup.create(BootstrapSetup.create(config(endpoint, loader))
                .withClassloader(loader)
                .withDefaultExecutionContext(ExecutionContexts.fromExecutor(caller)));
        return endpoint == null
                ? ActorSystem.create(guardian, NAME + "-" + LOCAL_SYSTEMS.incrementAndGet(), setup)
                : ClusterMember.start(guardian, endpoint, setup, events);
    }

    /** A class of its own, so that a local system can start without the {@link RemoteTransport}. */
    private static final class ClusterMember {
        static <M> ActorSystem<M> start(
                Behavior<M> guardian, Endpoint endpoint, ActorSystemSetup setup, Consumer<SolveEvent> events) {
            SSLContext tls = endpoint.tls();
            try {
                return ActorSystem.create(
                        guardian, NAME, tls == null ? setup : setup.withSetup(TlsEngines.setup(tls, events)));
            } catch (RemoteTransportException unbound) {
                throw new RefusedException(
                        "cannot listen on " + endpoint.bound() + ": " + unbound.getMessage(), unbound);
            }
        }
    }

    /** The guardian of the cluster member at an address. */
    static ActorRef<MembershipMessage> guardianAt(Address address, ActorSystem<?> system) {
        return actorAt(address.toString(), "", system);
    }

    /** The actor at a path below that guardian. */
    static ActorRef<MembershipMessage> actorAt(String address, String path, ActorSystem<?> system) {
        return ActorRefResolver.get(system).resolveActorRef("akka://" + NAME + "@" + address + "/user" + path);
    }

    static boolean hasEnded(ActorSystem<?> system) {
        return system.whenTerminated().isCompleted();
    }

    /** Stops a system, and waits for it. Its threads end a moment later, and a local system's are waited for too. */
    static void stop(ActorSystem<?> system, Duration timeout) {
        system.terminate();
        if (await(() -> hasEnded(system), timeout) && !system.name().equals(NAME)) {
            List<Thread> threads = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith(system.name() + "-"))
                    .toList();
            await(() -> threads.stream().noneMatch(Thread::isAlive), timeout);
        }
    }

    /** Says whether a condition has come to hold in time. An interrupt does not cut the wait short, and is kept. */
    static boolean await(BooleanSupplier condition, Duration timeout) {
        long start = System.nanoTime();
        boolean interrupted = false;
        while (!condition.getAsBoolean() && System.nanoTime() - start < timeout.toNanos()) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(POLL_NANOS);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return condition.getAsBoolean();
    }

    static Config config(@Nullable Endpoint endpoint, ClassLoader loader) {
        Config own = ConfigFactory.parseResources(ActorSystems.class, endpoint == null ? "local.conf" : "cluster.conf");
        Config place = endpoint == null
                ? ConfigFactory.empty()
                : ConfigFactory.parseMap(Map.of(
                                "transport", endpoint.tls() == null ? "tcp" : "tls-tcp",
                                "bind.hostname", endpoint.bound().bracketedHost(),
                                "bind.port", endpoint.bound().port(),
                                "canonical.hostname", endpoint.advertised().bracketedHost(),
                                "canonical.port", endpoint.advertised().port()))
                        .atPath("akka.remote.artery");
        return place.withFallback(ConfigFactory.defaultOverrides())
                .withFallback(own)
                .withFallback(ConfigFactory.defaultReference(loader))
                .resolve();
    }
}
