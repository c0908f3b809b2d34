package relot.exports.merging;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import relot.exports.reading.ExportLine;
import relot.exports.reading.ExportLine.Effect;
import relot.exports.vocabulary.HistoryLine;
import relot.exports.vocabulary.HistoryLine.Kind;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Takes cancellations off their items' sales: off the latest sale of the same quantity, or else off
 * the sales just before, and then off those just after.
 */
final class Cancellations {
  private static final long LONGEST_WAIT_S = Duration.ofDays(366).toSeconds();

  private static final class Sale {
    final int number;
    final long second;
    double left;

    Sale(int number, HistoryLine line) {
      this.number = number;
      this.second = line.time().getEpochSecond();
      this.left = line.quantity();
    }
  }

  /** What is left of the sales that were touched, by their place among all entries. */
  private final Map<Integer, Double> left = new HashMap<>();

  private double unmatched;

  /**
   * @param entries passes all entries, in the same order every time
   */
  Cancellations(String source, Consumer<Consumer<ExportLine>> entries) {
    var cancelling = new TreeMap<String, List<ExportLine>>();
    entries.accept(
        entry -> {
          if (entry.effect() != Effect.COUNTS) {
            cancelling.computeIfAbsent(entry.line().item(), item -> new ArrayList<>()).add(entry);
          }
        });
    var sales = new HashMap<String, List<Sale>>();
    int[] number = {0};
    entries.accept(
        entry -> {
          HistoryLine line = entry.line();
          if (entry.effect() == Effect.COUNTS
              && line.kind() == Kind.DEMAND
              && cancelling.containsKey(line.item())) {
            sales
                .computeIfAbsent(line.item(), item -> new ArrayList<>())
                .add(new Sale(number[0], line));
          }
          number[0]++;
        });
    cancelling.forEach(
        (item, ofItem) -> {
          List<Sale> sold = sales.getOrDefault(item, new ArrayList<>());
          sold.sort(Comparator.comparingLong(sale -> sale.second));
          ofItem.sort(Comparator.comparing(entry -> entry.line().time()));
          int before = 0;
          for (ExportLine entry : ofItem) {
            while (before < sold.size()
                && sold.get(before).second <= entry.line().time().getEpochSecond()) {
              before++;
            }
            cancel(source, entry, sold, before);
          }
        });
  }

  /** For one pass: passes on each line that counts, less what was cancelled of it. */
  Consumer<ExportLine> applying(Consumer<HistoryLine> sink) {
    int[] number = {0};
    return entry -> {
      Double rest = left.get(number[0]++);
      if (entry.effect() == Effect.COUNTS) {
        sink.accept(rest == null ? entry.line() : entry.line().withQuantity(rest));
      }
    };
  }

  Optional<String> note() {
    return unmatched == 0
        ? Optional.empty()
        : Optional.of(
            "Cancellations of %s exceed their items' sales, and are left out."
                .formatted(Words.number(unmatched)));
  }

  /**
   * @param before how many of the sales came no later than the cancellation
   */
  private void cancel(String source, ExportLine entry, List<Sale> sold, int before) {
    HistoryLine line = entry.line();
    double open = line.quantity();
    long earliest = line.time().getEpochSecond() - LONGEST_WAIT_S;
    for (int at = before - 1; at >= 0 && open > 0 && sold.get(at).second >= earliest; at--) {
      open = sold.get(at).left == open ? take(sold.get(at), open) : open;
    }
    if (open > 0 && entry.effect() == Effect.CANCELS_ITS_LIKE) {
      throw InputException.at(
          source,
          line.line(),
          "this cancellation of %s follows no sale of that size. Take such rows off the sales with %s, or leave them out with --kinds 'TYPE=none', where TYPE is the row's own word."
              .formatted(Words.number(open), Words.setting("kinds", "'TYPE=cancellation'")));
    }
    for (int step = 0; step < sold.size() && open > 0; step++) {
      open = take(sold.get(step < before ? before - 1 - step : step), open);
    }
    unmatched += open;
  }

  /** Answers what is still to take. */
  private double take(Sale sale, double quantity) {
    double taken = Math.min(sale.left, quantity);
    sale.left = less(sale.left, taken);
    left.put(sale.number, sale.left);
    return less(quantity, taken);
  }

  private static double less(double quantity, double taken) {
    return taken == 0
        ? quantity
        : BigDecimal.valueOf(quantity).subtract(BigDecimal.valueOf(taken)).doubleValue();
  }
}
