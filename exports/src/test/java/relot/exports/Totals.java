package relot.exports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import relot.exports.reading.HistorySummary;
import relot.exports.sheets.SheetOptions;
import relot.exports.vocabulary.HistoryLine;
import relot.model.text.Words;

/** Reads exports as a user would name them, and sums their lines. */
final class Totals {
  final HistorySummary summary;
  final List<HistoryLine> lines = new ArrayList<>();

  /**
   * @param flags such as "skip Status=Void; columns item=Model", or null
   */
  Totals(List<Path> files, String flags) {
    this(files, optionsOf(flags));
  }

  Totals(List<Path> files, SheetOptions options) {
    try (var file = HistoryFile.open(new HistorySource(files, options))) {
      summary = file.read(ZoneId.of("America/New_York"), lines::add);
    }
  }

  static SheetOptions optionsOf(String flags) {
    var columns = new HashMap<String, String>();
    var settings = new HashMap<String, String>();
    var meanings = new HashMap<String, List<String>>();
    for (String flag : flags == null ? new String[0] : flags.split("; ", -1)) {
      String[] parts = flag.split(" ", 2);
      if (parts[0].equals("columns")) {
        columns.put(parts[1].split("=", 2)[0], parts[1].split("=", 2)[1]);
      } else {
        settings.put(parts[0], parts[1]);
        meanings.computeIfAbsent(parts[0], key -> new ArrayList<>()).add(parts[1]);
      }
    }
    return SheetOptions.parse(columns, settings).withMeanings(meanings);
  }

  /** No setting but the reading that this one confirms. */
  SheetOptions confirmed() {
    return SheetOptions.DETECT.withReading(summary.understood().reading());
  }

  /** With ~ for a line's end, and D1 to D9 for the first to ninth Friday of 2025. */
  static Path write(Path file, String text) throws IOException {
    String dated =
        Pattern.compile("\\bD(\\d)\\b")
            .matcher(text)
            .replaceAll(
                day ->
                    LocalDate.of(2024, 12, 27).plusWeeks(Long.parseLong(day.group(1))).toString());
    return Files.writeString(file, dated.replace('~', '\n'));
  }

  String notes() {
    return String.join("\n", summary.notes());
  }

  /** "A=120/3 B=20/0": each item's demand and returns. */
  @Override
  public String toString() {
    var sums = new TreeMap<String, double[]>();
    for (HistoryLine line : lines) {
      int at = List.of(HistoryLine.Kind.DEMAND, HistoryLine.Kind.RETURN).indexOf(line.kind());
      if (at >= 0 && !line.isCancelled()) {
        sums.computeIfAbsent(line.item(), item -> new double[2])[at] += line.quantity();
      }
    }
    return sums.entrySet().stream()
        .map(
            sum ->
                sum.getKey()
                    + "="
                    + Words.number(sum.getValue()[0])
                    + "/"
                    + Words.number(sum.getValue()[1]))
        .collect(Collectors.joining(" "));
  }
}
