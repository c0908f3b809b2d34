package relot.solvers.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.model.line.Line;

/** Problems from the test resources, or from text. */
public final class Cases {
  private Cases() {}

  public static Problem load(String file) {
    return read(file).problem();
  }

  public static Line loadLine(String file) {
    return lineOf(read(file));
  }

  public static Line parseLine(String yaml) {
    return lineOf(ProblemFile.parse("test.yaml", yaml));
  }

  private static Line lineOf(ProblemFile file) {
    return Line.of(
        file.line().orElseThrow(), file.items().stream().map(ProblemFile::problem).toList());
  }

  private static ProblemFile read(String file) {
    try (InputStream in = Cases.class.getResourceAsStream("/cases/" + file)) {
      return ProblemFile.parse(file, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Problem parse(String yaml) {
    return ProblemFile.parse("test.yaml", yaml).problem();
  }
}
