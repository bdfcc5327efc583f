package popreg.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends Kafka's logging to a file, away from the terminal. */
final class Logs {
  private static final long LARGEST_BYTES = 10 << 20;

  private Logs() {}

  /**
   * Appends warnings and errors to the file. When it has grown large it is set aside, in the place
   * of the one before.
   */
  static void sendTo(Path file) {

    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    context.reset();
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern("%d{ISO8601} %level [%thread] %logger: %msg%n");
    encoder.start();
    RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
    appender.setContext(context);
    appender.setName("file");
    appender.setFile(file.toString());
    appender.setEncoder(encoder);
    FixedWindowRollingPolicy aside = new FixedWindowRollingPolicy();
    aside.setContext(context);
    aside.setParent(appender);
    // The pattern's own signs are escaped, since a path may hold them.
    aside.setFileNamePattern(file.toString().replaceAll("[%()]", "\\\\$0") + ".%i");
    aside.setMaxIndex(1);
    aside.start();
    SizeBasedTriggeringPolicy<ILoggingEvent> full = new SizeBasedTriggeringPolicy<>();
    full.setMaxFileSize(new FileSize(LARGEST_BYTES));
    full.start();
    appender.setRollingPolicy(aside);
    appender.setTriggeringPolicy(full);
    appender.start();
    // A lone instance has nowhere to put its standby replicas, which is no fault.
    context
        .getLogger("org.apache.kafka.streams.processor.internals.assignment")
        .setLevel(Level.ERROR);
    // Its messages may quote a request, and so an identity number.
    Stream.of("org.eclipse.jetty", "io.javalin")
        .forEach(name -> context.getLogger(name).setLevel(Level.OFF));

    ch.qos.logback.classic.Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.toLevel(System.getProperty("popreg.log"), Level.WARN));
    root.addAppender(appender);
  }
}
