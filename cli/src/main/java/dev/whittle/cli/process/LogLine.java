package dev.whittle.cli.process;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The layout of a log line. Logback's own patterns take over a tenth of a second to set up, while actors are starting. */
final class LogLine extends LayoutBase<ILoggingEvent> {
    private final @Nullable DateTimeFormatter time;

    private LogLine(@Nullable DateTimeFormatter time) {
        this.time = time;
    }

    /** The message alone, marked as a warning. */
    static LogLine warning() {
        return new LogLine(null);
    }

    /** The time in this pattern, the level, the message, and any stack trace. */
    static LogLine timed(String timePattern) {
        return new LogLine(DateTimeFormatter.ofPattern(timePattern, Locale.ROOT).withZone(ZoneId.systemDefault()));
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        if (time == null) {
            return LogbackSetup.WARNING_PREFIX + event.getFormattedMessage() + System.lineSeparator();
        }
        return String.format(
                "%s %-5s %s%n%s",
                time.format(event.getInstant()),
                event.getLevel(),
                event.getFormattedMessage(),
                ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }
}
