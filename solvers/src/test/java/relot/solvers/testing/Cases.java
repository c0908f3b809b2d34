package relot.solvers.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import relot.model.Problem;
import relot.model.input.ProblemFile;

/** Problems from the test resources, or from text. */
public final class Cases {
  private Cases() {}

  public static Problem load(String file) {
    try (InputStream in = Cases.class.getResourceAsStream("/cases/" + file)) {
      return ProblemFile.parse(file, in.readAllBytes()).problem();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Problem parse(String yaml) {
    return ProblemFile.parse("test.yaml", yaml).problem();
  }
}
