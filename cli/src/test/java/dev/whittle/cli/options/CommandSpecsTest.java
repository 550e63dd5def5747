package dev.whittle.cli.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CommandSpecsTest {
    @ParameterizedTest
    @EnumSource(Command.class)
    void readsPlainCommandLinesAsTheShortcutDoes(Command command) {
        for (int seed = 0; seed < 30; seed++) {
            String[] words = randomLine(command, new Random(seed));
            Arguments plain = PlainArgumentParser.parse(words);
            assertNotNull(plain, "seed " + seed);
            assertEquals(plain, parse(words), "seed " + seed + ": " + String.join(" ", words));
        }
    }

    @Test
    void readsTheSpellingsThatTheShortcutLeaves() {
        String[] words = {"solve", "-asp2", "--eliminate=off", "-r", "-5", "--", "-odd.fzn"};
        assertNull(PlainArgumentParser.parse(words));
        Arguments arguments = parse(words);
        assertTrue(arguments.has(Flag.ALL) && arguments.has(Flag.STATISTICS));
        assertEquals(2, arguments.threads());
        assertEquals("off", arguments.text(Flag.ELIMINATE));
        assertEquals("-5", arguments.text(Flag.SEED));
        assertEquals(List.of("-odd.fzn"), arguments.operands());
    }

    @Test
    void theLastOfARepeatedFlagWins() {
        assertEquals(
                3,
                PlainArgumentParser.parse("solve", "-p", "1", "m.fzn", "--parallel", "3")
                        .threads());
    }

    @Test
    void miniZincOffersOnlyFlagsThatSolveHas() throws IOException {
        String configuration = Files.readString(Path.of("../deploy/minizinc/whittle.msc"));
        List<String> offered = Pattern.compile("\"(--?[a-z-]+)\"")
                .matcher(configuration)
                .results()
                .map(found -> found.group(1))
                .toList();
        List<String> known = Command.SOLVE.flags().stream()
                .flatMap(flag -> flag.names().stream())
                .toList();
        assertTrue(offered.size() > 10 && known.containsAll(offered), offered.toString());
    }

    @ParameterizedTest
    @EnumSource(Flag.class)
    void theManualNamesEveryFlag(Flag flag) throws IOException {
        assertTrue(Files.readString(Path.of("../docs/command-line.md")).contains("`" + flag));
    }

    private static String[] randomLine(Command command, Random random) {
        List<String> words = new ArrayList<>(List.of(command.word()));
        for (int count = random.nextInt(12); count > 0 && !command.flags().isEmpty(); count--) {
            Flag flag = command.flags().get(random.nextInt(command.flags().size()));
            words.add(flag.names().get(random.nextInt(flag.names().size())));
            if (flag.takesValue()) {
                words.add("@a value, " + count);
            }
        }
        if (command.operands().least > 0) {
            words.add(random.nextBoolean() ? 1 : words.size(), "some file");
        }
        if (command.operands().most > 1 && random.nextBoolean()) {
            words.add("data.dzn");
        }
        return words.toArray(String[]::new);
    }

    private static Arguments parse(String... words) {
        return CommandSpecs.arguments(CommandSpecs.commandLine("test").parseArgs(words));
    }
}
