package dev.whittle.bench.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Adds the objective of a FlatZinc file to its output variables, since a solver prints no others. */
final class FlatObjective {
    private static final Pattern SOLVE = Pattern.compile("\\b(?:minimize|maximize)\\s+(\\w+)\\s*;");

    private FlatObjective() {}

    /** Makes the objective an output variable in a run's own copy of the file, and gives its name if it has one. */
    static @Nullable String expose(Path file) throws IOException {
        String text = Files.readString(file, ISO_8859_1);
        String name = SOLVE.matcher(text)
                .results()
                .map(item -> item.group(1))
                .reduce((first, last) -> last)
                .orElse(null);
        if (name == null) {
            return null;
        }
        Matcher declaration =
                Pattern.compile("\\bvar\\s[^:;]*:\\s*" + name + "\\b([^;]*);").matcher(text);
        if (declaration.find() && !declaration.group(1).contains("output_var")) {
            int end = declaration.start(1);
            Files.writeString(file, text.substring(0, end) + " :: output_var " + text.substring(end), ISO_8859_1);
        }
        return name;
    }
}
