package relot.exports.lists;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.exports.detection.ItemColumn;
import relot.exports.sheets.Headings;
import relot.exports.vocabulary.ColumnRole;

/** What a column of a list can hold, with its usual headings from the surest to the least. */
enum ListColumn {
  ITEM(),
  DATE(
      "(asof|asat|snapshot)(date|on|at)?|(stock|report|count(ed)?|key)(date|on|at)|date|datum|stichtag|time|timestamp"),
  STOCK(
      "stock|serviceable|(qty|quantity|stock|units)?onhand(qty|quantity|stock|units)?|instock|(current|closing|physical|actual|total)(stock|inventory)|stock(qty|quantity|level)|inventory(qty|quantity)?|qoh|soh|unrestricted(use|stock)?|(lager)?bestand|freiverwendbar|labst",
      "(actual|bal|balance|counted)?(qty|quantity|menge)|count(ed)?"),
  RETURNS("(cores?|returns?|used)(onhand|instock|stock|qty|quantity)?|altteile(bestand)?"),
  NUMBER(
      "(production|prod|work|manufacturing|shop|process|sales|customer)(order|ord)(no|nr|num|number|id)?|(wo|mo|so)(no|nr|num|number)?|fertigungsauftrag|kundenauftrag|aufnr|vbeln",
      "(order|job|document|doc|salesdocument|auftrags?|beleg)(no|nr|num|number|nummer|id)?|number",
      "no|nr|num|id|lot(no|number)?|reference|ref"),

  QUANTITY(
      "(open|remaining|outstanding|pending|backorder(ed)?|unshipped)(order)?(qty|quantity|units)|(qty|quantity|units)(open|remaining|outstanding|left|pending|due|to(come|make|produce|deliver|ship))|(quantity)?stilltocome|(offene|rest)menge",
      "open|remaining|outstanding|balance(qty|quantity)?|rest"),
  ORDERED(
      "(order(ed)?|planned|target|total|original)(qty|quantity)|(qty|quantity)ordered|ordered|(auftrags|soll)menge",
      "qty|quantity|menge|units"),
  DELIVERED(
      "(delivered|shipped|finished|completed?|produced|received|done|confirmed)(qty|quantity)?|(qty|quantity)(delivered|shipped|finished|completed?|produced|received|done)|(gelieferte|ist)menge"),
  START(
      "(planned|scheduled|sched|basic)?start(s|ed|ing)?(date|on|datetime)?|(eck)?start(termin|datum)",
      "release(d|date)|scheduleddate"),
  DUE(
      "due(date|on|by)?|(promised?|confirmed)(delivery|ship)?(date)?|faellig(keit)?|liefer(termin|datum)",
      "(planned|scheduled|sched|basic|expected|requested|required|req)?(finish|end|ending|completion|delivery|deliv|ship|shipment)(date|datetime)?|(required|requested|wanted|need(ed)?by)(date)?|deadline|(eck)?end(termin|datum)",
      "date|datum"),
  FROM("(outofstock|stockout|oos)?(from|since|start|begin|first)(date|day)?|datefrom|von|ab"),
  THROUGH("(outofstock|stockout|oos)?(through|thru|to|until|till|end|last)(date|day)?|dateto|bis"),
  OPERATION("operation|(order|production|job|wo)?(type|kind)|auftragsart"),
  STATUS("(order|line)?(status|state)", "systemstatus"),
  UNIT();

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of immutable patterns.
  private final List<Pattern> tiers;

  ListColumn(String... tiers) {
    this.tiers = Stream.of(tiers).map(Pattern::compile).toList();
  }

  static List<ListColumn> of(ListKind kind) {
    return switch (kind) {
      case STOCK -> List.of(ITEM, DATE, STOCK, RETURNS, UNIT);
      case OPEN_LOTS ->
          List.of(ITEM, NUMBER, QUANTITY, ORDERED, DELIVERED, START, DUE, OPERATION, STATUS, UNIT);
      case OPEN_ORDERS -> List.of(ITEM, NUMBER, QUANTITY, ORDERED, DELIVERED, DUE, STATUS, UNIT);
      case OUT_OF_STOCK -> List.of(ITEM, FROM, THROUGH);
    };
  }

  /** The columns that fit it best. More than one is a tie. */
  List<Integer> among(List<String> headings) {
    if (this == ITEM) {
      return ItemColumn.among(headings);
    }
    if (this == UNIT) {
      return ColumnRole.UNIT.among(ColumnRole.plain(headings)).stream().limit(1).toList();
    }
    List<String> folded = headings.stream().map(Headings::folded).toList();
    return tiers.stream()
        .map(tier -> fitting(tier, folded))
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Those with its surest headings. */
  List<Integer> surelyAmong(List<String> headings) {
    return fitting(tiers.get(0), headings.stream().map(Headings::folded).toList());
  }

  private static List<Integer> fitting(Pattern tier, List<String> folded) {
    return IntStream.range(0, folded.size())
        .filter(column -> tier.matcher(folded.get(column)).matches())
        .boxed()
        .toList();
  }
}
