package dev.whittle.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.filter.ThresholdFilter;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.status.NopStatusListener;

/**
 * Configures Logback, which finds this class as a service. Nothing goes to standard output, and of libraries only
 * errors are heard. A file named by {@code -Dlogback.configurationFile} replaces all this.
 */
public final class LogbackSetup extends ContextAwareBase implements Configurator {
    static final String VERBOSE_PROPERTY = "whittle.log.verbose";
    static final String FILE_PROPERTY = "whittle.log.file";
    static final String WARNING_PREFIX = "whittle: warning: ";

    @Override
    public ExecutionStatus configure(LoggerContext logging) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        // Without a listener, Logback prints its own troubles to standard output.
        logging.getStatusManager().add(new NopStatusListener());
        logging.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
        logging.getLogger("dev.whittle").setLevel(Level.INFO);

        ConsoleAppender<ILoggingEvent> standardError = new ConsoleAppender<>();
        standardError.setTarget("System.err");
        if (Boolean.getBoolean(VERBOSE_PROPERTY)) {
            attach(logging, standardError, Level.INFO, LogLine.timed("HH:mm:ss.SSS"));
        } else {
            attach(logging, standardError, Level.WARN, LogLine.warning());
        }
        String path = System.getProperty(FILE_PROPERTY);
        if (path != null) {
            FileAppender<ILoggingEvent> file = new FileAppender<>();
            file.setFile(path);
            attach(logging, file, Level.INFO, LogLine.timed("yyyy-MM-dd'T'HH:mm:ss.SSSXXX"));
        }
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    private static void attach(
            LoggerContext logging, OutputStreamAppender<ILoggingEvent> appender, Level least, LogLine layout) {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(logging);
        encoder.setLayout(layout);
        encoder.setCharset(UTF_8);
        encoder.start();
        ThresholdFilter threshold = new ThresholdFilter();
        threshold.setLevel(least.toString());
        threshold.start();
        appender.setContext(logging);
        appender.setEncoder(encoder);
        appender.addFilter(threshold);
        appender.start();
        logging.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    }
}
