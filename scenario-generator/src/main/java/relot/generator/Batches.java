package relot.generator;

import java.util.stream.IntStream;
import relot.model.line.Line;
import relot.schemas.Studies;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.StudyHeader;
import relot.solvers.Scenarios;

/**
 * A study's scenarios, cut into batches. A scenario can take a millisecond to solve or a minute,
 * and a batch is the unit that is shared out, overtaken and redone after a crash. So batches are
 * many and small, and hold fewer scenarios the longer the horizon.
 */
final class Batches {
  /** Divides evenly among 1, 2, 3, 4, 6 or 12 fixers. */
  private static final int WANTED_BATCHES = 60;

  private static final int MAX_PERIODS_IN_BATCH = 650;

  private final Scenarios scenarios;
  private final int total;
  private final int size;
  private final StudyHeader firstHeader;
  private final StudyHeader laterHeader;

  Batches(RunRequest request, Line line) {
    scenarios = new Scenarios(line);
    total = Studies.scenarios(line);
    size =
        Math.max(1, Math.min(total / WANTED_BATCHES, MAX_PERIODS_IN_BATCH / Studies.periods(line)));
    firstHeader = Studies.header(request, line, true);
    laterHeader = Studies.header(request, line, false);
  }

  int count() {
    return (total + size - 1) / size;
  }

  ScenarioBatch draw(int index) {
    int first = index * size;
    return new ScenarioBatch(
        index == 0 ? firstHeader : laterHeader,
        first,
        IntStream.range(first, Math.min(total, first + size))
            .mapToObj(scenario -> Studies.toRecord(scenarios.draw(scenario)))
            .toList());
  }
}
