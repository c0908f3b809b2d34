package relot.sddp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.CutBatch;
import relot.schemas.avro.Training;
import relot.solvers.Bounds;
import relot.solvers.Cut;
import relot.solvers.Iteration;

class TrainingLogTest {
  private final TrainingLog log = new TrainingLog("run", "item", Training.STUDY);

  @Test
  void aLargeIterationIsSplitIntoRecordsAndComesBackUnchanged() {
    Iteration iteration = iteration(1, 520 * 100);

    List<byte[]> values =
        log.toRecords(iteration).stream().map(Topics.CUTS.codec()::encode).toList();

    assertThat(values).hasSize(3).allMatch(value -> value.length < Topic.MAX_RECORD_BYTES);
    assertThat(log.toIterations(values.stream().map(Topics.CUTS.codec()::decode).toList()))
        .containsExactly(iteration);
  }

  @Test
  void resumingStopsAtTheFirstIterationThatIsNotThereInFull() {
    var records = new ArrayList<CutBatch>();
    records.addAll(log.toRecords(iteration(4, 5)));
    records.addAll(log.toRecords(iteration(2, 0)));
    records.addAll(log.toRecords(iteration(1, 5)));
    records.addAll(log.toRecords(iteration(1, 5)));
    records.add(log.toRecords(iteration(3, 30_000)).get(0));

    assertThat(log.toIterations(records)).containsExactly(iteration(1, 5), iteration(2, 0));
  }

  @Test
  void theRunsOtherTrainingIsIgnored() {
    var other = new TrainingLog("run", "item", Training.RECOMMENDATION);

    assertThat(log.toIterations(other.toRecords(iteration(1, 5)))).isEmpty();
  }

  private static Iteration iteration(int number, int cuts) {
    return new Iteration(
        new Bounds(number, 100, 110, 7, 20),
        IntStream.range(0, cuts).mapToObj(i -> new Cut(i % 520, i / 3.0, -0.1, 0.7)).toList());
  }
}
