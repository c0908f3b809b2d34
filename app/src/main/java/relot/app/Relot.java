package relot.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import relot.app.cli.Errors;
import relot.app.cli.KafkaClasses;
import relot.app.cli.Logging;
import relot.app.host.BrokerCommand;
import relot.app.host.ServiceCommand;
import relot.app.host.TopicsCommand;
import relot.app.host.UpCommand;
import relot.app.live.BacktestCommand;
import relot.app.live.FeedCommand;
import relot.app.live.ForecastCommand;
import relot.app.live.ImportsCommand;
import relot.app.live.ItemCommand;
import relot.app.live.LotsCommand;
import relot.app.plan.PlanCommand;
import relot.app.plan.SolveCommand;
import relot.app.plan.WatchCommand;

/** The {@code relot} command. */
@Command(
    name = "relot",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Relot.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nCommands:%n",
    description = "Plans production for a line that makes new units and remanufactures returns.")
public final class Relot {
  /** In the order of the help: a planner's week, then one-off questions, then an operator's. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          UpCommand.class,
          FeedCommand.class,
          LotsCommand.class,
          ImportsCommand.class,
          ItemCommand.class,
          ForecastCommand.class,
          BacktestCommand.class,
          PlanCommand.class,
          SolveCommand.class,
          WatchCommand.class,
          BrokerCommand.class,
          ServiceCommand.class,
          TopicsCommand.class,
          HelpCommand.class);

  /** For these a second core loads Kafka's classes while the flags are read. */
  private static final List<String> ON_KAFKA =
      List.of("plan", "item", "feed", "lots", "imports", "watch");

  private final CompletableFuture<?> loading;
  private boolean debug;

  private Relot(String... args) {
    loading =
        args.length > 0 && ON_KAFKA.contains(args[0])
            ? KafkaClasses.loadMeanwhile()
            : CompletableFuture.completedFuture(true);
  }

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show stack traces, and the logs of the services and of Kafka.")
  void debug(boolean on) {
    debug |= on;
    if (on) {
      loading.join();
      Logging.showEverything();
    }
  }

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(run(writerTo(FileDescriptor.out), writerTo(FileDescriptor.err), args));
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    Relot relot = new Relot(args);
    CommandLine line =
        relot
            .commandsFor(args)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionStrategy(
                parsed -> {
                  relot.loading.join();
                  return new CommandLine.RunLast().execute(parsed);
                })
            .setParameterExceptionHandler((error, ignored) -> Errors.reportUsage(error, err))
            .setExecutionExceptionHandler(
                (error, command, parsed) -> Errors.report(error, relot.debug, err));
    line.getCommandSpec()
        .usageMessage()
        .footer(
            "",
            "Start with:  relot up, and open the address that it prints.",
            "Exit codes:  0 done, 2 bad input, 3 infeasible, 1 anything else.");
    try {
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (VirtualMachineError | LinkageError error) {
      return Errors.report(error, relot.debug, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Every command and flag. */
  public static CommandLine allCommands() {
    return new Relot().commandsFor();
  }

  /** Only the command that is named, if one is, since reading each one's flags slows the start. */
  private CommandLine commandsFor(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    args.length > 0
                        && command != HelpCommand.class
                        && command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    var line = new CommandLine(this);
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line;
  }

  private static PrintWriter writerTo(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), true, UTF_8);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Relot.class.getPackage().getImplementationVersion();
      return new String[] {"relot " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
