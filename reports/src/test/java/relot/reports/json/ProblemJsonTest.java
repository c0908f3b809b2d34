package relot.reports.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.problems.Keys;
import relot.problems.PeriodKey;

class ProblemJsonTest {
  private static final List<String> UNUSUAL =
      List.of(
          "{item: '007', periods: 2, demand: {discrete: {values: [[1, 2], [3]], probabilities: [[0.25, 0.75], [1]]}}, shortage: {lost_sale_cost: [3, 0.00001]}}",
          "{item: 'null', periods: 3, demand: [0.1, 2, 3e14], capacity: [unlimited, 9, 0], manufacturing: {firm_lots: [null, 4], min_lot: [0, 2, 0]}, whole_units: false, seed: -9007199254740993}",
          "{item: '\"a\\\\b\": 😀 #', periods: 1, returns: {negative_binomial: {mean: 2, sd: 3}}, shortage: {fill_rate: 0.9}, first_period: {returns: 0}, after_horizon: stop}",
          "{periods: 4, demand: 9, replaces: '0042', ends: 2027-02-26, calendar: {start: 2027-01-04}, returns_from_sales: {share: 70%, delay: 3 to 9 weeks}, manufacturing: {yield: 97%}, remanufacturing: {yield: [0.8, 1, 0.7, 0.7]}, core_purchase: {unit_cost: 25, limit: 15, lead_time: 2}}",
          "{periods: 1, calendar: {period: month, start: 2026-03-01, zone: Asia/Kolkata, working_days: 6}, production: reported, study: true, scenarios: 7, receipts: [0, 5]}",
          "{line: l, periods: 2, items: [{item: a, family: 1.5 kW}, b], families: {1.5 kW: {setup_time: 3, setup_cost: 270}, 'null': {}}, capacity: [75, 0, 75], overtime: {limit: [8, 0], cost: 60}, manufacturing: {lead_time: 6 working days}}",
          "{periods: 9, calendar: {period: day, working_days: 4, closed: [2027-08-02/2027-08-15, 2027-01-01]}, capacity: 8, capacity_changes: [{from: 2027-03-01, through: 2027-03-14, capacity: unlimited}, {from: 2027-03-02, through: 2027-03-02, capacity: 0}], remanufacturing: {lead_time: 2 working days}}");

  static Stream<Template> templates() throws IOException {
    try (Stream<Path> examples = Files.list(Path.of("../examples"))) {
      return Stream.concat(
          examples.filter(path -> path.toString().endsWith(".yaml")).map(ProblemFile::read),
          Stream.concat(UNUSUAL.stream(), Stream.of(withEveryPeriodKey()))
              .map(yaml -> ProblemFile.parse("test", yaml)))
          .flatMap(file -> file.items().isEmpty() ? Stream.of(file) : file.items().stream())
          .map(ProblemFile::template)
          .toList()
          .stream();
    }
  }

  private static String withEveryPeriodKey() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("periods", 1);
    PeriodKey.OF_PERIOD.forEach(
        key ->
            (key.section().isEmpty() ? json : json.withObjectProperty(key.section()))
                .put(key.name(), 1));
    PeriodKey.OF_OPERATION.forEach(
        key -> json.withObjectProperty("manufacturing").put(key.name(), 1));
    return json.toString();
  }

  /** An edit in the dashboard would drop, in silence, a key that is not written. */
  @Test
  void everyKeyThatNamesNoFileIsWritten() throws IOException {
    List<ObjectNode> written = templates().map(ProblemJson::of).toList();
    Stream<String> paths =
        Keys.of("").stream()
            .filter(key -> !List.of("table", "history", "items").contains(key))
            .flatMap(
                key ->
                    Keys.of(key).isEmpty() || key.equals("returns")
                        ? Stream.of("/" + key)
                        : Keys.of(key).stream()
                            .map(
                                inner ->
                                    "/"
                                        + key.replace("remanu", "manu")
                                            .replace("_changes", "_changes/0")
                                        + "/"
                                        + inner));
    assertThat(paths)
        .allSatisfy(
            path -> assertThat(written).as(path).anyMatch(json -> !json.at(path).isMissingNode()));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("templates")
  void whatIsWrittenReadsBackTheSame(Template template) {
    assertThat(
            ProblemFile.parseItem(
                    "written",
                    ProblemJson.of(template).toString().getBytes(UTF_8),
                    line -> Optional.empty())
                .template())
        .isEqualTo(template);
  }
}
