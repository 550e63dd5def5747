package dev.whittle.cli;

import dev.whittle.cli.command.CertsCommand;
import dev.whittle.cli.command.InspectCommand;
import dev.whittle.cli.command.JobCommands;
import dev.whittle.cli.command.MiniZincCommand;
import dev.whittle.cli.command.PortfolioCommand;
import dev.whittle.cli.command.ServeCommand;
import dev.whittle.cli.command.WorkerCommand;
import dev.whittle.cli.explain.ExplainCommand;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.PlainArgumentParser;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.ExitCode;
import dev.whittle.cli.process.Signals;
import dev.whittle.cli.solve.AttachCommand;
import dev.whittle.cli.solve.SolveCommand;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** The {@code whittle} program. */
public final class Main {
    private static final int OUTPUT_BUFFER = 1 << 16;

    private Main() {}

    public static void main(String[] words) {
        OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), OUTPUT_BUFFER);
        // Java cannot tell whether standard error is a terminal, so the launcher does.
        Console console = new Console(out, System.err, Boolean.getBoolean("whittle.terminal"));
        Signals signals = Signals.forwardTo(console);
        signals.exit(run(console, words));
    }

    /** Runs a command line, and gives its exit code. */
    public static int run(Console console, String... words) {
        try {
            Arguments plain = PlainArgumentParser.parse(words);
            return plain == null ? PicocliCommandLine.run(console, words) : run(console, plain);
        } catch (Exception | Error e) {
            return ErrorMessages.report(e, console.err());
        }
    }

    static int run(Console console, Arguments arguments) throws IOException, InterruptedException {
        switch (arguments.command()) {
            case SOLVE -> SolveCommand.run(arguments, console);
            case WORKER -> WorkerCommand.run(arguments, console);
            case SERVE -> ServeCommand.run(arguments, console);
            case ATTACH -> AttachCommand.run(arguments, console);
            case JOBS -> JobCommands.list(arguments, console);
            case CANCEL -> JobCommands.cancel(arguments);
            case EXPLAIN -> ExplainCommand.run(arguments, console);
            case INSPECT -> InspectCommand.run(arguments, console);
            case PORTFOLIO -> PortfolioCommand.run(console);
            case CERTS -> CertsCommand.run(arguments, console);
            case MINIZINC -> MiniZincCommand.run(arguments, console);
            case COMPLETION -> console.println(PicocliCommandLine.completionScript(console));
        }
        return ExitCode.OK;
    }
}
