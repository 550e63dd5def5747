package dev.whittle.cli;

import dev.whittle.cli.process.Console;
import dev.whittle.client.ServerEnvironment;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * The training run for the JVM's class-data archive (AppCDS). It solves a small model in the usual ways while the JVM
 * records which classes that loads. The launcher starts later runs from that archive, which is faster.
 */
public final class ArchiveTraining {
    private static final List<String> SATISFACTION =
            List.of("-p 1", "-a -s -p 2", "--count -f -t 60000", "--json -n 2");
    private static final List<String> OPTIMISATION = List.of(
            "-s -p 1",
            "-f -i -s -p 2 -r 1",
            "-p 1 --portfolio lp",
            "-p 1 --portfolio lp-bound",
            "-p 1 --portfolio jump",
            "-p 1 --portfolio neighbourhoods",
            "-p 1 --portfolio core",
            "--eliminate=off -v -t 60000 --listen 127.0.0.1:0");

    private ArchiveTraining() {}

    public static void main(String[] unused) throws IOException, ClassNotFoundException {
        loadWhittle();
        String constraints;
        try (InputStream text = Objects.requireNonNull(ArchiveTraining.class.getResourceAsStream("training.fzn"))) {
            constraints = new String(text.readAllBytes(), StandardCharsets.US_ASCII);
        }
        solve(constraints + "solve satisfy;", SATISFACTION);
        solve(constraints + "solve :: int_search(q, first_fail, indomain_min, complete) minimize cost;", OPTIMISATION);
        trainClient(constraints + "solve satisfy;");
        System.exit(0);
    }

    private static void trainClient(String model) throws IOException {
        Path file = Files.writeString(Files.createTempFile("whittle-", ".fzn"), model);
        try {
            ClientTraining.run(file, new Console(OutputStream.nullOutputStream(), System.err, false));
        } finally {
            Files.delete(file);
        }
    }

    /** No small model uses every propagator. */
    private static void loadWhittle() throws IOException, ClassNotFoundException {
        for (String path : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!Path.of(path)
                    .getFileName()
                    .toString()
                    .matches("whittle-(engine|flatzinc|cluster|client|server|cli)-.*\\.jar")) {
                continue;
            }
            try (JarFile jar = new JarFile(path)) {
                for (String name : jar.stream().map(JarEntry::getName).toList()) {
                    if (name.endsWith(".class")) {
                        String className =
                                name.substring(0, name.lastIndexOf('.')).replace('/', '.');
                        Class.forName(className, false, ArchiveTraining.class.getClassLoader());
                    }
                }
            }
        }
    }

    private static void solve(String model, List<String> flagLines) throws IOException {
        Path file = Files.writeString(Files.createTempFile("whittle-", ".fzn"), model);
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        try {
            for (String flags : flagLines) {
                Stream<String> words = Stream.concat(
                        Stream.of("solve", file.toString(), "--server", ServerEnvironment.NONE),
                        Stream.of(flags.split(" ", -1)));
                Main.run(new Console(nowhere, nowhere, true), words.toArray(String[]::new));
            }
        } finally {
            Files.delete(file);
        }
    }
}
