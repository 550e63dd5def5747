package dev.whittle.server;

import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.server.ServerSetup;
import dev.whittle.server.http.HttpInterface;
import dev.whittle.server.http.PageSource;
import dev.whittle.server.jobs.JobRegistry;
import dev.whittle.server.jobs.ServerLimits;
import dev.whittle.server.store.StateFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** What {@code whittle serve} runs: the state folder, the jobs, the HTTP interface and the actors. */
public final class StandingServer implements AutoCloseable {
    private final StateFolder state;
    private final JobRegistry registry;
    private final HttpInterface http;
    private final String scheme;
    private final Address address;

    /**
     * Takes the state folder and the addresses, and reads the stored jobs.
     *
     * @param log is called from any thread
     * @throws RefusedException if the folder, an address or the certificates cannot be used
     */
    public StandingServer(
            Path folder,
            Address address,
            Security security,
            ServerSetup setup,
            ServerLimits limits,
            Consumer<SolveEvent> log)
            throws IOException {
        this.address = address;
        scheme = security.certificates() == null ? "http://" : "https://";
        state = StateFolder.open(folder);
        try {
            registry = new JobRegistry(state, setup, limits, log);
            http = new HttpInterface(address, security);
        } catch (RuntimeException refusal) {
            state.close();
            throw refusal;
        }
        registry.recover();
    }

    /** By the host that it was given, with the port that was bound. */
    public String url() {
        return scheme + new Address(address.host(), http.port());
    }

    public JobRegistry registry() {
        return registry;
    }

    /** Serves until {@link #stop}, and then until each running job is saved. */
    public void run(PageSource pages) throws InterruptedException {
        http.start(registry, pages);
        registry.runner().run();
    }

    /** Any thread may call it. */
    public void stop() {
        registry.runner().stop();
    }

    @Override
    public void close() throws IOException {
        http.close();
        registry.close();
        state.close();
    }
}
