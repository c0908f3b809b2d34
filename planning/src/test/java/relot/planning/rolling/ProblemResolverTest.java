package relot.planning.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.Distribution;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.model.notes.Note;

class ProblemResolverTest {
  private static final String SALES =
      """
      date,item,quantity
      2024-01-02,a,25
      2024-01-03,a,15
      2024-01-09,a,40
      2024-01-16,a,40
      2024-01-23,a,40
      2024-01-23,b,7
      """;

  @TempDir Path folder;

  @Test
  void learnsTheNamedItemAndSaysWhatWasFitted() throws IOException {
    ResolvedProblem resolved = resolve("item: a", SALES, "2026-01-01");

    assertThat(resolved.problem().period(2).demand()).isEqualTo(new Distribution.Normal(40, 0));
    assertThat(Note.inWords(resolved.notes()))
        .contains("Period 1 begins on 2024-01-29.")
        .anyMatch(note -> note.startsWith("Demand: about 40 a week"))
        .anyMatch(note -> note.contains("too little data"));
  }

  @Test
  void aGivenDistributionTakesPrecedence() throws IOException {
    ResolvedProblem resolved =
        resolve("item: a\nreturns: {poisson: {mean: 3}}", SALES, "2026-01-01");

    assertThat(resolved.problem().period(2).returns()).isEqualTo(new Distribution.Poisson(3));
  }

  @Test
  void aPeriodThatIsStillRunningIsPlannedAndNotLearnedFrom() throws IOException {
    ResolvedProblem resolved = resolve("item: a", SALES + "2024-01-29,a,1\n", "2024-01-30");

    assertThat(resolved.problem().period(2).demand().mean()).isEqualTo(40);
    assertThat(Note.inWords(resolved.notes())).contains("Period 1 begins on 2024-01-29.");
  }

  @Test
  void oneLineDatedYearsAheadDoesNotAddYearsOfZeros() throws IOException {
    ResolvedProblem resolved = resolve("item: a", SALES + "2042-01-23,a,1\n", "2026-01-01");

    assertThat(resolved.problem().period(2).demand().mean()).isEqualTo(40);
    assertThat(Note.inWords(resolved.notes())).anyMatch(note -> note.contains("not over yet"));
  }

  @Test
  void anOrderDatedNextMonthAddsNoZeros() throws IOException {
    ResolvedProblem resolved = resolve("item: a", SALES + "2024-03-05,a,1\n", "2024-02-07");

    assertThat(resolved.problem().period(2).demand().mean()).isEqualTo(40);
    assertThat(Note.inWords(resolved.notes())).anyMatch(note -> note.contains("not over yet"));
  }

  @Test
  void aLineThatRepeatsAnIdReplacesTheEarlierOne() throws IOException {
    String sales =
        "movement_id,date,demand,returns\nm1,2024-01-02,6,1\nm2,2024-01-03,2,0\nm1,2024-01-02,5,3\n";

    ResolvedProblem resolved = resolve("", sales, "2026-01-01");

    assertThat(resolved.problem().period(2).demand().mean()).isEqualTo(7);
    assertThat(resolved.problem().period(2).returns().mean()).isEqualTo(3);
  }

