package relot.app.compatibility;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import relot.app.Relot;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.runtime.Service;
import relot.runtime.ServiceHost;
import relot.schemas.Topics;

/** The names that users write in scripts and problem files. */
class InputNamesIT {
  private static final Pattern READ_VARIABLE = Pattern.compile("\\$\\{env:(\\w+)");
  private static final Pattern VARIABLE_IN_HELP = Pattern.compile("\\[(RELOT_\\w+)]");
  private static final Pattern OFFERED_KEYS = Pattern.compile("The keys here are (.+)\\.");

  private final List<String> names = new ArrayList<>();

  @TempDir Path directory;

  @Test
  void theCommandsAndFlagsAreThoseRecorded() throws IOException {
    addCommand("relot", Relot.allCommands());
    RecordedNames.assertMatch("commands.txt", names);
  }

  @Test
  void theTopicsServicesAndConsumerGroupsAreThoseRecorded() throws IOException {
    Topics.ALL.forEach(topic -> names.add("topic " + topic.name()));
    for (Service service : ServiceHost.available()) {
      names.add("service " + service.name());
      service.groups().forEach(group -> names.add("consumer group " + group));
    }
    RecordedNames.assertMatch("cluster.txt", names);
  }

  @Test
  void theKeysOfAProblemFileAreThoseRecorded() throws IOException {
    addKeysUnder(List.of());
    RecordedNames.assertMatch("problem-file.txt", names);
  }

  private void addCommand(String name, CommandLine command) {
    names.add(name);
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        addArgument(name + " " + flag, option);
      }
    }
    command
        .getCommandSpec()
        .positionalParameters()
        .forEach(
            parameter -> addArgument(name + " parameter " + parameter.index().min(), parameter));
    for (Map.Entry<String, CommandLine> sub : command.getSubcommands().entrySet()) {
      addCommand(name + " " + sub.getKey(), sub.getValue());
    }
  }

  /** A line for each thing that it allows, so that allowing more only adds lines. */
  private void addArgument(String name, ArgSpec argument) {
    names.add(argument.isOption() && argument.arity().max() > 0 ? name + " VALUE" : name);
    if (argument.isPositional() && !argument.required()) {
      names.add(name + " may be left out");
    }
    if (argument.isMultiValue()) {
      names.add(name + " may be repeated");
    }
    if (argument.completionCandidates() != null) {
      argument
          .completionCandidates()
          .forEach(choice -> names.add(name + " " + choice.toLowerCase(Locale.ROOT)));
    }
    argument.command().interpolateVariables(false);
    Matcher read = READ_VARIABLE.matcher(String.valueOf(argument.defaultValue()));
    argument.command().interpolateVariables(true);
    Matcher inHelp = VARIABLE_IN_HELP.matcher(String.join(" ", argument.description()));
    if (read.find()) {
      names.add(name + " defaults to $" + read.group(1));
    } else if (inHelp.find()) {
      names.add(name + " is said to default to $" + inHelp.group(1));
    }
  }

  /** The reader answers an unknown key with the keys that it takes in that place. */
  private void addKeysUnder(List<String> path) throws IOException {
    String probe = "{zzzzzzzz: 1}";
    for (int depth = path.size() - 1; depth >= 0; depth--) {
      boolean needsPeriods = depth == 0 && !path.get(0).equals("periods");
      probe = "{%s%s: %s}".formatted(needsPeriods ? "periods: 1, " : "", path.get(depth), probe);
    }
    Path file = Files.writeString(directory.resolve("probe.yaml"), probe);
    InputException refusal =
        catchThrowableOfType(InputException.class, () -> ProblemFile.read(file));
    Matcher offered = OFFERED_KEYS.matcher(refusal == null ? "" : refusal.getMessage());
    if (offered.find()) {
      for (String key : offered.group(1).split(", ", -1)) {
        List<String> longer = new ArrayList<>(path);
        longer.add(key);
        names.add(String.join(".", longer));
        addKeysUnder(longer);
      }
    }
  }
}
