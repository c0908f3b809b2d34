package relot.solvers.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import relot.model.Problem;
import relot.model.input.AfterHorizon;
import relot.model.input.DatedHours;
import relot.model.input.DatedTerms;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.line.SharedHours;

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
    Template first = file.items().get(0).template();
    var families = new HashMap<String, Family>();
    for (ProblemFile item : file.items()) {
      item.template().ownFamily().ifPresent(own -> families.put(item.problem().item(), own));
    }
    DatedHours hours = DatedTerms.oneOff(first).hours();
    return new Line(
        first.line().orElseThrow(),
        hours
            .ofPlan(hours.anchor(), first.periods().size(), first.says(AfterHorizon.CONTINUE))
            .stream()
            .map(SharedHours::of)
            .toList(),
        file.items().stream().map(ProblemFile::problem).toList(),
        families);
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
