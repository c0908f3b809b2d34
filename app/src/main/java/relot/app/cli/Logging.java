package relot.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.Instant;
import java.util.TreeMap;
import org.slf4j.LoggerFactory;

/**
 * Logs go to standard error, one line an event, and are off until a command asks for them. They are
 * set up in code because parsing a configuration file would slow every command's start.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  private static final String OWN = "relot";

  /** For long-running commands: what relot does, and the errors of its libraries. */
  public static void showServiceLogs() {
    if (!logger(OWN).isDebugEnabled()) {
      logger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
      logger(OWN).setLevel(Level.INFO);
      // The embedded broker calls it an error when a batch overtakes another, which clients retry.
      logger("kafka.server.ReplicaManager").setLevel(Level.OFF);
      // It says the same of each partition that is added to a topic.
      logger("state.change.logger").setLevel(Level.OFF);
      // And of its own controller's first try to register after a restart.
      logger("kafka.server.ControllerApis").setLevel(Level.OFF);
    }
  }

  /** For {@code --debug}. Kafka stays at INFO, since its DEBUG level can print credentials. */
  public static void showEverything() {
    logger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
    logger(OWN).setLevel(Level.DEBUG);
  }

  private static Logger logger(String name) {
    return (Logger) LoggerFactory.getLogger(name);
  }

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    if (System.getProperty("logback.configurationFile") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setContext(context);
    encoder.setCharset(UTF_8);
    encoder.setLayout(new Line(context.getLogger(OWN)));
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(context);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(console);
    root.setLevel(Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Time, level, source, the diagnostic context (such as {@code run=…}) and the message. */
  private static final class Line extends LayoutBase<ILoggingEvent> {
    private final Logger own;

    Line(Logger own) {
      this.own = own;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
      String source = event.getLoggerName();
      StringBuilder line = new StringBuilder();
      line.append(Instant.ofEpochMilli(event.getTimeStamp())).append(' ').append(event.getLevel());
      line.append(' ').append(source.substring(source.lastIndexOf('.') + 1));
      new TreeMap<>(event.getMDCPropertyMap())
          .forEach((key, value) -> line.append(' ').append(key).append('=').append(value));
      line.append(": ").append(event.getFormattedMessage());
      IThrowableProxy error = event.getThrowableProxy();
      if (error != null) {
        line.append(" (").append(error.getClassName()).append(": ").append(error.getMessage());
        line.append(')');
      }
      // Item names come from outside, and must not be able to forge a line.
      String text = line.toString().replaceAll("\\p{Cntrl}+", " ") + System.lineSeparator();
      return error != null && own.isDebugEnabled()
          ? text + ThrowableProxyUtil.asString(error)
          : text;
    }
  }
}
