package relot.problems;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;

/** What a planner's own heading in an item master may mean. A guess is only ever offered. */
final class MasterHeadings {
  /** Parts a key from its unit, as in {@code manufacturing.unit_time in minutes}. */
  static final String IN = " in ";

  private static final Pattern OF_RETURNS =
      Pattern.compile("reman|remak|refurb|rebuil|repair|core|return");
  private static final Pattern SPAN = Pattern.compile("(work\\w* ?)?(day|week|month)");
  private static final String MINUTES = "(?=.*(minute|\\bmins?\\b(?!.*(lot|qty|order))))";
  private static final String SETUP = "(?=.*(set.?up|change.?over))";

  /** {@code sign} is looked for in a heading, and the first meaning that it fits is the guess. */
  private record Meaning(String key, String text, String sign) {}

  private static final List<Meaning> OF_AN_OPERATION =
      List.of(
          new Meaning("setup_time in minutes", "minutes for a setup", SETUP + MINUTES),
          new Meaning("setup_time", "hours for a setup", SETUP + "(?=.*(time|hour|hrs|\\bh\\b))"),
          new Meaning("setup_cost", "cost of a setup", SETUP),
          new Meaning("lead_time in days", "lead time in days", "lead(?!.*work).*day"),
          new Meaning("lead_time in working days", "lead time in working days", "lead.*work"),
          new Meaning("lead_time in weeks", "lead time in weeks", "lead.*(week|wk)"),
          new Meaning("lead_time", "lead time in the periods that are planned", "lead"),
          new Meaning("min_lot", "smallest lot", "moq|min.*(lot|batch|order)"),
          new Meaning(
              "unit_time in minutes",
              "minutes for one unit",
              MINUTES + "(?=.*(unit|piece|cycle|run))"),
          new Meaning(
              "unit_time",
              "hours for one unit",
              "(unit|cycle|run).*(time|hour)|(hour|hrs|time).*(unit|piece)"),
          new Meaning("lot_multiple", "lots in multiples of", "multiple|pack|pallet|rounding"),
          new Meaning(
              "unit_cost", "cost of one unit", "^(?!.*(hold|carry|back|late|lost|scrap)).*cost"));

  private static final List<Meaning> OF_STOCK =
      List.of(
          new Meaning(
              "line", "The line that it is made on", "^(production|assembly)?\\W*line$|work.?cent"),
          new Meaning("family", "Its family, which shares a changeover", "family"),
          new Meaning("opening_stock.returns", "Returns on hand", "(core|return).*(hand|stock)"),
          new Meaning(
              "opening_stock.serviceable",
              "In stock",
              "on.?hand|in.?stock|^(current )?(stock|inventory)$"),
          new Meaning(
              "holding_cost.returns",
              "Holding one return for a period",
              "(?=.*(hold|carry))(?=.*(core|return))"),
          new Meaning("holding_cost.serviceable", "Holding one unit for a period", "hold|carry"),
          new Meaning(
              "shortage.backlog_cost", "Cost of one unit a period late", "(back|late).*cost"),
          new Meaning("shortage.lost_sale_cost", "Cost of one lost sale", "lost"),
          new Meaning("shortage.fill_rate", "Share served on time, as 0.98", "fill.?rate"),
          new Meaning(
              "disposal.unit_cost", "Cost of scrapping one return", "(scrap|dispos).*cost"));

  private MasterHeadings() {}

  /** The likeliest answer comes first, which for most headings is to pass the column over. */
  static Question about(String heading, int column) {
    String plain = heading.toLowerCase(Locale.ROOT);
    var meanings = new ArrayList<>(OF_STOCK);
    List<String> sections =
        OF_RETURNS.matcher(plain).find()
            ? List.of("remanufacturing", "manufacturing")
            : List.of("manufacturing", "remanufacturing");
    for (String section : sections) {
      String name = section.equals("manufacturing") ? "Making: " : "Remanufacturing: ";
      OF_AN_OPERATION.forEach(
          each -> meanings.add(new Meaning(section + "." + each.key, name + each.text, each.sign)));
    }
    Optional<Meaning> guess =
        meanings.stream()
            .filter(each -> Pattern.compile(each.sign).matcher(plain).find())
            .findFirst();
    var answers = new ArrayList<Answer>();
    answers.add(
        new Answer(
            "Something else: pass it over", "columns", "#%d=%s".formatted(column + 1, heading)));
    meanings.stream()
        .sorted(Comparator.comparing(Meaning::text))
        .forEach(
            each ->
                answers.add(
                    guess.equals(Optional.of(each)) ? 0 : answers.size(),
                    new Answer(each.text, "columns", each.key + "=" + heading)));
    return new Question(heading, answers);
  }

  /** The days, weeks or months that a heading such as "Lead time (days)" names. */
  static Optional<String> spanIn(String heading) {
    Matcher span = SPAN.matcher(heading.toLowerCase(Locale.ROOT));
    return span.find()
        ? Optional.of((span.group(1) == null ? "" : "working ") + span.group(2) + "s")
        : Optional.empty();
  }
}
