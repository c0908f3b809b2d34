package relot.problems;

import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.SourceLine;
import relot.model.InputException;
import relot.model.text.Words;
import relot.problems.units.Dimension;

/** The column of a table or a master that gives a key. */
record KeyColumn(String key, Dimension dimension, String heading, SourceLine header) {
  /** Asks for its unit. The user types one in place of the last answer's ellipsis. */
  Question question() {
    return new Question(
        "What is the unit of %s?".formatted(Words.quoted(heading)),
        Stream.concat(dimension.usualUnits().stream(), Stream.of("…"))
            .map(unit -> new Answer(inWords(unit), "columns", setting(unit) + "=" + heading))
            .toList());
  }

  /** The error that asks for its unit, and for those of further columns. */
  InputException doubt(String finding, Question... further) {
    return Ambiguity.raised(
        header.error(Words.quoted(heading) + " " + finding),
        "Put its unit in the heading, or give it beside the sheet's file, as in columns: {%s: %s}. It may be %s."
            .formatted(
                setting(dimension.usualUnits().get(0)),
                Words.quoted(heading),
                Words.either(dimension.usualUnits())),
        Stream.concat(Stream.of(question()), Stream.of(further)).toArray(Question[]::new));
  }

  private String setting(String unit) {
    return key + ColumnSettings.IN + unit;
  }

  private static String inWords(String unit) {
    return unit.replace("…", "another unit:")
        .replaceFirst("^8 hours", "shifts of 8 hours")
        .replaceFirst("^share(.*)", "share$1, where 0.25 is 25%")
        .replaceFirst("^%(?= )", "% of the unit cost");
  }
}
