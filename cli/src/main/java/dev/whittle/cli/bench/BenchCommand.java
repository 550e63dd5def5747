package dev.whittle.cli.bench;

import dev.whittle.cli.process.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code whittle bench}, which only groups its subcommands. */
@Command(
        name = "bench",
        description = "Run benchmark campaigns, and report on them.",
        synopsisSubcommandLabel = "COMMAND")
public final class BenchCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = picocli.CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private BenchCommand() {}

    public static picocli.CommandLine create(Console console) {
        return new picocli.CommandLine(new BenchCommand())
                .addSubcommand(new RunCommand(console))
                .addSubcommand(new ReportCommand(console))
                .addSubcommand(new PaperCommand());
    }
}
