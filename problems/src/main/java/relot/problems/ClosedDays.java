package relot.problems;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.exports.sheets.FileErrors;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.text.Words;

/** Reads the days on which a line is closed from a sheet or an iCalendar file. */
public final class ClosedDays {
  private static final Pattern FILE_NAME = Pattern.compile(".*\\.[A-Za-z]\\w+");
  private static final Pattern ICALENDAR = Pattern.compile("(?i)\\uFEFF?\\s*+(BEGIN:VCALENDAR)");
  private static final int MOST_MEGABYTES = 5;

  private ClosedDays() {}

  /** The problem with each file that {@code calendar.closed} names replaced by its days. */
  public static Section readInto(
      Section root, Function<Field, SheetReference> sheets, Consumer<String> notes) {
    Section calendar = root.section("calendar");
    Optional<Field> closed = calendar.find("closed");
    if (closed.isEmpty()) {
      return root;
    }
    var days = new ArrayList<Node>();
    for (Field entry :
        closed.get().node() instanceof Node.Sequence
            ? closed.get().items("entry")
            : List.of(closed.get())) {
      if (closed.get().node() instanceof Node.Mapping
          || FILE_NAME.matcher(entry.text()).matches()) {
        SheetReference file = sheets.apply(entry);
        List<DaySpan> read = read(file.files().get(0), file.options());
        notes.accept(
            "%s: read %s: %s."
                .formatted(
                    file.files().get(0),
                    Words.count(read.stream().mapToLong(DaySpan::length).sum(), "closed day"),
                    Words.firstOf(read.stream().map(DaySpan::toString).toList())));
        read.forEach(span -> days.add(new Node.Scalar(entry.place(), span.toString(), false)));
      } else {
        days.add(entry.node());
      }
    }
    return root.with(
        "calendar", calendar.with("closed", new Node.Sequence(closed.get().place(), days)).tree());
  }

  /** In order, and apart. */
  public static List<DaySpan> read(Path file, SheetOptions options) {
    return read(file, options, LocalDate.now(ZoneOffset.UTC));
  }

  static List<DaySpan> read(Path file, SheetOptions options, LocalDate today) {
    List<DaySpan> closed;
    try {
      if (Files.size(file) > MOST_MEGABYTES << 20) {
        throw new InputException(
            "%s: the file is larger than the limit of %d MB for closed days. Export only the holidays and shutdowns."
                .formatted(file, MOST_MEGABYTES));
      }
      // An upload may have no name to tell by. Only an event's title can be beyond ASCII.
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      Matcher events = ICALENDAR.matcher(text);
      closed =
          DaySpan.merged(
              events.lookingAt()
                  ? ClosingEvents.read(file.toString(), text.substring(events.start(1)), today)
                  : ClosedSheet.read(file, options));
    } catch (IOException e) {
      throw FileErrors.unreadable(file, e);
    }
    if (closed.size() > PeriodCalendar.MOST_CLOSURES) {
      throw new InputException(
          "%s: the file has %,d closures, and the limit is %,d. Remove the oldest, and give days off in every week as working_days."
              .formatted(file, closed.size(), PeriodCalendar.MOST_CLOSURES));
    }
    return closed;
  }
}
