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
                return file.getAbsolutePath();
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
            NormalizedSources copies = new NormalizedSources(folder.file("sources"));
            // MiniZinc 2.6 misapplies half reification to optional values.
            List<String> flags =
                    List.of("--solver", Installation.solverConfiguration().toString(), "--no-half-reifications");
            Compilation compiled = compile(flags, copies.operandsFor(sources), sources.data(), folder);
            String said = copies.aboutOriginals(compiled.messages());
            if (!compiled.succeeded()) {
                throw new UsageException("MiniZinc could not flatten the model"
                        + (said.isEmpty() ? "" : ":\n" + json.withFileNames(said)));
            }
            if (!said.isEmpty()) {
                console.err().println(said);
            }
            try (InputStream input = Files.newInputStream(compiled.flatZinc())) {
                FlatZinc flat = FlatZinc.read(input, sources.files().get(0) + " (flattened)");
                return PrintableModel.of(flat, Files.readAllBytes(compiled.outputModel()));
            }
        }
    }

    /** What the compiler has said, and where it has written if it succeeded. */
    record Compilation(boolean succeeded, String messages, Path flatZinc, Path outputModel) {}

    static Compilation compile(List<String> flags, List<String> files, List<String> data, TemporaryFolder folder)
            throws IOException, InterruptedException {
        Path messages = folder.file("messages");
        Path flatZinc = folder.file("model.fzn");
        Path outputModel = folder.file("model.ozn");
        List<String> all = new ArrayList<>(flags);
        all.addAll(List.of("--fzn", flatZinc.toString(), "--ozn", outputModel.toString()));
        // Where the originals lie, MiniZinc would warn that each copy hides one.
        boolean copied = Path.of(files.get(0)).startsWith(folder.folder());
        Process process = new ProcessBuilder(command(all, files, data))
                .directory(copied ? folder.folder().toFile() : null)
                .redirectErrorStream(true)
                .redirectOutput(messages.toFile())
                .start();
        boolean succeeded = await(process) == 0;
        return new Compilation(
                succeeded, new String(Files.readAllBytes(messages), UTF_8).strip(), flatZinc, outputModel);
    }

    private static List<String> command(List<String> flags, List<String> files, List<String> data) {
        List<String> command = new ArrayList<>(List.of(executable(), "--compile"));
        command.addAll(flags);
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
