package relot.planning.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Distribution;
import relot.model.Period;
import relot.model.input.PeriodCalendar;
import relot.model.input.ProblemFile;
import relot.model.notes.Note;

class ReturnsFollowSalesTest {
  private static final Path CASES = Path.of("src/test/resources/cases").toAbsolutePath();
  private static final String COSTS =
      "periods: 13\ntiming: decide_first\nshortage: {backlog_cost: 2}\n";
  private static final String STATED = "returns_from_sales: {share: 70%, delay: 3 to 9 weeks}\n";

  @TempDir Path folder;

  @Test
  void theNextFourWeeksAreWithinEightPercentOfTheTrueMeans() throws IOException {
    History history = history("returns-follow-sales.csv", "2027-01-01");
    double error = 0;
    double total = 0;
    for (String line :
        Files.readAllLines(CASES.resolve("returns-follow-sales-expected.csv")).subList(1, 25)) {
      String[] cells = line.split(",", -1);
      ItemForecast forecast = ItemForecast.of(history, cells[0], 4, 0);
      for (int week = 0; week < 4; week++) {
        double truth = Double.parseDouble(cells[week + 1]);
        error += Math.abs(forecast.periods().get(week).returns().mean() - truth);
        total += truth;
      }
    }

    assertThat(error / total).isLessThan(0.08);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2027-01-01", "2027-01-04", "2027-01-11", "2027-01-18"})
  void aNewItemsReturnsLevelOffBelowItsSales(String today) throws IOException {
    ItemForecast forecast = ItemForecast.of(history("new-item-returns.csv", today), "NEW", 13, 0);

    assertThat(forecast.periods().get(12).returns().mean()).isBetween(30.0, 50.0);
  }

  @Test
  void saysWhatItLearned() throws IOException {
    assertThat(Note.inWords(resolve("history: sales.csv", this::halfBack).notes()))
        .anyMatch(
            note ->
                note.matches(
                    "Returns follow sales: about 50% come back, mostly after 3 to [56] weeks."))
        .noneMatch(note -> note.startsWith("Returns:"));
  }

  @Test
  void aPromotionBringsItsShareBackLaterAndOnlyOnce() throws IOException {
    ResolvedProblem usual = resolve("history: sales.csv", this::halfBack);
    Files.writeString(
        folder.resolve("own.csv"), "item,%s,%s\na,,1000\n".formatted(monday(60), monday(61)));
    ResolvedProblem promoted =
        resolve("history: {file: sales.csv, forecast: own.csv}", this::halfBack);

    double extra = 1000 - usual.problem().period(1).demand().mean();
    assertThat(returnsIn(promoted, 0, 3)).isCloseTo(returnsIn(usual, 0, 3), within(3.0));
    assertThat(returnsIn(promoted, 3, 13) - returnsIn(usual, 3, 13))
        .isCloseTo(extra / 2, within(15.0));
    assertThat(promoted.problem().afterHorizon()).isEqualTo(usual.problem().afterHorizon());
    Period later = usual.problem().afterHorizon().get(0);
    assertThat(later.returns().mean()).isCloseTo(later.demand().mean() / 2, within(2.0));
  }

  @Test
  void aPhaseOutEndsTheReturnsOneDelayLater() throws IOException {
    ResolvedProblem ended = resolve("history: sales.csv\ndemand: 0", this::halfBack);

    assertThat(ended.problem().period(0).returns().mean()).isGreaterThan(100);
    assertThat(ended.problem().period(9).returns()).isEqualTo(Distribution.ZERO);
  }

  @Test
  void givenReturnsComeBeforeWhatIsLearnedOrStated() throws IOException {
    for (String stated : List.of("", STATED)) {
      ResolvedProblem resolved = resolve(stated + "history: sales.csv\nreturns: 7", this::halfBack);

      assertThat(resolved.problem().periods())
          .map(Period::returns)
          .containsOnly(new Distribution.Known(7));
      assertThat(Note.inWords(resolved.notes())).noneMatch(note -> note.contains("come back"));
    }
  }

  @Test
  void returnsThatIgnoreTheSalesKeepTheirOwnForecast() throws IOException {
    ResolvedProblem resolved = resolve("history: sales.csv", week -> 20);

    assertThat(resolved.problem().periods())
        .map(Period::returns)
        .containsOnly(new Distribution.Normal(20, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "50%, 3 to 5 weeks, true, ",
    "90%, 3 to 5 weeks, true, RETURNS_FOLLOW_OTHERWISE",
    "50%, 10 to 20 weeks, true, RETURNS_FOLLOW_OTHERWISE",
    "50%, 3 to 5 weeks, false, RETURNS_NOT_AS_STATED"
  })
  void statedFiguresStandButAreDoubtedIfTheHistoryDisagrees(
      String share, String delay, boolean follows, Note.Kind doubt) throws IOException {
    ResolvedProblem resolved =
        resolve(
            "history: sales.csv\ndemand: 100\nreturns_from_sales: {share: %s, delay: %s}"
                .formatted(share, delay),
            follows ? this::halfBack : week -> 2);

    assertThat(resolved.problem().afterHorizon().get(0).returns().mean() + "%")
        .isEqualTo(share.replace("%", ".0%"));
    assertThat(resolved.notes())
        .map(Note::kind)
        .filteredOn(
            kind -> kind.name().startsWith("RETURNS_") && kind != Note.Kind.RETURNS_AS_STATED)
        .isEqualTo(doubt == null ? List.of() : List.of(doubt));
  }

  @Test
  void aMastersItemWithNoHistoryStartsWithNoCoresOut() throws IOException {
    ProblemFile master =
        file(
            "history: sales.csv\nitems: [a, {item: new, demand: 100, %s}]"
                .formatted(STATED.strip()),
            this::halfBack);

    ResolvedProblem item =
        ProblemResolver.resolveItems(master, List.of("new"), on("2027-01-01")).items().get(0);

    assertThat(item.problem().period(0).returns().mean()).isLessThan(0.1);
    assertThat(item.problem().period(12).returns().mean()).isBetween(66.0, 70.0);
    assertThat(item.notes()).map(Note::kind).contains(Note.Kind.NO_EARLIER_SALES);
  }

  @Test
  void fourInFiveOfAOneOffProblemsReturnsComeWithinTheStatedDelay() {
    ProblemFile file =
        ProblemFile.parse(
            "test",
            COSTS.replace("13", "200")
                + STATED
                + "calendar: {period: day, working_days: 7}\ndemand: [1000%s]"
                    .formatted(", 0".repeat(199)));

    ResolvedProblem resolved = ResolvedProblem.stated(file);

    assertThat(returnsIn(resolved, 0, 200)).isCloseTo(700, within(0.5));
    // The sale is at noon on average, so its 21 days end in the middle of the 22nd.
    assertThat((returnsIn(resolved, 0, 21) + returnsIn(resolved, 0, 22)) / 2)
        .isCloseTo(70, within(4.0));
    assertThat(returnsIn(resolved, 64, 200)).isCloseTo(70, within(4.0));
    assertThatThrownBy(file::problem).hasMessageContaining("this needs stated returns");
  }

  @Test
  void aPlanThatAllowsNoShortageCountsOnNoneOfThem() throws IOException {
    Path file = folder.resolve("plant.yaml");
    file("", this::halfBack);
    Files.writeString(file, "periods: 3\ndemand: 100\nhistory: sales.csv\n" + STATED);

    ResolvedProblem resolved = ProblemResolver.resolve(ProblemFile.read(file), on("2027-01-01"));

    assertThat(returnsIn(resolved, 0, 3)).isZero();
    assertThat(resolved.notes()).map(Note::kind).contains(Note.Kind.RETURNS_NOT_RELIED_ON);
  }

  @Test
  void knownDataTakesThemAtTheirMeansInWholeUnits() {
    String plant = "periods: 30\ndemand: [1000%s]\n".formatted(", 0".repeat(29)) + STATED;

    ResolvedProblem known = ResolvedProblem.stated(ProblemFile.parse("test", plant));
    ResolvedProblem random =
        ResolvedProblem.stated(ProblemFile.parse("test", plant + "shortage: {backlog_cost: 2}"));

    assertThat(known.problem().isKnown()).isTrue();
    assertThat(random.problem().isKnown()).isFalse();
    assertThat(known.problem().periods()).allMatch(period -> period.returns().mean() % 1 == 0);
    assertThat(returnsIn(known, 0, 30)).isBetween(699.0, 700.0);
    assertThat(returnsIn(random.asKnownData(), 0, 6)).isEqualTo(returnsIn(known, 0, 6));
    assertThat(known.notes()).map(Note::kind).contains(Note.Kind.RETURNS_AT_MEAN);
  }

  /** 100 a week, and 300 in two weeks of every eleven. */
  private static int promoted(int week) {
    return Math.floorMod(week, 11) < 2 ? 300 : 100;
  }

  /** Half come back, evenly in the third, fourth and fifth week after. */
  private int halfBack(int week) {
    return IntStream.of(3, 4, 5).map(lag -> promoted(week - lag)).sum() / 6;
  }

  private static double returnsIn(ResolvedProblem resolved, int from, int to) {
    return resolved.problem().periods().subList(from, to).stream()
        .mapToDouble(period -> period.returns().mean())
        .sum();
  }

  private ResolvedProblem resolve(String keys, IntUnaryOperator returns) throws IOException {
    return ProblemResolver.resolve(file(keys, returns), on("2027-01-01"));
  }

  /** Beside 60 weeks of history. */
  private ProblemFile file(String keys, IntUnaryOperator returns) throws IOException {
    Files.writeString(
        folder.resolve("sales.csv"),
        IntStream.range(0, 60)
            .mapToObj(
                week ->
                    "%s,a,%d,%d\n"
                        .formatted(monday(week), promoted(week), returns.applyAsInt(week)))
            .collect(Collectors.joining("", "week,item,demand,returns\n", "")));
    return ProblemFile.read(Files.writeString(folder.resolve("plant.yaml"), COSTS + keys));
  }

  private History history(String name, String today) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("case.yaml"), COSTS + "history: '%s'".formatted(CASES.resolve(name)));
    return History.read(
        ProblemFile.read(file).history().orElseThrow(), PeriodCalendar.DEFAULT, on(today));
  }

  private static LocalDate monday(int week) {
    return LocalDate.parse("2025-01-06").plusWeeks(week);
  }

  private static Clock on(String day) {
    return Clock.fixed(Instant.parse(day + "T12:00:00Z"), ZoneOffset.UTC);
  }
}
