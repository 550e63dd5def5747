package dev.whittle.cli.process;

import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cluster.job.SolveEvent;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/**
 * A command's log. Starting Logback takes longer than solving a small model, so it starts only when more than warnings
 * are wanted, or when a library logs.
 */
public final class Log {
    private static final String LOGGER = "dev.whittle";

    private final Console console;
    private final boolean detailed;

    private Log(Console console, boolean detailed) {
        this.console = console;
        this.detailed = detailed;
    }

    public static Log open(Arguments arguments, Console console) {
        Path file = arguments.path(Flag.LOG_FILE);
        if (file != null) {
            requireWritable(file);
            System.setProperty(LogbackSetup.FILE_PROPERTY, file.toString());
        }
        System.setProperty(LogbackSetup.VERBOSE_PROPERTY, Boolean.toString(arguments.has(Flag.VERBOSE)));
        return new Log(console, file != null || arguments.has(Flag.VERBOSE));
    }

    public void info(String message) {
        if (detailed) {
            LoggerFactory.getLogger(LOGGER).info("{}", message);
        }
    }

    public void warn(String message) {
        if (detailed) {
            LoggerFactory.getLogger(LOGGER).warn("{}", message);
        } else {
            console.err().println(LogbackSetup.WARNING_PREFIX + message);
        }
    }

    public void event(SolveEvent event) {
        if (event.kind().isWarning()) {
            warn(event.message());
        } else {
            info(event.message());
        }
    }

    /** Logback would drop the log in silence. */
    private static void requireWritable(Path file) {
        try {
            new FileOutputStream(file.toFile(), true).close();
        } catch (IOException e) {
            throw new UsageException("cannot write the log to " + e.getMessage(), e);
        }
    }
}
