package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The {@code minizinc} on the {@code PATH}. In CI that is Debian's, the oldest version that Whittle serves. */
enum NativeMiniZinc implements MiniZincCompiler {
    INSTANCE;

    static boolean isOnPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
    }

    @Override
    public void assumeInstalled() {
        assumeTrue(isOnPath("minizinc"), "MiniZinc is not installed");
    }

    /** Reads the library where it lies, which saves copying it. */
    @Override
    public Compilation flatten(String model, String... flags) throws IOException, InterruptedException {
        String solver = SOLVER_FOLDER.resolve("whittle.msc").toAbsolutePath().toString();
        return compile(solver, Map.of("model.mzn", model), flags);
    }

    @Override
    public Compilation run(Map<String, String> files, List<String> arguments, List<String> wanted)
            throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("minizinc");
        try {
            for (Map.Entry<String, String> file : files.entrySet()) {
                Files.createDirectories(folder.resolve(file.getKey()).getParent());
                Files.writeString(folder.resolve(file.getKey()), file.getValue());
            }
            return runIn(folder, arguments, wanted);
        } finally {
            try (Stream<Path> written = Files.walk(folder)) {
                written.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static Compilation runIn(Path folder, List<String> arguments, List<String> wanted)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("minizinc"));
        command.addAll(arguments);
        Path out = folder.resolve("out");
        Path log = folder.resolve("log");
        int code = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(log.toFile())
                .start()
                .waitFor();
        Map<String, String> written = new HashMap<>();
        for (String name : wanted) {
            if (Files.exists(folder.resolve(name))) {
                written.put(name, Files.readString(folder.resolve(name)));
            }
        }
        return new Compilation(code == 0, Files.readString(out), Files.readString(log), written);
    }

    @Override
    public String toString() {
        return "the MiniZinc on the PATH";
    }
}
