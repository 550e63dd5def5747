package dev.whittle.api;

import dev.whittle.client.RemoteSolve;
import dev.whittle.client.ServerClient;
import dev.whittle.client.ServerEnvironment;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.format.PackedModel;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.RemoteTransport;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.engine.work.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An immutable description of a standing cluster ({@code whittle serve}), and of how jobs are sent to it.
 *
 * <pre>{@code
 * Result result = model.solver().server(Server.at("https://host:7480").tls(Path.of("alice"))).solve();
 * }</pre>
 */
public final class Server {
    private final String url;
    private final Security security;
    private final int priority;
    private final String jobName;

    private Server(String url, Security security, int priority, String jobName) {
        this.url = url;
        this.security = security;
        this.priority = priority;
        this.jobName = jobName;
    }

    /** Returns the server at this URL. Beyond the loopback interface it needs {@link #tls} or {@link #insecure}. */
    public static Server at(String url) {
        return new Server(Objects.requireNonNull(url, "url"), Security.LOOPBACK_ONLY, JobParameters.USUAL_PRIORITY, "");
    }

    /** Returns the server that {@code WHITTLE_SERVER} names, with the certificates in {@code WHITTLE_TLS}, if there is one. */
    public static Optional<Server> fromEnvironment() {
        return Optional.ofNullable(ServerEnvironment.url(null))
                .map(url -> at(url).with(ServerEnvironment.security(url, Security.LOOPBACK_ONLY)));
    }

    /** Returns this server with mutual TLS, by a directory that {@code whittle certs} made. */
    public Server tls(Path certificates) {
        return with(Security.tls(Objects.requireNonNull(certificates, "certificates")));
    }

    /** Returns this server with plain traffic on any interface: whoever is on the way can read and lie. */
    public Server insecure() {
        return with(Security.INSECURE);
    }

    /** Returns this server with another weight for jobs in its shares, from 1 to 100. The default is 10. */
    public Server priority(int weight) {
        if (weight < 1 || weight > JobParameters.HIGHEST_PRIORITY) {
            throw new IllegalArgumentException(
                    "priority: " + weight + " is not from 1 to " + JobParameters.HIGHEST_PRIORITY);
        }
        return new Server(url, security, weight, jobName);
    }

    /** Returns this server with a name for jobs, by which it lists them. */
    public Server jobName(String name) {
        return new Server(url, security, priority, JobParameters.shortened(name));
    }

    /** With 0 threads, the job has its whole share. */
    SolveHandle open(FlattenedModel model, Settings settings, Options limits, int threads, Listener listener) {
        RemoteTransport.requireFor(security);
        int[] reported = PackedModel.withObjective(IntStream.range(0, model.declared()), model.flat());
        return RemoteSolve.submitting(
                new ServerClient(url, security),
                new PackedModel(model.flat(), reported, "", Map.of()),
                new JobParameters(jobName, priority, threads, settings, limits, List.of(), "", ""),
                listener);
    }

    private Server with(Security changed) {
        return new Server(url, changed, priority, jobName);
    }
}
