package dev.whittle.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class ExamplesTest {
    @TempDir
    static Path classes;

    @BeforeAll
    static void compile() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-d", classes.toString(), "-cp", System.getProperty("java.class.path")));
        try (Stream<Path> files = Files.list(Path.of("..", "examples"))) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)));
    }

    @ParameterizedTest
    @CsvSource({
        "Queens, 92 solutions",
        "Schedule, OPTIMAL: makespan 17",
        "Roster, OPTIMAL: granted 8",
        "Packing, OPTIMAL: crates 5"
    })
    void printsItsAnswer(String example, String lastLine) throws Exception {
        assertEquals(lastLine, lastLineOf(example));
    }

    @ParameterizedTest
    @CsvSource({"FlexibleJobShop, 3, OPTIMAL: makespan 269", "VehicleRouting, 10, OPTIMAL: distance 2487"})
    void drawsASmallInstance(String example, String size, String lastLine) throws Exception {
        Path picture = classes.resolve(example + ".svg");
        assertEquals(lastLine, lastLineOf(example, picture.toString(), size));
        Document parsed =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(picture.toFile());
        assertEquals("svg", parsed.getDocumentElement().getTagName());
    }

    private String lastLineOf(String example, String... arguments) throws Exception {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream console = System.out;
        System.setOut(new PrintStream(printed, true, UTF_8));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass(example).getMethod("main", String[].class).invoke(null, (Object) arguments);
        } finally {
            System.setOut(console);
        }
        List<String> lines = printed.toString(UTF_8).lines().toList();
        return lines.get(lines.size() - 1);
    }
}