  @Test
  void aMissingOrUnknownItemIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> resolve("", SALES, "2026-01-01"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a, b");
    assertThatThrownBy(() -> resolve("item: c", SALES, "2026-01-01"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no lines for item 'c'");
  }

  @Test
  void aHistoryWithoutAnItemColumnNamesTheItemAfterItself() throws IOException {
    ResolvedProblem resolved = resolve("", "date,quantity\n2024-01-02,5\n", "2026-01-01");

    assertThat(resolved.problem().item()).isEqualTo("sales");
  }

  @ParameterizedTest
  @CsvSource({"week, 50", "day, 10"})
  void closedDaysAreNotLearnedAsDaysWithoutDemand(String unit, double usual) throws IOException {
    String closed =
        "closed: [2024-05-01, 2024-05-09/2024-05-10, 2024-08-05/2024-08-18, 2024-08-28]";
    PeriodCalendar worked =
        ProblemFile.parse("test", "{periods: 1, calendar: {%s}}".formatted(closed))
            .template()
            .calendar();

    ResolvedProblem resolved =
        resolve(
            "calendar: {period: %s, %s}".formatted(unit, closed),
            tenOnEach(worked::isOpen),
            "2024-09-02");

    assertThat(resolved.problem().period(2).demand().mean()).isEqualTo(usual);
    assertThat(resolved.problem().period(2).demand().sd()).isZero();
    assertThat(resolved.notes())
        .extracting(Note::kind)
        .doesNotContain(Note.Kind.UNKNOWN_PERIODS, Note.Kind.UNUSUAL_ZEROS, Note.Kind.OUTLIER);
  }

  @Test
  void aClosedDayOnWhichTheItemStillSoldIsLearnedAsItWas() throws IOException {
    ResolvedProblem resolved =
        resolve(
            "calendar: {closed: [2024-08-05/2024-08-18, 2024-08-28]}",
            tenOnEach(day -> day.getDayOfWeek().getValue() <= 5),
            "2024-09-02");

    assertThat(resolved.problem().period(2).demand()).isEqualTo(new Distribution.Normal(50, 0));
  }

  @Test
  void itemsOfSeveralLinesAreNotPlannedTogether() {
    ProblemFile file =
        ProblemFile.parse(
            "test", "{periods: 1, demand: 1, line: l, items: [a, {item: b, line: m}]}");

    assertThatThrownBy(
            () -> ItemChoice.lineOf(file.items().stream().map(ProblemFile::template).toList()))
        .hasMessageContaining("--line NAME");
  }

  private static String tenOnEach(Predicate<LocalDate> sells) {
    return new DaySpan(LocalDate.parse("2024-03-04"), LocalDate.parse("2024-08-30"))
        .days()
        .filter(sells)
        .map(day -> day + ",a,10\n")
        .collect(Collectors.joining("", "date,item,quantity\n", ""));
  }

  private ResolvedProblem resolve(String keys, String sales, String today) throws IOException {
    Files.writeString(folder.resolve("sales.csv"), sales);
    Path file =
        Files.writeString(
            folder.resolve("plant.yaml"),
            "periods: 3\nhistory: sales.csv\nshortage: {backlog_cost: 2}\n" + keys);
    return ProblemResolver.resolve(
        ProblemFile.read(file), Clock.fixed(Instant.parse(today + "T12:00:00Z"), ZoneOffset.UTC));
  }

  @Test
  void aMistypedYearThatHasPassedIsAStray() throws IOException {
    ResolvedProblem resolved = resolve("item: a", SALES + "2025-01-23,a,1\n", "2026-01-01");

    assertThat(resolved.problem().period(2).demand().mean()).isEqualTo(40);
    assertThat(resolved.notes()).extracting(Note::kind).contains(Note.Kind.STRAY_DATES);
  }

  @Test
  void aWeekThatTheExportEndsInIsNotLearnedAsAWholeOne() throws IOException {
    String sales =
        new DaySpan(LocalDate.parse("2024-01-01"), LocalDate.parse("2024-07-02"))
            .days()
            .filter(day -> day.getDayOfWeek().getValue() <= 5)
            .map(day -> day + ",a,10\n")
            .collect(Collectors.joining("", "date,item,quantity\n", ""));

    ResolvedProblem resolved = resolve("item: a", sales, "2024-07-09");

    assertThat(resolved.problem().period(2).demand()).isEqualTo(new Distribution.Normal(50, 0));
    assertThat(resolved.notes()).extracting(Note::kind).contains(Note.Kind.UNKNOWN_PERIODS);
  }

  @Test
  void aSheetOfOwnForecastsStandsOnlyForItsItemsAndPeriods() throws IOException {
    Files.writeString(folder.resolve("sales.csv"), SALES);
    Files.writeString(folder.resolve("own.csv"), "item,2024-02-05,2024-02-12\na,90,\nb,5,5\n");
    Path file =
        Files.writeString(
            folder.resolve("plant.yaml"),
            "{item: a, periods: 3, timing: decide_first, shortage: {backlog_cost: 2}, history: {file: sales.csv, forecast: own.csv}}");

    Problem problem = ProblemResolver.resolve(ProblemFile.read(file), Clock.systemUTC()).problem();

    assertThat(problem.periods())
        .extracting(period -> period.demand().mean())
        .containsExactly(40.0, 90.0, 40.0);
    assertThat(problem.afterHorizon())
        .extracting(period -> period.demand().mean())
        .containsExactly(40.0);
  }
}
