package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Test;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;
import relot.schemas.avro.PastPeriod;

class DigestsTest {
  private static final Problem PROBLEM =
      ProblemFile.parse(
              "pump",
              """
      periods: 2
      demand: {negative_binomial: {mean: 12.5, sd: 9}}
      returns: {discrete: {values: [0, 3], probabilities: [0.75, 0.25]}}
      manufacturing: {unit_cost: 4, setup_cost: 50}
      capacity: [unlimited, 40]
      shortage: {backlog_cost: 2}
      """)
          .problem();

  private static final List<PastPeriod> PAST =
      List.of(new PastPeriod(LocalDate.of(2026, 3, 2), 10.0, 0.5));

  @Test
  void aStoredDigestNeverChanges() {
    assertThat(
            Digests.of(
                ProblemMapping.toRecord(PROBLEM), Requests.defaultOptions(true), 2932L, PAST))
        .isEqualTo("bb2766d0-4fd5-325d-9bc4-bde87fe33419");
  }

  @Test
  void anAddedFieldCountsOnlyOnceItIsUsed() {
    Schema before = SchemaBuilder.record("Terms").fields().requiredDouble("cost").endRecord();
    Schema after =
        SchemaBuilder.record("Terms")
            .fields()
            .requiredDouble("cost")
            .name("lead_time")
            .type()
            .intType()
            .intDefault(0)
            .endRecord();
    String stored = Digests.of(new GenericRecordBuilder(before).set("cost", 4.0).build());

    assertThat(Digests.of(new GenericRecordBuilder(after).set("cost", 4.0).build()))
        .isEqualTo(stored);
    assertThat(
            Digests.of(
                new GenericRecordBuilder(after).set("cost", 4.0).set("lead_time", 2).build()))
        .isNotEqualTo(stored);
  }
}
