package relot.problems;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;

/** What a planner's own heading in an item master may mean. A guess is only ever offered. */
final class MasterHeadings {
  private static final Pattern OF_RETURNS =
      Pattern.compile("reman|remak|refurb|rebuil|repair|core|return|recovery|^\\W*yield");
  private static final String TIME =
      "(?=.*(time|hour|hrs|minute|second|shift|\\b(h|s|secs?|mins?)\\b(?!.*(lot|qty|order))))";
  private static final String BUYING =
      "^(?=.*(broker|core.*(buy|purchas)|(buy|bought|purchas).*core))";
  private static final String SETUP = "(?=.*(set.?up|change.?over))";

  /** {@code sign} is looked for in a heading, and the first meaning that it fits is the guess. */
  private record Meaning(String key, String text, String sign) {}

  private static final List<Meaning> OF_AN_OPERATION =
      List.of(
          new Meaning("setup_time", "time for a setup", SETUP + "(?!.*cost)" + TIME),
          new Meaning("setup_cost", "cost of a setup", SETUP),
          new Meaning("lead_time", "lead time", "lead"),
          new Meaning("yield", "share that comes out good", "yield|recovery rate"),
          new Meaning("min_lot", "smallest lot", "moq|min.*(lot|batch|order)"),
          new Meaning(
              "unit_time",
              "time for one unit, or speed",
              "^(?!.*cost)("
                  + TIME
                  + "(?=.*(unit|piece|pcs|cycle|run|10*0))|.*(speed|run rate|\\b[up]ph\\b))"),
          new Meaning("lot_multiple", "lots in multiples of", "multiple|pack|pallet|rounding"),
          new Meaning(
              "unit_cost", "cost of one unit", "^(?!.*(hold|carry|back|late|lost|scrap)).*cost"));

  private static final List<Meaning> OF_STOCK =
      List.of(
          new Meaning(
              "line", "The line that it is made on", "^(production|assembly)?\\W*line$|work.?cent"),
          new Meaning(
              "core_purchase.lead_time", "Buying cores: lead time", BUYING + ".*(lead|delivery)"),
          new Meaning(
              "core_purchase.limit",
              "Buying cores: the most in a period",
              BUYING + ".*(limit|max|availab)"),
          new Meaning(
              "core_purchase.unit_cost",
              "Buying cores: price of one",
              BUYING + ".*(price|cost)|core.*price|price.*core"),
          new Meaning("core_purchase.on_order", "Buying cores: on order", "core.*on.?order"),
          new Meaning(
              "replaces",
              "The older item that it replaces",
              "replaces|supersedes|predecessor|old (item|part)"),
          new Meaning(
              "ends",
              "The last day that it is sold",
              "^ends?$|end.?(date|of life)|\\beol\\b|discontinu|phase.?out"),
          new Meaning("family", "Its family, which shares a changeover", "family"),
          new Meaning(
              "returns_from_sales.delay",
              "Time from a sale to its return",
              "(?=.*(return|c[oa]mes? back))(?=.*(delay|\\blag|after))|time to return"),
          new Meaning(
              "returns_from_sales.share",
              "Share of sales that comes back",
              "^(?!.*(hold|carry|yield|scrap|recover))(.*returns?\\W*(rate|ratio|share|%)|.*(share|%).*(returned|c[oa]mes? back))"),
          new Meaning("capacity", "Its own line time, if it is on no line", "^capacity"),
          new Meaning("opening_stock.returns", "Returns on hand", "(core|return).*(hand|stock)"),
          new Meaning(
              "opening_stock.serviceable",
              "In stock",
              "on.?hand|in.?stock|^(current )?(stock|inventory)$"),
          new Meaning(
              "holding_cost.returns",
              "Cost of holding a return",
              "(?=.*(hold|carry))(?=.*(core|return))"),
          new Meaning(
              "holding_cost.serviceable", "Cost of holding a unit, or its rate", "hold|carry"),
          new Meaning(
              "shortage.backlog_cost",
              "Cost of a unit that is late",
              "(back|late).*(cost|penalty)"),
          new Meaning("shortage.lost_sale_cost", "Cost of one lost sale", "lost"),
          new Meaning("shortage.fill_rate", "Share served on time", "fill.?rate|service level"),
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
}
