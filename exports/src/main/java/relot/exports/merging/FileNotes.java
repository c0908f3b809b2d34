package relot.exports.merging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import relot.exports.reading.ExportReading;
import relot.model.text.Words;

/** What is said of each file of a history, kept short enough to read when there are thousands. */
final class FileNotes {
  /** Two years of monthly files. */
  private static final int MOST_ALIKE = 24;

  private FileNotes() {}

  /** A file is named if few before it were read in its way, or if it has bad rows. */
  static List<String> of(List<ExportReading> readings) {
    var notes = new ArrayList<String>();
    var filesByWay = new HashMap<String, Integer>();
    var unnamed = new ArrayList<ExportReading>();
    for (ExportReading reading : readings) {
      List<String> own = reading.notes();
      String way = String.join("", own).replace(reading.source(), "").replaceAll("[\\d,]", "");
      if (filesByWay.merge(way, 1, Integer::sum) <= MOST_ALIKE || reading.hasBadRows()) {
        notes.addAll(own);
      } else {
        unnamed.add(reading);
      }
    }
    if (!unnamed.isEmpty()) {
      notes.add(
          "Read in the same way: %s in %s."
              .formatted(
                  Words.count(unnamed.stream().mapToLong(ExportReading::rowCount).sum(), "row"),
                  Words.count(unnamed.size(), "more file")));
    }
    return notes;
  }

  static List<String> ofOverlaps(List<Overlap> overlaps) {
    List<String> all = overlaps.stream().flatMap(overlap -> overlap.note().stream()).toList();
    return all.size() <= MOST_ALIKE
        ? all
        : Stream.concat(
                all.stream().limit(MOST_ALIKE),
                Stream.of(
                    "Settled by the same rules: %s."
                        .formatted(Words.count(all.size() - MOST_ALIKE, "more overlap"))))
            .toList();
  }
}
