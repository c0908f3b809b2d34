package relot.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import relot.exports.sheets.SheetOptions;
import relot.model.input.DaySpan;

/** Reads the days on which a line is closed from a sheet or an iCalendar file. */
public final class ClosedDays {
  private static final Pattern FILE_NAME = Pattern.compile(".*\\.[A-Za-z]\\w+");

  private ClosedDays() {}

  /** The problem with each file that {@code calendar.closed} names replaced by its days. */
  public static Section readInto(Section root, Function<Field, SheetReference> sheets) {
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
        read(file.files().get(0), file.options())
            .forEach(span -> days.add(new Node.Scalar(entry.place(), span.toString(), false)));
      } else {
        days.add(entry.node());
      }
    }
    return root.with(
        "calendar", calendar.with("closed", new Node.Sequence(closed.get().place(), days)).tree());
  }

  /** In order, and apart. */
  public static List<DaySpan> read(Path file, SheetOptions options) {
    throw new UnsupportedOperationException();
  }
}
