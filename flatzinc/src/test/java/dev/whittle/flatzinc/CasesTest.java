package dev.whittle.flatzinc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.whittle.engine.work.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** From text to printed solutions, against answers that were found by brute force. */
class CasesTest {
    private static final Pattern OPTIMUM = Pattern.compile("\"objective\": \"(\\w+)\", \"optimum\": (-?\\d+)");
    private static final Pattern SOLUTION = Pattern.compile("^(\\{[^{}]*}),?$", Pattern.MULTILINE);

    @ParameterizedTest
    @MethodSource("dev.whittle.flatzinc.Cases#files")
    void printsTheExpectedSolutions(Path file) throws IOException {
        String expected = Files.readString(Path.of(file.toString().replaceFirst("fzn$", "expected")));
        FlatZinc flat = FlatZinc.read(file);
        List<String> printed = new ArrayList<>();
        for (Solution solution : Solutions.of(flat)) {
            printed.add(asJson(flat, solution));
        }
        Matcher optimum = OPTIMUM.matcher(expected);
        if (optimum.find()) {
            String last = printed.get(printed.size() - 1);
            assertEquals(optimum.group(2), last.replaceFirst(".*\"" + optimum.group(1) + "\":(-?\\d+).*", "$1"));
        } else {
            assertEquals(
                    SOLUTION.matcher(expected.substring(1).replace(" ", ""))
                            .results()
                            .map(found -> found.group(1))
                            .sorted()
                            .toList(),
                    printed.stream().sorted().toList());
        }
    }

    private static String asJson(FlatZinc flat, Solution solution) {
        return Solutions.printed(flat, solution)
                .lines()
                .map(line -> line.replaceFirst("(\\w+) = (?:array.*?(\\[.*])\\)|(.*));", "\"$1\":$2$3"))
                .collect(Collectors.joining(",", "{", "}"))
                .replace(" ", "");
    }
}
