package dev.whittle.cli.bench;

import dev.whittle.bench.campaign.CampaignException;
import dev.whittle.bench.report.CampaignReport;
import dev.whittle.bench.result.ResultFolder;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.ExitCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code whittle bench report}. */
@Command(name = "report", description = "Write a campaign's report into its folder: HTML, CSV and JSON.")
final class ReportCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "DIR", description = "The folder of results. Its campaign may still be running.")
    private Path folder = Path.of("");

    ReportCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        CampaignPrinter printer = new CampaignPrinter(console, false, false);
        try {
            ResultFolder stored = ResultFolder.read(folder);
            stored.caveats().forEach(printer::warning);
            printer.printReport(new CampaignReport(stored), folder);
            return ExitCode.OK;
        } catch (CampaignException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
