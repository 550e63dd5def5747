package dev.whittle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.cli.bench.BenchCommand;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.CommandSpecs;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.ExitCode;
import dev.whittle.cli.process.Installation;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command line through picocli: help, mistakes, flags in their other spellings, and the annotated commands. */
final class PicocliCommandLine {
    private PicocliCommandLine() {}

    static int run(Console console, String... words) throws IOException, InterruptedException {
        CommandLine line = commandLine(console);
        try {
            ParseResult parsed = line.parseArgs(words);
            Integer helped = CommandLine.executeHelpRequest(parsed);
            if (helped != null) {
                return helped;
            }
            if (!parsed.hasSubcommand()) {
                line.usage(line.getErr());
                return ExitCode.BAD_INPUT;
            }
            Arguments arguments = CommandSpecs.arguments(parsed);
            return arguments == null ? new CommandLine.RunLast().execute(parsed) : Main.run(console, arguments);
        } catch (ParameterException e) {
            line.getErr().println("whittle: " + e.getMessage());
            UnmatchedArgumentException.printSuggestions(e, line.getErr());
            line.getErr().println("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
            return ExitCode.BAD_INPUT;
        } catch (CommandLine.ExecutionException e) {
            return ErrorMessages.report(e.getCause() == null ? e : e.getCause(), console.err());
        } finally {
            line.getOut().flush();
            line.getErr().flush();
        }
    }

    static String completionScript(Console console) {
        return AutoComplete.bash("whittle", commandLine(console));
    }

    private static CommandLine commandLine(Console console) {
        return CommandSpecs.commandLine(Installation.version(), BenchCommand.create(console))
                .setOut(new PrintWriter(new OutputStreamWriter(console.out(), UTF_8), true))
                .setErr(new PrintWriter(new OutputStreamWriter(console.err(), UTF_8), true));
    }
}
