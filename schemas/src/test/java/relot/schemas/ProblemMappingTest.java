package relot.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.RunRequest;

class ProblemMappingTest {
  private static final List<Distribution> EVERY_KIND =
      List.of(
          new Distribution.Known(2.5),
          new Distribution.Normal(100, 30),
          new Distribution.Poisson(4),
          new Distribution.NegativeBinomial(3, 5),
          new Distribution.Discrete(List.of(0.0, 7.0), List.of(0.25, 0.75)));

  @Test
  void aProblemComesBackFromItsBytesUnchanged() {
    Problem problem =
        problem(5, t -> period(EVERY_KIND.get(t), t == 2 ? Double.POSITIVE_INFINITY : 400 + t));

    byte[] bytes = Topics.REQUESTS.codec().encode(request(problem));

    assertThat(ProblemMapping.toModel(Topics.REQUESTS.codec().decode(bytes).getProblem()))
        .isEqualTo(problem);
  }

  @Test
  void aDistributionThatPeriodsShareIsStoredOnce() {
    Distribution wide = uniform(5_000, 0);

    ProblemSpec spec = request(problem(520, t -> period(wide, 400 + t % 2))).getProblem();

    assertThat(spec.getDistributions()).hasSize(2);
    assertThat(spec.getTerms()).hasSize(2);
  }

  @Test
  void aProblemTooLargeForARecordIsRefusedWithARemedy() {
    Problem problem = problem(520, t -> period(uniform(200, t), 400));

    assertThatThrownBy(() -> request(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("fewer values");
  }

  @Test
  void aPositionOutsideItsTableIsInvalid() {
    ProblemSpec spec = ProblemMapping.toRecord(problem(1, t -> period(Distribution.ZERO, 1)));
    spec.getPeriods().get(0).setTerms(3);

    assertThatThrownBy(() -> ProblemMapping.toModel(spec))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("position 3 in terms");
  }

  private static RunRequest request(Problem problem) {
    return Requests.oneOff(problem, Requests.defaultOptions(true), List.of(), Instant.EPOCH);
  }

  private static Distribution uniform(int size, int from) {
    return new Distribution.Discrete(
        IntStream.range(from, from + size).asDoubleStream().boxed().toList(),
        Collections.nCopies(size, 1.0 / size));
  }

  private static Period period(Distribution demand, double capacity) {
    return Period.builder()
        .demand(demand)
        .returns(new Distribution.Poisson(2))
        .manufacturing(
            Operation.builder().unitCost(1).setupCost(2).unitTime(3).setupTime(4).build())
        .remanufacturing(
            Operation.builder().unitCost(5).setupCost(6).unitTime(7).setupTime(8).build())
        .capacity(capacity)
        .serviceableHoldingCost(0.5)
        .returnsHoldingCost(0.25)
        .shortageCost(9)
        .build();
  }

  private static Problem problem(int periods, IntFunction<Period> period) {
    return Problem.builder()
        .item("Pompe à eau/Ø12")
        .timing(Timing.DECIDE_FIRST)
        .shortage(Shortage.BACKLOG)
        .periods(IntStream.range(0, periods).mapToObj(period).toList())
        .openingStock(new Stock(-3, 4))
        .wholeUnits(false)
        .scenarios(17)
        .seed(-5)
        .build();
  }

  @Test
  void aLineTooLargeForAStudysRecordsGetsANoteInItsPlace() {
    Problem item = ProblemFile.parse("test", "{periods: 52, demand: 5}").problem();
    List<RunRequest> firsts =
        Stream.of(100, 600)
            .map(
                count ->
                    Line.of(item)
                        .withItems(
                            IntStream.range(0, count)
                                .mapToObj(at -> item.withItem("P" + at))
                                .toList()))
            .map(
                line ->
                    Requests.oneOff(line, Requests.defaultOptions(true), List.of(), Instant.EPOCH)
                        .get(0))
            .toList();

    assertThat(firsts.get(0).getOptions().getStudy()).isNotNull();
    assertThat(firsts.get(1).getOptions().getStudy()).isNull();
    assertThat(Notes.NOTES.in(firsts.get(1).getLine().getTerms()))
        .containsExactly(Note.Kind.LINE_BEYOND_STUDY.of());
  }
}
