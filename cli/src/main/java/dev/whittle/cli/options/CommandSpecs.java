package dev.whittle.cli.options;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Builds picocli's model of the commands: for help, for completion, and for every command line that is not plain. */
public final class CommandSpecs {
    private static final int HELP_WIDTH = 110;
    private static final int OPTION_WIDTH = 32;
    private static final Set<String> PATHS = Set.of("FILE", "DIR");

    private CommandSpecs() {}

    /** All commands, and further ones that picocli reads from their annotations and runs itself. */
    public static CommandLine commandLine(String version, Object... annotated) {
        CommandSpec root = CommandSpec.create().name("whittle").version("Whittle " + version);
        root.mixinStandardHelpOptions(true);
        root.usageMessage().description("A distributed parallel constraint solver.");
        for (Command command : Command.values()) {
            root.addSubcommand(command.word(), specification(command));
        }
        CommandLine line = new CommandLine(root);
        for (Object command : annotated) {
            line.addSubcommand(command);
        }
        return line.addSubcommand(new CommandLine.HelpCommand())
                .setOverwrittenOptionsAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(OPTION_WIDTH);
    }

    /** What was parsed, or null if it is not a {@link Command}. */
    public static @Nullable Arguments arguments(ParseResult root) {
        ParseResult parsed = root.subcommand();
        if (parsed == null || !(parsed.commandSpec().userObject() instanceof Marker marker)) {
            return null;
        }
        Map<Flag, List<String>> values = new HashMap<>();
        for (Flag flag : marker.command().flags()) {
            OptionSpec option = parsed.matchedOption(flag.toString());
            if (option != null && (flag.takesValue() || Boolean.TRUE.equals(option.getValue()))) {
                values.put(flag, flag.takesValue() ? option.originalStringValues() : List.of());
            }
        }
        ArgSpec operands = parsed.matchedPositional(0);
        return new Arguments(marker.command(), values, operands == null ? List.of() : operands.originalStringValues());
    }

    /** Marks the specifications that are made here. */
    private record Marker(Command command) {}

    private static CommandSpec specification(Command command) {
        CommandSpec specification = CommandSpec.wrapWithoutInspection(new Marker(command));
        specification.usageMessage().description(command.description()).sortOptions(false);
        specification.usageMessage().abbreviateSynopsis(true);
        for (Flag flag : command.flags()) {
            specification.addOption(option(flag));
        }
        specification.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        Command.Operands operands = command.operands();
        if (operands.most > 0) {
            specification.addPositional(operands(operands));
        }
        return specification;
    }

    private static OptionSpec option(Flag flag) {
        OptionSpec.Builder option =
                OptionSpec.builder(flag.names().toArray(String[]::new)).description(flag.description());
        return flag.takesValue()
                ? option.paramLabel(flag.parameter())
                        .type(typeOf(flag.parameter()))
                        .build()
                : option.type(boolean.class).build();
    }

    private static PositionalParamSpec operands(Command.Operands operands) {
        PositionalParamSpec.Builder builder = PositionalParamSpec.builder()
                .paramLabel(operands.label)
                .description(operands.description)
                .required(true);
        if (operands.most > 1) {
            builder.arity("1..*").index("0..*").type(List.class).auxiliaryTypes(typeOf(operands.label));
        } else {
            builder.arity("1").index("0").type(typeOf(operands.label));
        }
        if (!PATHS.contains(operands.label)) {
            builder.completionCandidates(List.of(operands.label));
        }
        return builder.build();
    }

    /** Completion offers file names for values of a file's type. */
    private static Class<?> typeOf(String label) {
        return PATHS.contains(label) ? File.class : String.class;
    }
}
