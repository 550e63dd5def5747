package dev.whittle.cli.minizinc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.Main;
import dev.whittle.cli.minizinc.MiniZincCompiler.Compilation;
import dev.whittle.cli.process.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The MiniZinc examples give the answers of their Java twins, under both compilers. */
class ExampleModelsTest {
    private static final Path FOLDER = Path.of("../examples");

    private record Example(String file, String data, String statistic) {}

    private static final List<Example> EXAMPLES = List.of(
            new Example("exams.mzn", "", "nSolutions=0"),
            new Example("packing.mzn", "", "objective=5"),
            new Example("queens.mzn", "n = 8;", "nSolutions=92"),
            new Example("roster.mzn", "", "objective=8"),
            new Example("schedule.mzn", "", "objective=17"));

    static Stream<Arguments> examples() {
        return MiniZincCompiler.both().stream()
                .flatMap(compiler -> EXAMPLES.stream().map(example -> Arguments.of(compiler, example)));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void givesItsAnswer(MiniZincCompiler compiler, Example example, @TempDir Path folder) throws Exception {
        compiler.assumeInstalled();
        String model = Files.readString(FOLDER.resolve(example.file())) + example.data();
        Compilation compilation = compiler.flatten(model, "--no-half-reifications"); // as `whittle solve` does
        assertEquals("", compilation.log());
        Path flat = Files.writeString(folder.resolve("model.fzn"), compilation.flatZinc());

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int code = Main.run(new Console(out, System.err, false), "solve", "-a", "-s", "-p", "1", flat.toString());

        String printed = out.toString(UTF_8);
        assertEquals(0, code);
        assertTrue(
                printed.matches("(?s).*=====(UNSATISFIABLE)?=====\n.*")
                        && printed.contains(" " + example.statistic() + "\n"),
                printed);
    }

    @Test
    void noExampleIsLeftOut() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            Set<String> models = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".mzn"))
                    .collect(Collectors.toSet());
            assertEquals(models, EXAMPLES.stream().map(Example::file).collect(Collectors.toSet()));
        }
    }
}
