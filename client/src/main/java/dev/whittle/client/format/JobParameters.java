package dev.whittle.client.format;

import dev.whittle.cluster.job.GapLimit;
import dev.whittle.cluster.job.Options;
import dev.whittle.engine.portfolio.Mixes;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * All that a job says beside its body, as the query of the request that submits it. None of it names a file or a program.
 *
 * @param threads the most that it may have, or 0 for its whole share; for a run of a campaign, its cores
 * @param limits of these options, only the limits of time, solutions and the gap count
 * @param print how a client that attaches is to print it: any of {@link #PRINT_WORDS}
 * @param campaign for a run, the campaign that it shares the cluster with
 * @param solver for a run, what a machine must offer
 */
public record JobParameters(
        String name,
        int priority,
        int threads,
        Settings settings,
        Options limits,
        List<String> print,
        String campaign,
        String solver) {
    public static final int USUAL_PRIORITY = 10;
    public static final int HIGHEST_PRIORITY = 100;
    public static final int LONGEST_NAME = 200;
    public static final List<String> PRINT_WORDS = List.of("intermediate", "statistics", "json");

    /** Throws an {@link IllegalArgumentException}, written for users, at the first parameter that is unknown or wrong. */
    public static JobParameters parse(Map<String, String> query) {
        Reader reader = new Reader(new LinkedHashMap<>(query));
        Settings usual = Settings.DEFAULT;
        Settings settings = usual.withGoal(
                        reader.get("goal", usual.goal(), word -> EnumWords.constant(Goal.class, word)))
                .withFree(reader.flag("free", usual.free()))
                .withPresolve(reader.flag("presolve", usual.presolve()))
                .withPortfolio(reader.words("portfolio"))
                .withSeed(reader.number("seed", Long.MIN_VALUE, Long.MAX_VALUE, usual.seed()))
                .withElimination(reader.get("eliminate", usual.elimination(), Elimination::parse))
                .withCopyDistance((int) reader.number("copyDistance", 0, Integer.MAX_VALUE, usual.copyDistance()));
        Mixes.validate(settings);
        GapLimit gap = reader.get("gap", GapLimit.NONE, share -> GapLimit.NONE.withRelative(Double.parseDouble(share)));
        Options limits = Options.DEFAULT
                .withSolutionLimit(reader.number("solutions", 1, Long.MAX_VALUE, Options.NO_LIMIT))
                .withGapLimit(gap.withAbsolute(reader.number("absoluteGap", 0, Long.MAX_VALUE, 0)));
        long millis = reader.number("timeLimit", 0, Long.MAX_VALUE, 0);
        JobParameters parameters = new JobParameters(
                reader.text("name"),
                (int) reader.number("priority", 1, HIGHEST_PRIORITY, USUAL_PRIORITY),
                (int) reader.number("threads", 0, Options.MOST_THREADS, 0),
                settings,
                millis == 0 ? limits : limits.withTimeLimit(Duration.ofMillis(millis)),
                reader.words("print"),
                reader.text("campaign"),
                reader.text("solver"));
        if (!PRINT_WORDS.containsAll(parameters.print())) {
            throw new IllegalArgumentException("print takes any of " + String.join(", ", PRINT_WORDS));
        }
        reader.requireEnd();
        return parameters;
    }

    /** The end of a long name tells most, as it does of a path. */
    public static String shortened(String name) {
        int length = name.codePointCount(0, name.length());
        return length <= LONGEST_NAME ? name : name.substring(name.offsetByCodePoints(0, length - LONGEST_NAME));
    }

    /** It leaves out what has its usual value, so that an older server refuses only what it really cannot do. */
    public Map<String, String> toQuery() {
        Settings usual = Settings.DEFAULT;
        Duration time = limits.timeLimit();
        Map<String, String> query = new LinkedHashMap<>();
        put(query, "name", name, "");
        put(query, "priority", priority, USUAL_PRIORITY);
        put(query, "threads", threads, 0);
        put(query, "goal", EnumWords.of(settings.goal()), EnumWords.of(usual.goal()));
        put(query, "free", settings.free(), usual.free());
        put(query, "presolve", settings.presolve(), usual.presolve());
        put(query, "portfolio", String.join(",", settings.portfolio()), "");
        put(query, "seed", settings.seed(), usual.seed());
        put(query, "eliminate", settings.elimination(), usual.elimination());
        put(query, "copyDistance", settings.copyDistance(), usual.copyDistance());
        put(query, "timeLimit", time == null ? 0 : Math.max(1, TimeUnit.MILLISECONDS.convert(time)), 0L);
        put(query, "solutions", limits.solutionLimit(), Options.NO_LIMIT);
        put(query, "gap", limits.gapLimit().relative(), 0.0);
        put(query, "absoluteGap", limits.gapLimit().absolute(), 0L);
        put(query, "print", String.join(",", print), "");
        put(query, "campaign", campaign, "");
        put(query, "solver", solver, "");
        return query;
    }

    private static void put(Map<String, String> query, String key, Object value, Object usual) {
        if (!value.equals(usual)) {
            query.put(key, value.toString());
        }
    }

    /** Takes parameters out of a query, so that what is left is unknown. */
    private record Reader(Map<String, String> left) {
        <T> T get(String key, T usual, Function<String, T> parser) {
            String text = left.remove(key);
            try {
                return text == null ? usual : parser.apply(text);
            } catch (NumberFormatException malformed) {
                throw new IllegalArgumentException(key + " takes a number, not '" + text + "'", malformed);
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException(key + ": " + wrong.getMessage(), wrong);
            }
        }

        long number(String key, long least, long most, long usual) {
            long number = get(key, usual, Long::parseLong);
            if (number < least || number > most) {
                String range = most == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most;
                throw new IllegalArgumentException(key + " takes a number " + range + ", not " + number);
            }
            return number;
        }

        boolean flag(String key, boolean usual) {
            String word = get(key, Boolean.toString(usual), text -> text);
            if (!word.equals("true") && !word.equals("false")) {
                throw new IllegalArgumentException(key + " takes true or false, not '" + word + "'");
            }
            return word.equals("true");
        }

        String text(String key) {
            String text = get(key, "", given -> given);
            if (!shortened(text).equals(text)) {
                throw new IllegalArgumentException(key + " has more than " + LONGEST_NAME + " characters");
            }
            return text;
        }

        List<String> words(String key) {
            return get(key, List.of(), text -> text.isEmpty() ? List.of() : List.of(text.split(",", -1)));
        }

        void requireEnd() {
            if (!left.isEmpty()) {
                throw new IllegalArgumentException(
                        "there is no parameter '" + left.keySet().iterator().next() + "'");
            }
        }
    }
}
