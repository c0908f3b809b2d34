package relot.planning.rolling;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import relot.model.input.ProblemFile;

/** A plant's export of weekly sales, with a line on each weekday that had any. */
final class MadeUpSales {
  private static final Clock LATER =
      Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC);

  private final Path folder;
  private final Random random = new Random(1);
  private final StringBuilder lines = new StringBuilder();
  private boolean hasStock;

  MadeUpSales(Path folder) {
    this.folder = folder;
  }

  static LocalDate monday(int week) {
    return LocalDate.parse("2024-01-01").plusWeeks(week);
  }

  MadeUpSales with(String item, int weeks, IntToDoubleFunction rate) {
    for (int day = 0; day < 5 * weeks; day++) {
      int sold = MadeUpTrade.poisson(rate.applyAsDouble(day / 5) / 5, random);
      if (sold > 0) {
        lines.append("%s,%s,%d\n".formatted(monday(day / 5).plusDays(day % 5), item, sold));
      }
    }
    return this;
  }

  /** With a row for each week, and its closing stock. */
  MadeUpSales withStock(String item, int weeks, IntUnaryOperator sold, IntUnaryOperator stock) {
    hasStock = true;
    for (int week = 0; week < weeks; week++) {
      lines.append(
          "%s,%s,%d,%d\n"
              .formatted(monday(week), item, sold.applyAsInt(week), stock.applyAsInt(week)));
    }
    return this;
  }

  /** Of the one item that the keys name, or of each of their items. */
  List<ResolvedProblem> resolve(String keys) {
    write("sales.csv", (hasStock ? "date,item,quantity,stock\n" : "date,item,quantity\n") + lines);
    String history = keys.contains("history:") ? "" : "history: sales.csv\n";
    Path file =
        write(
            "plant.yaml",
            "periods: 13\ntiming: decide_first\nshortage: {backlog_cost: 2}\n" + history + keys);
    return ProblemResolver.resolveItems(ProblemFile.read(file), List.of(), LATER).items();
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
