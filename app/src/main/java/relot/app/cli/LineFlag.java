package relot.app.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relot.model.input.ProblemFile;

/** Chooses one line of an item master. */
public final class LineFlag {
  @Option(
      names = "--line",
      paramLabel = "NAME",
      description = "Only the items that FILE puts on this line, or with none on no line.")
  private @Nullable String line;

  public ProblemFile applyTo(ProblemFile file) {
    return line == null ? file : file.onLine(line);
  }
}
