package relot.model.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.model.Timing;
import relot.model.line.Family;
import relot.problems.ItemMaster;

class MasterLinesTest {
  private static final String FILE = "periods: 4\ndemand: 1\n";
  private static final String OLD_TERMS =
      "periods: 6, timing: decide_first, capacity: 80, overtime: {limit: 8, cost: 60}, calendar: {period: week, working_days: 7, closed: [2027-01-01]}, families: {x: {setup_time: 3}}";
  private static final Map<String, String> LINES = Map.of("old", "{" + OLD_TERMS + "}");
  private static final Map<String, String> ITEMS =
      Map.of(
          "member", "{item: member, line: old, family: x, demand: 7, " + OLD_TERMS + "}",
          "single", "{item: single, periods: 9, timing: decide_first, demand: 8, capacity: 40}",
          "monthly", "{item: monthly, periods: 6, demand: 9, calendar: {period: month}}");

  @TempDir Path folder;

  @Test
  void aLineThatStandsKeepsItsTermsAndANewOneTakesTheFiles() throws IOException {
    List<Template> items =
        read(FILE + "capacity: 60", "item,line,family~a,old,x~b,new,~c,,~single,old,");

    assertThat(items).map(item -> item.line().orElse("")).containsExactly("old", "new", "", "old");
    assertThat(items)
        .map(item -> item.hours().capacity().get(0))
        .containsExactly(80.0, 60.0, 60.0, 80.0);
    assertThat(items).map(item -> item.periods().size()).containsExactly(6, 4, 4, 6);
    assertThat(items.get(0).ownFamily()).contains(new Family("x", 3, 0));
  }

  @Test
  void aNewLineBesidePlannedItemsMovesThemWithTheirFamiliesButNotTheirHours() throws IOException {
    List<Template> items = read("line: new\ncapacity: 60\ndemand: 1", "item~a~single~member");

    assertThat(items)
        .map(item -> LineDefinition.of(item).orElseThrow())
        .containsOnly(
            new LineDefinition(
                "new",
                PeriodCalendar.DEFAULT.withWorkingDays(5),
                9,
                Timing.DECIDE_FIRST,
                false,
                WorkingHours.of(List.of(60.0)),
                List.of(new Family("x", 3, 0)),
                Optional.empty()));
    assertThat(items)
        .map(item -> item.periods().get(0).demand().mean())
        .containsExactly(1.0, 8.0, 7.0);
    assertThat(items.get(2).family()).contains("x");
  }

  @Test
  void aFileThatNamesALineThatStandsSetsItsHoursForOldItemsAndNew() throws IOException {
    assertThat(read("line: old\ncapacity: 90\ndemand: 1", "item~member~a"))
        .map(Template::hours)
        .containsOnly(new WorkingHours(List.of(90.0), List.of(), List.of(8.0), List.of(60.0)));
  }

  @Test
  void aFileThatNamesNoLineLeavesAPlannedItemOnItsOwn() throws IOException {
    Template item = read(FILE + "capacity: 60", "item,line,family~member,,").get(0);

    assertThat(item)
        .isEqualTo(
            ProblemFile.parseItem(
                    "p", ITEMS.get("member").getBytes(UTF_8), line -> Optional.empty())
                .template());
  }

  @Test
  void aFamilyColumnMakesFreeFamiliesOnALineWithNoneAndIsPassedOverOffALine() throws IOException {
    ProblemFile file = parse(FILE, "item,line,family~a,new,y~b,new,z~c,new,~d,,y");

    assertThat(file.items())
        .map(item -> item.template().family().orElse(""))
        .containsExactly("y", "z", "", "");
    assertThat(file.items().get(2).template().families())
        .containsExactly(new Family("y", 0, 0), new Family("z", 0, 0));
    assertThat(file.notes())
        .anyMatch(note -> note.startsWith("The families of new have no changeover"))
        .anyMatch(note -> note.contains("passed over"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          item,line,family~a,old,x~b,old,X | m.csv:3: family is 'X', which the line does not have
          item,line,capacity~a,new,5       | m.csv:2: capacity is set for 'a'
          item,line~monthly,old            | m.csv:2: line 'old' is planned each week, but 'monthly' has its costs for each month
          item,line~single,new~monthly,new | m.csv:3: line 'new' is planned each week
          """)
  void aFaultNamesItsRow(String sheet, String message) {
    assertThatThrownBy(() -> parse(FILE, sheet))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {x: {}}                | p:5: family is 'y', which the line does not have. Give one of
          [y]                    | p:4: families is a list. Give each family by its name
          {y: 3}                 | p:4: families.y is '3'. Give a section with setup_time or setup_cost
          {y: {setup_tme: 3}}    | p:4: unknown key 'setup_tme' in families.y. Did you mean setup_time?
          {y: {setup_cost: -1}}  | p:4: families.y.setup_cost is '-1'
          """)
  void aFaultOfTheFamiliesNamesItsLine(String families, String message) {
    assertThatThrownBy(
            () ->
                ProblemFile.parse(
                    "p",
                    FILE
                        + "line: l\nfamilies: %s\nitems: [{item: a, family: y}]"
                            .formatted(families)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  private List<Template> read(String keys, String sheet) throws IOException {
    return parse(keys, sheet).items().stream().map(ProblemFile::template).toList();
  }

  private ProblemFile parse(String keys, String sheet) throws IOException {
    return ProblemFile.parseItems(
            "p",
            keys.getBytes(UTF_8),
            Optional.of(Files.writeString(folder.resolve("m.csv"), sheet.replace('~', '\n'))),
            SheetOptions.DETECT,
            new ItemMaster.Standing<>(
                name -> Optional.ofNullable(ITEMS.get(name)),
                name -> Optional.ofNullable(LINES.get(name))))
        .live();
  }
}
