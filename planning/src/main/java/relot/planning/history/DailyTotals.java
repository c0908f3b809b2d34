package relot.planning.history;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One item's sales and returns by day, compact enough to hold for every item of a large file. */
public final class DailyTotals {
  private static final int SOLD = 0;
  private static final int RETURNED = 2;
  private static final int WIDTH = 4;

  private int[] days = new int[4];

  /** For each kind, its sum and its largest line. NaN is no line, which is not a line of 0. */
  private double[] values = new double[WIDTH * days.length];

  private int size;

  /** Adds one or more lines, the largest of which is given. */
  public void addSales(LocalDate day, double quantity, double largest) {
    add(WIDTH * slotOf(day) + SOLD, quantity, largest);
  }

  public void addReturns(LocalDate day, double quantity, double largest) {
    add(WIDTH * slotOf(day) + RETURNED, quantity, largest);
  }

  /** The lines of both. */
  public DailyTotals plus(DailyTotals other) {
    var both = new DailyTotals();
    for (DailyTotals each : List.of(this, other)) {
      for (int slot = 0; slot < each.size; slot++) {
        int to = WIDTH * both.slotOf(LocalDate.ofEpochDay(each.days[slot]));
        for (int kind : new int[] {SOLD, RETURNED}) {
          int from = WIDTH * slot + kind;
          if (!Double.isNaN(each.values[from])) {
            both.add(to + kind, each.values[from], each.values[from + 1]);
          }
        }
      }
    }
    return both;
  }

  public NavigableMap<LocalDate, Double> sales() {
    return column(SOLD);
  }

  public NavigableMap<LocalDate, Double> returns() {
    return column(RETURNED);
  }

  public NavigableMap<LocalDate, Double> largestSales() {
    return column(SOLD + 1);
  }

  public NavigableMap<LocalDate, Double> largestReturns() {
    return column(RETURNED + 1);
  }

  private NavigableMap<LocalDate, Double> column(int column) {
    var byDay = new TreeMap<LocalDate, Double>();
    for (int slot = 0; slot < size; slot++) {
      if (!Double.isNaN(values[WIDTH * slot + column])) {
        byDay.put(LocalDate.ofEpochDay(days[slot]), values[WIDTH * slot + column]);
      }
    }
    return byDay;
  }

  private void add(int at, double quantity, double largest) {
    boolean first = Double.isNaN(values[at]);
    values[at] = Quantities.tidy(first ? quantity : values[at] + quantity);
    values[at + 1] = first ? largest : Math.max(largest, values[at + 1]);
  }

  private int slotOf(LocalDate day) {
    int slot = Arrays.binarySearch(days, 0, size, (int) day.toEpochDay());
    if (slot >= 0) {
      return slot;
    }
    slot = -slot - 1;
    if (size == days.length) {
      days = Arrays.copyOf(days, size + size / 4 + 1);
      values = Arrays.copyOf(values, WIDTH * days.length);
    }
    System.arraycopy(days, slot, days, slot + 1, size - slot);
    System.arraycopy(values, WIDTH * slot, values, WIDTH * (slot + 1), WIDTH * (size - slot));
    days[slot] = (int) day.toEpochDay();
    Arrays.fill(values, WIDTH * slot, WIDTH * (slot + 1), Double.NaN);
    size++;
    return slot;
  }
}
