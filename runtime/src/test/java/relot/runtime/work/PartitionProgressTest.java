package relot.runtime.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class PartitionProgressTest {
  @Test
  void theOffsetWaitsForTheOldestUnfinishedRecord() {
    var progress = new PartitionProgress(null);
    LongStream.of(3, 4, 6, 7, 9).forEach(progress::receive);

    progress.finish(3);
    progress.finish(6);
    progress.finish(7);
    progress.begin(4);

    assertThat(progress.toCommit()).isEqualTo(new OffsetAndMetadata(4, "v1 done=5-8 begun=4"));
  }

  @Test
  void withNothingUnfinishedTheOffsetStepsOverTransactionMarkers() {
    var progress = new PartitionProgress(null);
    progress.receive(0);
    progress.finish(0);

    progress.advanceTo(2);

    assertThat(progress.toCommit()).isEqualTo(new OffsetAndMetadata(2, "v1 done= begun="));
  }

  @Test
  void everyRecordIsFinishedExactlyOnceThroughAnyHandovers() {
    var random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      List<Long> log = LongStream.range(0, 80).filter(o -> random.nextInt(4) > 0).boxed().toList();
      var finished = new ArrayList<Long>();
      OffsetAndMetadata committed = null;
      while (finished.size() < log.size()) {
        committed = ownForAWhile(log, committed, finished, random);
      }
      assertThat(finished).containsExactlyInAnyOrderElementsOf(log);
    }
  }

  @Test
  void theNextOwnerKnowsWhichJobsHaveBegun() {
    var progress = new PartitionProgress(new OffsetAndMetadata(4, "v1 done= begun=4,9"));

    assertThat(LongStream.range(4, 12).filter(progress::hasBegun)).containsExactly(4L, 9L);
  }

  @Test
  void metadataOfAnotherVersionOnlyMeansRedoingWork() {
    var progress = new PartitionProgress(new OffsetAndMetadata(4, "v9 done=5-8 begun="));

    assertThat(LongStream.range(4, 9)).allMatch(progress::receive);
  }

  @Test
  void metadataStaysWithinTheBrokersLimit() {
    long base = 1_000_000_000_000L;
    var progress = new PartitionProgress(null);
    LongStream.range(base, base + 5000).forEach(progress::receive);
    for (long offset = base; offset < base + 5000; offset += 2) {
      progress.begin(offset);
      progress.finish(offset + 1);
    }

    assertThat(progress.toCommit().metadata()).hasSizeLessThan(4096);
  }

  private static OffsetAndMetadata ownForAWhile(
      List<Long> log, OffsetAndMetadata committed, List<Long> finished, Random random) {
    var progress = new PartitionProgress(committed);
    long from = committed == null ? 0 : committed.offset();
    var unread = new ArrayList<>(log.stream().filter(offset -> offset >= from).toList());
    var pending = new ArrayList<Long>();
    for (int step = random.nextInt(120); step > 0; step--) {
      if (!unread.isEmpty() && random.nextInt(3) > 0) {
        long offset = unread.remove(0);
        if (progress.receive(offset)) {
          pending.add(offset);
        }
      } else if (!pending.isEmpty()) {
        long offset = pending.remove(random.nextInt(pending.size()));
        progress.finish(offset);
        finished.add(offset);
      }
    }
    return progress.toCommit();
  }
}
