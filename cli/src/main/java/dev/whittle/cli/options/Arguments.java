package dev.whittle.cli.options;

import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Security;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A command line that has been taken apart. Of a repeated flag the last counts. A value that does not suit its flag is
 * refused, when it is asked for, with a {@link UsageException}.
 *
 * @param values for each flag that was given, its values in order
 */
public record Arguments(Command command, Map<Flag, List<String>> values, List<String> operands) {
    public boolean has(Flag flag) {
        return values.containsKey(flag);
    }

    public List<String> all(Flag flag) {
        return values.getOrDefault(flag, List.of());
    }

    public @Nullable String text(Flag flag) {
        List<String> given = all(flag);
        return given.isEmpty() ? null : given.get(given.size() - 1);
    }

    public long number(Flag flag, long least, long most, long otherwise) {
        String text = text(flag);
        if (text == null) {
            return otherwise;
        }
        try {
            long number = Long.parseLong(text);
            if (number >= least && number <= most) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw new UsageException(flag + " takes a whole number, not '" + text + "'", e);
        }
        String range = most == Long.MAX_VALUE ? "of at least " + least : "from " + least + " to " + most;
        throw new UsageException(flag + " takes a number " + range + ", not " + text);
    }

    /** A number of at least 0, with or without a decimal point and an exponent; 0 if the flag is not given. */
    public BigDecimal decimal(Flag flag) {
        String text = text(flag);
        if (text != null && !text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")) {
            throw new UsageException(flag + " takes a number of at least 0, such as 0.05, not '" + text + "'");
        }
        return text == null ? BigDecimal.ZERO : new BigDecimal(text);
    }

    /** A positive time of at least a millisecond, given as a decimal number of some unit. */
    public Duration duration(Flag flag, ChronoUnit unit, Duration otherwise) {
        String text = text(flag);
        if (text == null) {
            return otherwise;
        }
        double count = text.matches("\\d{1,9}(\\.\\d+)?") ? Double.parseDouble(text) : 0;
        long millis = Math.round(count * unit.getDuration().toMillis());
        if (millis == 0) {
            throw new UsageException(flag + " takes a positive number of "
                    + unit.toString().toLowerCase(Locale.ROOT) + ", not '" + text + "'");
        }
        return Duration.ofMillis(millis);
    }

    public @Nullable Path path(Flag flag) {
        String text = text(flag);
        return text == null ? null : Path.of(text);
    }

    public @Nullable Address address(Flag flag) {
        String text = text(flag);
        try {
            return text == null ? null : Address.parse(text);
        } catch (IllegalArgumentException e) {
            throw new UsageException(flag + ": " + e.getMessage(), e);
        }
    }

    public boolean presolves() {
        String choice = text(Flag.PRESOLVE);
        if (choice != null && !choice.equals("on") && !choice.equals("off")) {
            throw new UsageException(Flag.PRESOLVE + " takes on or off, not '" + choice + "'");
        }
        return !"off".equals(choice);
    }

    public int threads() {
        int cores = Math.min(Runtime.getRuntime().availableProcessors(), Options.MOST_THREADS);
        long usual = number(Flag.DEFAULT_THREADS, 1, Options.MOST_THREADS, cores);
        return (int) number(Flag.THREADS, 1, Options.MOST_THREADS, usual);
    }

    public long seed() {
        String text = text(Flag.SEED);
        try {
            return text == null ? 0 : text.startsWith("-") ? Long.parseLong(text) : Long.parseUnsignedLong(text);
        } catch (NumberFormatException e) {
            throw new UsageException(Flag.SEED + " takes a whole number of 64 bits, not '" + text + "'", e);
        }
    }

    public Security security() {
        exclude(Flag.TLS, Flag.INSECURE);
        return new Security(path(Flag.TLS), has(Flag.INSECURE));
    }

    /** Refuses each of the flags that is given without the one that it depends on. */
    public void require(Flag needed, Flag... dependents) {
        for (Flag dependent : dependents) {
            if (has(dependent) && !has(needed)) {
                throw new UsageException(dependent + " needs " + needed);
            }
        }
    }

    public void exclude(Flag one, Flag other) {
        if (has(one) && has(other)) {
            throw new UsageException(one + " and " + other + " exclude each other");
        }
    }
}
