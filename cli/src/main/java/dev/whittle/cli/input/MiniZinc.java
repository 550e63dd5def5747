package dev.whittle.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Installation;
import dev.whittle.flatzinc.FlatZinc;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The {@code minizinc} program, as the compiler of models. */
final class MiniZinc {
    /** As a process reports that SIGHUP, SIGINT or SIGTERM ended it. */
    private static final List<Integer> SIGNALLED = List.of(129, 130, 143);

    private MiniZinc() {}

    static String executable() {
        String name = Installation.isWindows() ? "minizinc.exe" : "minizinc";
        for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
            File file = new File(folder, name);
            if (!folder.isEmpty() && file.isFile() && file.canExecute()) {
                return file.getPath();
            }
        }
        throw new UsageException("a .mzn model needs MiniZinc, and `minizinc` is not on the PATH. Get it from "
                + "https://www.minizinc.org or with your package manager (`apt install minizinc`, "
                + "`brew install minizinc`), or give a FlatZinc file");
    }

    static PrintableModel flatten(Sources sources, Console console) throws IOException, InterruptedException {
        JsonData json = new JsonData(sources);
        json.requireSmallIntegers();
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Path messages = folder.file("messages");
            NormalizedSources copies = new NormalizedSources(folder.file("sources"));
            Process process = new ProcessBuilder(command(copies.operandsFor(sources), sources.data(), folder))
                    .redirectErrorStream(true)
                    .redirectOutput(messages.toFile())
                    .start();
            int code = await(process);
            String said = copies.aboutOriginals(new String(Files.readAllBytes(messages), UTF_8).strip());
            if (code != 0) {
                throw new UsageException("MiniZinc could not flatten the model"
                        + (said.isEmpty() ? "" : ":\n" + json.withFileNames(said)));
            }
            if (!said.isEmpty()) {
                console.err().println(said);
            }
            try (InputStream input = Files.newInputStream(folder.file("model.fzn"))) {
                FlatZinc flat = FlatZinc.read(input, sources.files().get(0) + " (flattened)");
                byte[] outputModel = Files.readAllBytes(folder.file("model.ozn"));
                return PrintableModel.of(flat, outputModel);
            }
        }
    }

    private static List<String> command(List<String> files, List<String> data, TemporaryFolder folder) {
        List<String> command = new ArrayList<>(List.of(executable(), "--compile"));
        command.addAll(List.of("--solver", Installation.solverConfiguration().toString()));
        command.add("--no-half-reifications"); // MiniZinc 2.6 misapplies them to optional values
        command.addAll(List.of("--fzn", folder.file("model.fzn").toString()));
        command.addAll(List.of("--ozn", folder.file("model.ozn").toString()));
        for (String assignments : data) {
            command.addAll(List.of("-D", assignments));
        }
        for (String file : files) {
            command.add(file.startsWith("-") ? "./" + file : file);
        }
        return command;
    }

    private static int await(Process process) throws InterruptedException {
        try {
            int code = process.waitFor();
            if (SIGNALLED.contains(code)) {
                throw new InterruptedException("MiniZinc was stopped");
            }
            return code;
        } finally {
            process.destroyForcibly().onExit().join();
        }
    }
}
