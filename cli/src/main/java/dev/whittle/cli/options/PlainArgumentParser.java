package dev.whittle.cli.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fast path for command lines that are written in the plainest way, as MiniZinc writes them. It is kept because
 * starting picocli takes longer than solving a small model; docs/performance.md has the figure. Both read the same
 * {@link Command}s and {@link Flag}s.
 */
public final class PlainArgumentParser {
    private PlainArgumentParser() {}

    /** Null for any other command line, mistaken ones included; those are for picocli, with {@link CommandSpecs}. */
    public static @Nullable Arguments parse(String... words) {
        for (Command command : Command.values()) {
            if (words.length > 0 && words[0].equals(command.word())) {
                return parse(command, words);
            }
        }
        return null;
    }

    private static @Nullable Arguments parse(Command command, String[] words) {
        Map<Flag, List<String>> values = new HashMap<>();
        List<String> operands = new ArrayList<>();
        for (int i = 1; i < words.length; i++) {
            if (!words[i].startsWith("-")) {
                operands.add(words[i]);
                continue;
            }
            Flag flag = find(command, words[i]);
            if (flag == null || (flag.takesValue() && (++i == words.length || words[i].startsWith("-")))) {
                return null;
            }
            List<String> given = values.getOrDefault(flag, new ArrayList<>());
            if (flag.takesValue()) {
                given.add(words[i]);
            }
            values.put(flag, given);
        }
        boolean fits = operands.size() >= command.operands().least && operands.size() <= command.operands().most;
        return fits ? new Arguments(command, values, operands) : null;
    }

    private static @Nullable Flag find(Command command, String name) {
        for (Flag flag : command.flags()) {
            if (flag.names().contains(name)) {
                return flag;
            }
        }
        return null;
    }
}
