package dev.whittle.cli.solve;

import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Checkpointing;
import dev.whittle.cluster.job.GapLimit;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Options;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The settings and options that the flags of {@code solve} ask for. They are checked at once, before a long load. */
final class SolveRequest {
    private final Settings settings;
    private final Options options;
    private final long limitNanos;
    private final BigDecimal absoluteGap;
    private final @Nullable Path checkpoint;
    private final Duration checkpointInterval;
    private final boolean all;
    private final boolean everyImprovement;

    SolveRequest(Arguments arguments) {
        arguments.require(Flag.LISTEN, Flag.WAIT_FOR, Flag.ADVERTISE);
        arguments.require(Flag.CHECKPOINT, Flag.CHECKPOINT_EVERY);
        long solutions = unlimitedIfZero(arguments.number(Flag.SOLUTIONS, 0, Long.MAX_VALUE, 0));
        all = (arguments.has(Flag.ALL) || arguments.has(Flag.SOLUTIONS)) && solutions > 1;
        everyImprovement = wantsEveryImprovement(arguments);
        limitNanos =
                TimeUnit.MILLISECONDS.toNanos(unlimitedIfZero(arguments.number(Flag.TIME_LIMIT, 0, Long.MAX_VALUE, 0)));
        absoluteGap = arguments.decimal(Flag.ABSOLUTE_GAP);
        checkpoint = arguments.path(Flag.CHECKPOINT);
        checkpointInterval =
                arguments.duration(Flag.CHECKPOINT_EVERY, ChronoUnit.SECONDS, Checkpointing.DEFAULT_INTERVAL);
        settings = new Settings(
                arguments.has(Flag.COUNT) ? Goal.COUNT : Goal.BEST,
                arguments.has(Flag.FREE),
                members(arguments.text(Flag.PORTFOLIO)),
                arguments.seed(),
                elimination(arguments.text(Flag.ELIMINATE)),
                (int) arguments.number(Flag.COPY_DISTANCE, 0, Integer.MAX_VALUE, 0),
                arguments.presolves());
        int waitFor = (int) arguments.number(Flag.WAIT_FOR, 0, Integer.MAX_VALUE, 0);
        options = new Options(
                arguments.threads(),
                null,
                solutions,
                relativeGap(arguments),
                listening(arguments),
                waitFor,
                null,
                Options.HEAD_START);
    }

    static boolean wantsEveryImprovement(Arguments arguments) {
        return arguments.has(Flag.ALL) || arguments.has(Flag.SOLUTIONS) || arguments.has(Flag.INTERMEDIATE);
    }

    @Nullable
    Path checkpoint() {
        return checkpoint;
    }

    /** What is left of the time limit; next to for ever if there is none. */
    long remainingNanos(long elapsedNanos) {
        return Math.max(0, limitNanos - elapsedNanos);
    }

    /** Whether solutions are printed as they come. If not, the best is printed at the end. */
    boolean streams(Model model) {
        return everyImprovement || model.objective() == null;
    }

    Settings settings(Model model) {
        return all && settings.goal() == Goal.BEST && model.objective() == null
                ? settings.withGoal(Goal.ALL)
                : settings;
    }

    Options options(long elapsedNanos, ObjectiveScale scale, List<String> digests, Map<String, byte[]> attachments) {
        Options limited = options.withGapLimit(options.gapLimit().withAbsolute(scale.stepsWithin(absoluteGap)));
        Options timed = limitNanos == Long.MAX_VALUE
                ? limited
                : limited.withTimeLimit(Duration.ofNanos(remainingNanos(elapsedNanos)));
        return checkpoint == null
                ? timed
                : timed.withCheckpointing(new Checkpointing(checkpoint, checkpointInterval, digests, attachments));
    }

    private static long unlimitedIfZero(long limit) {
        return limit == 0 ? Long.MAX_VALUE : limit;
    }

    private static GapLimit relativeGap(Arguments arguments) {
        BigDecimal share = arguments.decimal(Flag.GAP);
        if (share.compareTo(BigDecimal.ONE) > 0) {
            throw new UsageException(
                    Flag.GAP + " takes a share from 0 to 1, such as 0.05 for 5%, not " + arguments.text(Flag.GAP));
        }
        return GapLimit.NONE.withRelative(share.doubleValue());
    }

    private static @Nullable Listening listening(Arguments arguments) {
        Address address = arguments.address(Flag.LISTEN);
        return address == null ? null : new Listening(address, arguments.address(Flag.ADVERTISE), arguments.security());
    }

    private static List<String> members(@Nullable String names) {
        return names == null || names.isBlank()
                ? List.of()
                : List.of(names.strip().split("\\s*,\\s*", -1));
    }

    /** MiniZinc passes a negative seed as the unsigned number with the same bits. */
    private static Elimination elimination(@Nullable String text) {
        try {
            return text == null ? Elimination.ADAPTIVE : Elimination.parse(text);
        } catch (IllegalArgumentException e) {
            throw new UsageException(Flag.ELIMINATE + ": " + e.getMessage(), e);
        }
    }
}
