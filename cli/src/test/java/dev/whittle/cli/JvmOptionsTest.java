package dev.whittle.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class JvmOptionsTest {
    private static final String NOT_INLINED = "-XX:CompileCommand=dontinline,";

    /** The JVM says nothing of a name that matches no method, so a renaming would only show as a slower start. */
    @Test
    void namesOnlyMethodsThatExist() throws IOException {
        List<String> methods = new ClassFileImporter()
                .importPackages("dev.whittle.engine", "dev.whittle.flatzinc").stream()
                        .flatMap(type -> type.getMethods().stream())
                        .map(method -> method.getOwner().getName() + "::" + method.getName())
                        .toList();
        List<String> named = Files.readAllLines(Path.of("../bin/jvm.options")).stream()
                .filter(line -> line.startsWith(NOT_INLINED))
                .map(line -> line.substring(NOT_INLINED.length()))
                .toList();

        assertFalse(named.isEmpty());
        assertEquals(
                List.of(),
                named.stream()
                        .filter(name -> methods.stream()
                                .noneMatch(
                                        Pattern.compile(name.replace("*", ".*")).asMatchPredicate()))
                        .toList());
    }
}
