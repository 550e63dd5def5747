package dev.whittle.bench.campaign;

import dev.whittle.engine.portfolio.Members;
import dev.whittle.engine.work.Elimination;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The flags that a configuration may pass on: those that steer the search, and none that names a file, an address or a
 * program. A worker checks them again, against its own copy of the solver.
 */
public final class AllowedFlags {
    private static final String SWITCH = "bool";
    private static final String DECIMAL = "(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";
    private static final Map<String, String> WHITTLE = Map.ofEntries(
            Map.entry("-a", SWITCH),
            Map.entry("--all-solutions", SWITCH),
            Map.entry("-f", SWITCH),
            Map.entry("--free-search", SWITCH),
            Map.entry("-n", "int"),
            Map.entry("--num-solutions", "int"),
            Map.entry("--count", SWITCH),
            Map.entry("--strict", SWITCH),
            Map.entry("--gap", "share"),
            Map.entry("--absolute-gap", "float"),
            Map.entry("--portfolio", "members"),
            Map.entry("--presolve", "opt:on:off"),
            Map.entry("--eliminate", "elimination"),
            Map.entry("--copy-distance", "int"));
    private static final Map<String, String> STANDARD = Map.of("-a", SWITCH, "-f", SWITCH, "-n", "int");
    private static final Map<String, String> SETTINGS = Map.of("-p", "threads", "-r", "seeds", "-t", "limits.time");

    private AllowedFlags() {}

    /**
     * Checks the flags for a solver.
     *
     * @param solver null for Whittle
     * @throws IllegalArgumentException at the first flag that is not allowed, or has no proper value
     */
    public static void check(List<String> flags, @Nullable ExternalSolver solver) {
        Map<String, String> types = solver == null ? WHITTLE : typesOf(solver);
        for (Iterator<String> words = flags.iterator(); words.hasNext(); ) {
            String flag = words.next();
            String type = types.get(flag);
            if (SETTINGS.containsKey(flag)) {
                throw new IllegalArgumentException(
                        flag + " is set by '" + SETTINGS.get(flag) + "', not among the flags");
            }
            if (type == null) {
                throw new IllegalArgumentException("'" + flag + "' is none of the flags that a campaign can give this "
                        + "solver: " + String.join(" ", new TreeSet<>(types.keySet())));
            }
            if (!type.equals(SWITCH)) {
                checkValue(flag, type, words.hasNext() ? words.next() : "");
            }
        }
    }

    /** A string might name a program or a file, so only a flag with a number or a fixed choice is passed on. */
    private static Map<String, String> typesOf(ExternalSolver solver) {
        Map<String, String> types = new HashMap<>(STANDARD);
        types.keySet().retainAll(solver.standardFlags());
        types.putAll(solver.extraFlags());
        types.values().removeIf(type -> !type.matches("(bool|int|float|opt)(:.*)?"));
        return types;
    }

    private static void checkValue(String flag, String type, String value) {
        List<String> parts = List.of(type.split(":", -1));
        boolean fits = switch (parts.get(0)) {
            case "int" -> value.matches("\\d{1,18}");
            case "float" -> value.matches(DECIMAL);
            case "share" -> value.matches(DECIMAL) && Double.parseDouble(value) <= 1;
            case "elimination" -> Elimination.parse(value) != null;
            case "members" -> areMembers(value);
            default -> parts.subList(1, parts.size()).contains(value);
        };
        if (!fits) {
            throw new IllegalArgumentException(
                    value.isEmpty() ? flag + " needs a value" : "'" + value + "' is no value for " + flag);
        }
    }

    private static boolean areMembers(String names) {
        return Members.all().stream().map(member -> member.name()).toList().containsAll(List.of(names.split(",", -1)));
    }
}
