package dev.whittle.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public now must keep working: lines may be added to the kept list, and never removed or changed. */
class SurfaceTest {
    private static final Path KEPT = Path.of("src/test/resources/public-signatures.txt");
    private static final Path ACTUAL = Path.of("target/public-signatures.txt");

    @Test
    void thePublicSignaturesAreTheKeptOnes() throws Exception {
        Set<String> actual = signatures();
        Files.write(ACTUAL, actual);
        List<String> kept = Files.readAllLines(KEPT);
        assertEquals(
                List.of(), kept.stream().filter(line -> !actual.contains(line)).toList(), "users rely on these");
        assertEquals(
                List.of(),
                actual.stream().filter(line -> !kept.contains(line)).toList(),
                "to keep these for ever, copy " + ACTUAL + " to " + KEPT);
    }

    @Test
    void noSignatureNamesAnInternalType() throws Exception {
        assertEquals(
                List.of(),
                signatures().stream()
                        .filter(line -> line.matches(".*\\b(dev|akka|scala|com|org|internal)\\..*"))
                        .toList());
    }

    private static Set<String> signatures() throws IOException, ClassNotFoundException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("src/main/java/dev/whittle/api"))) {
            for (String name : files.map(file -> file.getFileName().toString()).toList()) {
                if (name.matches("\\w+\\.java")) {
                    describe(Class.forName("dev.whittle.api." + name.replace(".java", "")), lines);
                }
            }
        }
        return lines.stream()
                .map(line -> line.replaceAll("dev\\.whittle\\.api\\.|java\\.lang\\.", "")
                        .replaceFirst("^public ", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static void describe(Class<?> type, List<String> lines) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return;
        }
        lines.add((type.isInterface() ? "interface " : "class ") + type.getName());
        Stream.<Type>concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .forEach(parent -> lines.add(type.getName() + " is a " + parent.getTypeName()));
        Stream.of(type.getConstructors()).map(Constructor::toGenericString).forEach(lines::add);
        Stream.of(type.getFields()).map(Field::toGenericString).forEach(lines::add);
        Stream.of(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(Method::toGenericString)
                .forEach(lines::add);
        Stream.of(type.getDeclaredClasses()).forEach(nested -> describe(nested, lines));
    }
}
