package relot.app.fuzz;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a text at the level of its values, columns, lines or tags, or bytes as they are. */
final class Mutator {
  /** A cell, a heading, or a key or value of YAML, JSON or iCalendar. */
  private static final Pattern VALUE = Pattern.compile("[^\\s,;:={}\\[\\]\"][^\\n,;:={}\\[\\]\"]*");

  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern XML_VALUE = Pattern.compile("(?<==\")[^\"]*|(?<=>)[^<]+");
  private static final Pattern XML_TAG = Pattern.compile("<[^<>]*>");
  private static final Pattern XML_ELEMENT = Pattern.compile("<(c|row|si)\\b.*?</\\1>");

  private static final List<String> NUMBERS =
      split(
          "0|1|00|13|29|31|53|54|60|366|520|1900|9999|65536|1000000|2147483647|2147483648|99999999999999999999");
  private static final List<String> VALUES =
      split(
          """
          | |-|-0|-1|0.5|1e308|-1e308|1e-320|1e999999999|0.3333333333333333|NaN|.inf|0x1F|1,200|1.200,5|\
          (5)|5-|€5|50%|1/0|="007"|#N/A|"|'|\\|%s|$1|(|*|\0|\uFEFF|İ|ß|𝟙|١٢|１２|true|none|~|\
          0000-00-00|0001-01-01|9999-12-31|+999999999-12-31|2026-02-30|2026-W53|2026-13|31/12/99|Feb-29|\
          2026-03-08T02:30|2026-01-05T24:00:00+18:00|2027-01-01/9999-01-01|46023.5|1767600000|00010101|\
          Total|Subtotal|Return|Cancelled|Forecast|Returned|Invoice|Order|EA|BOX|Year|Month|Week|Jan|id|\
          [|{a: |- |[]|{}|[[1], 2]|[0, 1e12]|{a: b}|&a [*a]|*a|!!binary x|? a|<<|3 weeks|1e9 days|0; 60|\
          {poisson: {mean: 1e12}}|{normal: {mean: 1, sd: 1e300}}|Pacific/Apia|\
          DAILY|MONTHLY|-1SU|P999999999D|PT0S|BYMONTHDAY|BYYEARDAY|BYWEEKNO|BYHOUR""");
  private static final List<String> MARKUP =
      split(
          """
          |s|d|b|e|str|inlineStr|hidden|-1|A0|XFD1|ZZZZZZ29|$A$1|../..|yyyy|00000|&a;|&#0;|&#x1F600;|\
          <row/>|<c/>|<c t="s"><v>99</v></c>|<f t="shared" si="3"/>|<f t="array" ref="A:A">A1</f>|\
          <v>1e400</v>|<is><r><t>a</t></r></is>|<![CDATA[|<!--|<?a?>|<!DOCTYPE a [<!ENTITY a "b">]>""");

  private final Random random;
  private final List<String> seeds;

  Mutator(Random random, List<String> seeds) {
    this.random = random;
    this.seeds = seeds;
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Few changes are the likeliest, since most readers stop at the first fault. */
  String text(String seed) {
    String text = seed;
    while (random.nextInt(10) < 7 && text.length() < 100_000) {
      text =
          switch (random.nextInt(12)) {
            case 0, 1, 2 -> replace(text, VALUE, old -> any(VALUES));
            case 3, 4 -> replace(text, NUMBER, old -> any(NUMBERS));
            case 5, 6 -> replace(text, VALUE, old -> borrowedValue());
            case 7 ->
                replace(text, VALUE, old -> repeated(random.nextBoolean() ? old : any(VALUES)));
            case 8 -> columns(text);
            case 9 -> text.replace(any(split(",|;|-|.|\n")), any(split(",|;|\t|/| |.|\r|\r\n")));
            default -> lines(text);
          };
    }
    return text;
  }

  String xml(String part) {
    return switch (random.nextInt(6)) {
      case 0 -> replace(part, XML_VALUE, old -> any(any(List.of(MARKUP, VALUES))));
      case 1 -> replace(part, NUMBER, old -> any(NUMBERS));
      case 2 -> replace(part, XML_TAG, old -> old + any(MARKUP));
      case 3 -> replace(part, XML_TAG, this::repeated);
      case 4 -> replace(part, XML_ELEMENT, this::repeated);
      default -> part.replaceAll(" " + any(split("r|s|t|Target|name")) + "=\"[^\"]*\"", "");
    };
  }

  byte[] bytes(byte[] content) {
    if (content.length == 0 || random.nextInt(5) == 0) {
      return Arrays.copyOf(content, random.nextInt(content.length + 2));
    }
    byte[] changed = content.clone();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      // A zip's directory is at its end.
      int reach = random.nextBoolean() ? content.length : Math.min(content.length, 150);
      changed[content.length - 1 - random.nextInt(reach)] =
          any(List.of(0, 0x7f, 0xff, random.nextInt(256))).byteValue();
    }
    return changed;
  }

  private String lines(String text) {
    var lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int at = random.nextInt(lines.size());
    switch (random.nextInt(5)) {
      case 0 -> lines.remove(at);
      case 1 -> lines.add(at, repeated(lines.get(at) + "\n").stripTrailing());
      case 2 -> lines.add(at, any(List.of(any(seeds).split("\n", -1))));
      case 3 -> lines.set(at, any(split(" |  |- |,|#")) + lines.get(at));
      default -> Collections.swap(lines, at, random.nextInt(lines.size()));
    }
    return String.join("\n", lines);
  }

  /** Drops, repeats or refills one column in every row. */
  private String columns(String text) {
    int column = random.nextInt(6);
    int change = random.nextInt(3);
    String heading = borrowedValue();
    String value = any(VALUES);
    var rows = new ArrayList<String>();
    for (String line : text.split("\n", -1)) {
      var cells = new ArrayList<>(List.of(line.split(",", -1)));
      if (column < cells.size() && !line.isEmpty()) {
        switch (change) {
          case 0 -> cells.remove(column);
          case 1 -> cells.add(rows.isEmpty() ? heading : cells.get(column));
          default -> cells.set(column, rows.isEmpty() ? cells.get(column) : value);
        }
      }
      rows.add(String.join(",", cells));
    }
    return String.join("\n", rows);
  }

  private String borrowedValue() {
    return any(VALUE.matcher(any(seeds)).results().toList()).group();
  }

  private String repeated(String text) {
    int times = any(List.of(0, 2, 2, 3, 3, 40, 40, 300, 5_000, 100_000));
    return text.repeat(Math.min(times, 300_000 / (text.length() + 1)));
  }

  private String replace(String text, Pattern pattern, UnaryOperator<String> change) {
    List<MatchResult> found = pattern.matcher(text).results().toList();
    if (found.isEmpty()) {
      return text;
    }
    MatchResult one = any(found);
    return text.substring(0, one.start()) + change.apply(one.group()) + text.substring(one.end());
  }

  private static List<String> split(String choices) {
    return List.of(choices.split("\\|", -1));
  }
}
