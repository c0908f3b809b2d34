package relot.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.model.Period;
import relot.model.input.DaySpan;
import relot.model.input.ProblemFile;

class ClosedDaysTest {
  private static final LocalDate TODAY = LocalDate.of(2026, 12, 1);

  @TempDir Path folder;

  /** A tilde ends a line. */
  private String read(String text, SheetOptions options) throws IOException {
    Path file = Files.writeString(folder.resolve("days"), text.replace("~", "\n"));
    return ClosedDays.read(file, options, TODAY).stream()
        .map(DaySpan::toString)
        .collect(Collectors.joining(" "));
  }

  private String read(String text) throws IOException {
    return read(text, SheetOptions.DETECT);
  }

  private static String calendar(String head, String... events) {
    return Stream.of(events)
        .map(event -> "BEGIN:VEVENT~" + event + "~END:VEVENT~")
        .collect(Collectors.joining("", "BEGIN:VCALENDAR~VERSION:2.0~" + head, "END:VCALENDAR~"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2027-01-01~2027-01-02~2027-05-01 | 2027-01-01/2027-01-02 2027-05-01
      New Year,2027-01-01~Total shutdown,2027-08-02 | 2027-01-01 2027-08-02
      2027-08-02,2027-08-15,Summer~2027-01-01,,New Year | 2027-01-01 2027-08-02/2027-08-15
      Holidays 2026/2027~~Day,Date,Entered~Friday,01/01/2027,2026-11-03~Monday,29/03/2027,2026-11-03 | 2027-01-01 2027-03-29
      Name;Von;Bis~Sommer;02.08.2027;15.08.2027~Neujahr;01.01.2027;- | 2027-01-01 2027-08-02/2027-08-15
      Start date,End date~8/2/2027,8/15/2027 | 2027-08-02/2027-08-15
      Jour férié,Nom~14 juillet 2027,Fête nationale | 2027-07-14
      closed~2027-08-02/2027-08-15~24 Dec 2027 - 31 Dec 2027 | 2027-08-02/2027-08-15 2027-12-24/2027-12-31
      date~2027-W31 | 2027-08-02/2027-08-08
      date~46388 | 2027-01-01
      date~2027-01-01T00:00:00+01:00 | 2027-01-01
      """)
  void readsASheet(String sheet, String closed) throws IOException {
    assertThat(read(sheet)).isEqualTo(closed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      date~01/05/2027~03/10/2027 | days:2: date is '01/05/2027', which is ambiguous
      date~2027-01-01~2027-02-30 | days:3: date is '2027-02-30'
      2027-02-30~2027-05-01 | days:1: column 1 is '2027-02-30'
      date,name~2027-01-01,New Year~,Easter | days:3: date is empty
      date~Dec 25 | days:2: date is 'Dec 25'. Give the day, month and year
      from,through~2027-08-15,2027-08-02 | days:2: this row ends on 2027-08-02
      from,through~2027-08-02,2028-08-15 | days:2: this row closes the line for 380 days
      from,through~2027-08-02,mid August | days:2: through is 'mid August'
      from,reopens~2027-08-02,2027-08-16 | could each hold the closed days
      Plant A,Plant B~2027-08-02,2027-08-16 | could each hold the closed days
      Subject,Start Date,End Date,All day event~Summer,8/2/2027,8/16/2027,True | Save the calendar as an .ics file
      item,cost~pump,3 | no column holds dates
      date | there are no rows
      """)
  void refusesASheet(String sheet, String message) {
    assertThatThrownBy(() -> read(sheet))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aProblemFileNamesFilesBesideDates() throws IOException {
    Files.writeString(folder.resolve("days.csv"), "2027-03-05");
    Path problem =
        Files.writeString(
            folder.resolve("pump.yaml"),
            "{periods: 2, demand: 1, capacity: 80, calendar: {start: 2027-03-01, closed: [days.csv, 2027-03-08/2027-03-09]}}");

    ProblemFile file = ProblemFile.read(problem);

    assertThat(file.problem().periods()).map(Period::capacity).containsExactly(64.0, 48.0);
    assertThat(file.notes()).anyMatch(note -> note.endsWith("read 1 closed day: 2027-03-05."));
  }

  @Test
  void followsTheSettings() throws IOException {
    var options = SheetOptions.parse(Map.of("date", "Plant B"), Map.of("date_order", "mdy"));
    assertThat(read("Plant A,Plant B~01/05/2027,02/05/2027", options)).isEqualTo("2027-02-05");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      DTSTART;VALUE=DATE:20270802~DTEND;VALUE=DATE:20270816 | 2027-08-02/2027-08-15
      DTSTART;VALUE=DATE:20270101 | 2027-01-01
      DTSTART;VALUE=DATE:20270802~DURATION:P2W | 2027-08-02/2027-08-15
      DTSTART;TZID="W. Europe Standard Time":20270501T000000~DTEND;TZID="W. Europe Standard Time":20270502T000000 | 2027-05-01
      DTSTART:20270730T140000~DTEND:20270803T060000 | 2027-07-31/2027-08-02
      DTSTART:20270501T000000~DTEND:20270501T235900 | 2027-05-01
      DTSTART;VALUE=DATE:20291225~RRULE:FREQ=YEARLY~EXDATE;VALUE=DATE:20301225 | 2029-12-25 2031-12-25
      DTSTART;VALUE=DATE:20261126~RRULE:FREQ=YEARLY;COUNT=2;BYDAY=TH;BYMONTH=11;BYSETPOS=4 | 2026-11-26 2027-11-25
      DTSTART;VALUE=DATE:20261225~RRULE:FREQ=YEARLY;UNTIL=20271224T230000Z;BYMONTHDAY=25;BYMONTH=12 | 2026-12-25 2027-12-25
      DTSTART;VALUE=DATE:20270104~RRULE:FREQ=DAILY;UNTIL=20270106T235959Z | 2027-01-04/2027-01-06
      DTSTART;VALUE=DATE:20100501~RRULE:FREQ=YEARLY;UNTIL=20240501 | 2010-05-01 2023-05-01 2024-05-01
      DTSTART;VALUE=DATE:20270326~RDATE;VALUE=DATE:20280414,2029~ 0330 | 2027-03-26 2028-04-14 2029-03-30
      DTSTART;VALUE=DATE:20270101~BEGIN:VALARM~DURATION:P9D~END:VALARM | 2027-01-01
      """)
  void readsAnEvent(String event, String closed) throws IOException {
    assertThat(read(calendar("", event))).isEqualTo(closed);
  }

  @Test
  void leavesOutMeetingsAndWhatWasCancelledOrMoved() throws IOException {
    String google =
        calendar(
            "X-WR-TIMEZONE:Europe/Berlin~BEGIN:VTIMEZONE~TZID:Europe/Berlin~BEGIN:STANDARD~DTSTART:19701025T030000~END:STANDARD~END:VTIMEZONE~",
            "DTSTART:20270301T090000Z~DTEND:20270301T100000Z~RRULE:FREQ=DAILY",
            "DTSTART:20270430T220000Z~DTEND:20270501T220000Z",
            "DTSTART;VALUE=DATE:20270601~STATUS:CANCELLED",
            "UID:count~DTSTART;VALUE=DATE:20270104~RRULE:FREQ=YEARLY;COUNT=3",
            "UID:count~RECURRENCE-ID;VALUE=DATE:20280104~DTSTART;VALUE=DATE:20280110",
            "UID:count~RECURRENCE-ID;VALUE=DATE:20290104~DTSTART;VALUE=DATE:20290104~STATUS:CANCELLED");
    assertThat(read("\uFEFF" + google + calendar("", "DTSTART:20291224")))
        .isEqualTo("2027-01-04 2027-05-01 2028-01-10 2029-12-24");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SUMMARY:Audit~DTSTART;VALUE=DATE:20270230 | the event 'Audit' (DTSTART '20270230') has the date
      DTSTART:20270802~DTEND:20270801 | ends before it begins
      DTSTART:20270802~DTEND:20280816 | closes the line for 380 days
      DTSTART:20270802~DURATION:long | has the duration 'long'
      DTSTART:20270430T220000Z~DTEND:20270501T220000Z | names no time zone
      DTSTART:20270802~RRULE:FREQ=SECONDLY | repeats within a day
      DTSTART:20270802~RRULE:FREQ=OFTEN | cannot be read
      DTSTART:20230101~RRULE:FREQ=DAILY;INTERVAL=2 | the limit is 1,000
      DTSTART:20270301T090000~DTEND:20270301T100000 | no event in the calendar lasts a whole day
      """)
  void refusesAnEvent(String event, String message) {
    assertThatThrownBy(() -> read(calendar("", event)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesACalendarThatIsCutShort() {
    String whole = calendar("", "DTSTART:20270101", "DTSTART:20270501");
    assertThatThrownBy(() -> read(whole.substring(0, whole.lastIndexOf("END:VEVENT"))))
        .hasMessageContaining("cut short after 1 event");
  }

  @Test
  void refusesFilesPastTheLimits() {
    assertThatThrownBy(() -> read("2027-01-01~".repeat(10_001)))
        .hasMessageContaining("10,000 rows");
    assertThatThrownBy(() -> read("2027-01-01~".repeat(500_000))).hasMessageContaining("5 MB");
    assertThatThrownBy(() -> read("BEGIN:VCALENDAR~" + "BEGIN:VEVENT~".repeat(50_000)))
        .hasMessageContaining("the calendar is damaged");
    String[] rules =
        Collections.nCopies(501, "DTSTART:20310101~RRULE:FREQ=YEARLY").toArray(String[]::new);
    assertThatThrownBy(() -> read(calendar("", rules)))
        .hasMessageContaining("500 repeating events");
  }
}
