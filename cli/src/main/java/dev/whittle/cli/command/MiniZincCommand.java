package dev.whittle.cli.command;

import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** {@code whittle minizinc install}: copies the solver configuration to where MiniZinc looks, with absolute paths. */
public final class MiniZincCommand {
    private MiniZincCommand() {}

    public static void run(Arguments arguments, Console console) throws IOException {
        if (!arguments.operands().get(0).equals("install")) {
            throw new UsageException(
                    "unknown action '" + arguments.operands().get(0) + "'; try `whittle minizinc install`");
        }
        Path source = Installation.solverConfiguration();
        String configuration = Files.readString(source)
                .replace("\"../../bin/whittle\"", quoted(Installation.launcher()))
                .replace("\"mznlib\": \"lib\"", "\"mznlib\": " + quoted(source.resolveSibling("lib")));
        Path target = Files.createDirectories(solverFolder()).resolve(source.getFileName());
        Files.writeString(target, configuration);
        console.println("Wrote " + target + ". Solve with: minizinc --solver whittle MODEL.mzn");
    }

    private static Path solverFolder() {
        String base = System.getenv(Installation.isWindows() ? "APPDATA" : "HOME");
        Path folder = Path.of(base == null ? System.getProperty("user.home") : base);
        return folder.resolve(Installation.isWindows() ? "MiniZinc" : ".minizinc")
                .resolve("solvers");
    }

    /** MiniZinc reads UTF-8, but no Unicode escapes. */
    private static String quoted(Path path) {
        return '"' + path.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
