package dev.whittle.cli.minizinc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A version of MiniZinc that the library is tested with. It sees only the files that it is given. */
interface MiniZincCompiler {
    Path SOLVER_FOLDER = Path.of("../deploy/minizinc");

    /** What a run printed, and those of the wanted files that it wrote. */
    record Compilation(boolean succeeded, String out, String log, Map<String, String> files) {
        String flatZinc() {
            return files.getOrDefault("model.fzn", "");
        }
    }

    /** Aborts the test if this compiler is not installed. {@code .ci/run} installs both. */
    void assumeInstalled() throws IOException, InterruptedException;

    Compilation run(Map<String, String> files, List<String> arguments, List<String> wanted)
            throws IOException, InterruptedException;

    /** Whether this is the oldest version that the library serves. */
    default boolean is26() throws IOException, InterruptedException {
        return run(Map.of(), List.of("--version"), List.of()).out().contains("version 2.6.");
    }

    /** Compiles the model, as {@code model.mzn}, for Whittle. */
    default Compilation flatten(String model, String... flags) throws IOException, InterruptedException {
        return flatten(library(), model, flags);
    }

    default Compilation flatten(Map<String, String> library, String model, String... flags)
            throws IOException, InterruptedException {
        Map<String, String> files = new HashMap<>(Map.of("model.mzn", model));
        files.put("whittle.msc", Files.readString(SOLVER_FOLDER.resolve("whittle.msc")));
        library.forEach((name, text) -> files.put("lib/" + name, text));
        return compile("./whittle.msc", files, flags);
    }

    default Compilation compile(String solver, Map<String, String> files, String... flags)
            throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of("-c", "--solver", solver, "model.mzn"));
        arguments.addAll(List.of(flags));
        return run(files, arguments, List.of("model.fzn", "model.ozn"));
    }

    /** The text of each file of Whittle's library, by its name. */
    static Map<String, String> library() throws IOException {
        Map<String, String> library = new HashMap<>();
        Path folder = SOLVER_FOLDER.resolve("lib");
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                library.put(folder.relativize(file).toString().replace('\\', '/'), Files.readString(file));
            }
        }
        return library;
    }

    static List<MiniZincCompiler> both() {
        return List.of(NativeMiniZinc.INSTANCE, WasmMiniZinc.INSTANCE);
    }
}
