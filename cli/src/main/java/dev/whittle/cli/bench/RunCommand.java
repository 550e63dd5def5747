package dev.whittle.cli.bench;

import dev.whittle.bench.campaign.Campaign;
import dev.whittle.bench.campaign.CampaignException;
import dev.whittle.bench.campaign.CampaignFile;
import dev.whittle.bench.report.CampaignReport;
import dev.whittle.bench.result.ResultFolder;
import dev.whittle.bench.run.CampaignExecutor;
import dev.whittle.bench.run.CampaignResources;
import dev.whittle.bench.run.ServerTarget;
import dev.whittle.cli.dashboard.Dashboard;
import dev.whittle.cli.dashboard.DashboardAddress;
import dev.whittle.cli.options.ServerChoice;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.ExitCode;
import dev.whittle.cli.process.Installation;
import dev.whittle.client.format.JobParameters;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Security;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code whittle bench run}. */
@Command(
        name = "run",
        description = "Run a campaign, or continue it, and write its report.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class RunCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "CAMPAIGN", description = "The campaign file.")
    private Path file = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results.")
    private @Nullable Path folder;

    @Option(names = "--dry-run", description = "Check the file and list its runs, but make none.")
    private boolean dryRun;

    @Option(
            names = {"-p", "--parallel"},
            paramLabel = "N",
            description = "Use N of this machine's cores; 0 leaves all runs to workers. Default: all.")
    private int cores = Runtime.getRuntime().availableProcessors();

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Accept workers at this address.")
    private @Nullable String listen;

    @Option(names = "--server", paramLabel = "URL", description = "Have the server at this URL make all the runs.")
    private @Nullable String server;

    @Option(
            names = "--priority",
            paramLabel = "N",
            description = "The campaign's weight in the server's shares, from 1 to 100. Default: 10.")
    private int priority = JobParameters.USUAL_PRIORITY;

    @Option(names = "--wait-for", paramLabel = "NODES", description = "Start once this many workers have joined.")
    private int waitFor;

    @Option(
            names = "--advertise",
            paramLabel = "HOST:PORT",
            description = "The address by which workers reach this node, if not the one it binds.")
    private @Nullable String advertise;

    @Option(
            names = "--tls",
            paramLabel = "DIR",
            description = "Use mutual TLS with the certificates from `whittle certs`.")
    private @Nullable Path certificates;

    @Option(names = "--insecure", description = "Allow plain traffic beyond the loopback interface.")
    private boolean insecure;

    @Option(
            names = "--dashboard",
            paramLabel = "[HOST:]PORT",
            description = "Serve a live page on loopback. With a HOST, other machines get its metrics too.")
    private @Nullable String dashboardAddress;

    @Option(names = "--json", description = "Print results and events as lines of JSON.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    private boolean quiet;

    RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try {
            CampaignResources resources = resources();
            Campaign campaign = CampaignFile.read(file);
            if (dryRun) {
                campaign.runs().forEach(run -> console.println(run.label()));
                return ExitCode.OK;
            }
            if (folder == null) {
                throw new UsageException("a campaign needs --out DIR, the folder for its results");
            }
            return run(campaign, resources, folder);
        } catch (CampaignException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }

    private int run(Campaign campaign, CampaignResources resources, Path out) throws IOException, InterruptedException {
        CampaignPrinter printer = new CampaignPrinter(console, json, quiet);
        try (CampaignExecutor run = new CampaignExecutor(
                        campaign, out, resources, BenchWorker.runner(campaign.solvers()), printer);
                Dashboard dashboard = dashboardAddress == null
                        ? null
                        : Dashboard.ofCampaign(DashboardAddress.parse(dashboardAddress), run::status)) {
            if (dashboard != null) {
                printer.attach(dashboard);
            }
            console.onStop(run::stop);
            run.run();
        }
        CampaignReport report = new CampaignReport(ResultFolder.read(out));
        printer.printReport(report, out);
        return report.missing() == 0 ? ExitCode.OK : ExitCode.FAILURE;
    }

    private CampaignResources resources() {
        try {
            if (listen == null && (advertise != null || (certificates != null && server == null))) {
                throw new UsageException("--advertise and --tls need --listen");
            }
            Address advertised = advertise == null ? null : Address.parse(advertise);
            Security security = new Security(certificates, insecure);
            ServerTarget target = server == null
                    ? null
                    : new ServerTarget(
                            ServerChoice.connect(server, security), priority, Installation.solverConfiguration());
            return new CampaignResources(
                    cores,
                    listen == null ? null : new Listening(Address.parse(listen), advertised, security),
                    waitFor,
                    target);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
